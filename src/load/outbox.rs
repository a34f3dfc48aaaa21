//! Hands the pieces of a page to the finders, and sends the results on in batches.

use std::mem;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::article_stage::{ArticleStage, Item};
use super::readable::Readable;
use super::task::Line;
use super::{BodyForm, Content, Event, Order, Reading, Wants};
use crate::names::{Options, UntaggedScript};
use crate::page::{Block, Credit, Piece, Reference, Summary};
use crate::people::Collector;
use crate::people::{PageRecord, Roster};

/// A batch is small enough to be taken in between two frames.
const MAX_BATCH_BYTES: usize = 256 * 1024;
const MAX_BATCH_AGE: Duration = Duration::from_millis(40);
/// A list is rebuilt whole, so a long one is sent less often, which keeps a load linear.
const WAIT_PER_LIST_TIME: u32 = 5;
const OPENING_BYTES: usize = 1000;

type ListEvent = fn(Arc<Roster>) -> Event;

pub(super) struct Outbox<'a> {
    wants: &'a Wants,
    line: &'a Line,
    record: PageRecord,
    finders: Vec<(Collector, ListEvent)>,
    /// A live load only reports the article. Any other is narrowed to it.
    article: Option<ArticleStage>,
    readable: Readable,
    batch: Content,
    batch_bytes: usize,
    flushed_at: Instant,
    stopped_at: Option<Instant>,
    /// Whether the finders have read anything since their lists were sent.
    has_news: bool,
    lists_due: Instant,
    received: u64,
    reported: Option<u64>,
    pub total: Option<u64>,
    opening: String,
}

impl<'a> Outbox<'a> {
    pub(super) fn new(
        wants: &'a Wants,
        reading: &Reading,
        record: PageRecord,
        line: &'a Line,
    ) -> Self {
        // An added name finds its place in the list by the others' mentions.
        let keep_mentions = wants.live || !reading.added_names.is_empty();
        let finder = |pattern| Collector::new(Options { pattern, keep_mentions });
        let people = wants.people.then(|| {
            let address = record.status.and(record.source.parse().ok());
            let finder = finder(None).with_added(reading.added_names.clone());
            let finder = if reading.roles { finder.with_roles(address) } else { finder };
            (finder, Event::People as ListEvent)
        });
        let matches = wants
            .matches
            .clone()
            .map(|pattern| (finder(Some(pattern)), Event::Matches as ListEvent));
        Self {
            wants,
            line,
            record,
            finders: people.into_iter().chain(matches).collect(),
            article: (reading.article || wants.live).then(ArticleStage::default),
            readable: Readable::default(),
            batch: Content::default(),
            batch_bytes: 0,
            flushed_at: Instant::now(),
            stopped_at: None,
            has_news: false,
            lists_due: Instant::now(),
            received: 0,
            reported: None,
            total: None,
            opening: String::new(),
        }
    }

    pub(super) fn take(&mut self, piece: Piece<'_>) {
        match piece {
            Piece::Source(text) => self.take_source(text),
            Piece::Format(format) => self.readable.start(format, &mut self.batch.source),
            Piece::Block(block) => self.take_block(block),
            Piece::Credit(credit) => self.take_credit(credit),
            Piece::Reference(raw) if self.wants.references => {
                let reference = Reference::from(raw);
                self.batch_bytes += reference.href.len() + size_of_val(&reference);
                self.batch.references.push(reference);
            }
            Piece::Reference(_) => {}
            Piece::Base(href) => {
                self.batch_bytes += href.len() + 1;
                self.finders.iter_mut().for_each(|(finder, _)| finder.set_base(&href));
                self.batch.base = Some(href);
            }
        }
        if self.article.as_ref().is_some_and(ArticleStage::is_ready) {
            self.settle_article();
        }
        self.flush_if_full();
    }

    fn flush_if_full(&mut self) {
        if self.batch_bytes + self.batch.source.len() >= MAX_BATCH_BYTES {
            self.flush();
        }
    }

    fn take_source(&mut self, text: &str) {
        let form = self.wants.body;
        match form {
            Some(BodyForm::Text) => self.batch.source.push_str(text),
            Some(BodyForm::Readable) if !self.has_given_up() => {
                self.readable.push(text, &mut self.batch.source);
            }
            _ => {}
        }
        self.flush_if_old();
    }

    fn take_block(&mut self, block: Block) {
        if self.has_given_up() {
            return;
        }
        let room = block.text.floor_char_boundary(OPENING_BYTES.saturating_sub(self.opening.len()));
        if room > 0 {
            self.opening
                .extend([&block.text[..room], if room < block.text.len() { "…\n" } else { "\n" }]);
        }
        match &mut self.article {
            Some(stage) if !self.wants.live => return stage.push_block(block),
            Some(stage) => stage.push_block(block.clone()),
            None => {}
        }
        self.pass_on(Item::Body(block));
    }

    fn take_credit(&mut self, credit: Credit) {
        match &mut self.article {
            Some(stage) if !self.wants.live => stage.push_credit(credit),
            _ => self.pass_on(Item::Credit(credit)),
        }
    }

    fn settle_article(&mut self) {
        if let Some(mut stage) = self.article.take_if(|_| self.wants.live) {
            self.batch.article = Some(stage.article());
            self.batch_bytes += 1;
        }
        for item in self.article.as_mut().map(ArticleStage::release).into_iter().flatten() {
            self.pass_on(item);
            self.flush_if_full();
        }
    }

    fn pass_on(&mut self, item: Item) {
        self.has_news = true;
        let is_wanted = self.wants.blocks && matches!(item, Item::Body(_));
        match item {
            Item::Masthead(block) | Item::Body(block) => {
                let block = Arc::new(block);
                self.finders.iter_mut().for_each(|(finder, _)| finder.read(&block));
                if is_wanted {
                    self.batch_bytes += block.weight();
                    self.batch.blocks.push(Arc::unwrap_or_clone(block));
                }
            }
            Item::Credit(credit) => {
                self.finders.iter_mut().for_each(|(finder, _)| finder.read_credit(&credit));
                if self.wants.live {
                    self.batch_bytes += credit.text.len() + size_of_val(&credit);
                    self.batch.credits.push(credit);
                }
            }
        }
    }

    pub(super) fn count_received(&mut self, bytes: usize) {
        self.received += bytes as u64;
        self.flush_if_old();
    }

    /// A few compressed bytes can hold megabytes, which a stopped load must not work through.
    fn has_given_up(&mut self) -> bool {
        self.line.has(Order::Stop)
            && self.stopped_at.get_or_insert_with(Instant::now).elapsed() > MAX_BATCH_AGE
    }

    fn flush_if_old(&mut self) {
        if self.flushed_at.elapsed() >= MAX_BATCH_AGE {
            self.flush();
        }
    }

    /// Sends what there is. If the lists have to wait, says until when.
    pub(super) fn flush(&mut self) -> Option<Instant> {
        self.send_batch();
        if self.wants.live && self.has_news && Instant::now() >= self.lists_due {
            self.send_lists();
        }
        self.flushed_at = Instant::now();
        (self.wants.live && self.has_news).then_some(self.lists_due)
    }

    /// Gives the start of the page's text.
    pub(super) fn finish(mut self, summary: &mut Summary) -> String {
        self.settle_article();
        let untagged = self.finders.iter().find_map(|(finder, _)| finder.untagged_script());
        summary.untagged_script = untagged.map(UntaggedScript::notice);
        self.readable.finish(&mut self.batch.source);
        self.send_batch();
        self.record.title.clone_from(&summary.title);
        self.record.encoding = summary.charset.map(|charset| charset.used.name());
        if summary.charset.is_some() && !self.line.has(Order::Abandon) {
            self.send_lists();
        }
        self.opening.trim_end().to_owned()
    }

    fn send_batch(&mut self) {
        if mem::take(&mut self.batch_bytes) + self.batch.source.len() > 0 {
            let batch = mem::take(&mut self.batch);
            self.send(Event::Content(batch));
        }
        if self.reported.replace(self.received) != Some(self.received) {
            self.send(Event::Progress { received: self.received, total: self.total });
        }
    }

    fn send_lists(&mut self) {
        let started = Instant::now();
        let lists = self.finders.iter_mut().map(|(finder, event)| (finder.people(), *event));
        let lists: Vec<_> = lists.collect();
        if !self.wants.live {
            // This is the only list, and a long one needs the room.
            self.finders.clear();
        }
        let lists = lists.into_iter().map(|(people, event)| {
            let roster = Roster::of_page(self.record.clone(), people);
            event(Arc::new(if self.wants.live { roster.presorted() } else { roster }))
        });
        let lists: Vec<Event> = lists.collect();
        self.lists_due = Instant::now() + MAX_BATCH_AGE.max(started.elapsed() * WAIT_PER_LIST_TIME);
        self.has_news = false;
        for list in lists {
            self.send(list);
        }
    }

    pub(super) fn send(&self, event: Event) {
        tokio::runtime::Handle::current().block_on(self.line.send(event));
    }
}
