//! Opening and reloading pages, following links, and going back and forward.

use std::mem::take;

use super::Explorer;
use super::trail::Stop;
use crate::explorer::effect::Effect;
use crate::explorer::interface::Pane;
use crate::explorer::keys::Action;
use crate::explorer::overlays::links;
use crate::explorer::visit::{Phase, Visit};
use crate::http::{Request, curl};
use crate::load::Target;
use crate::source::Source;

impl Explorer {
    /// The actions of [`Group::Browsing`](crate::explorer::keys::Group::Browsing).
    pub(super) fn browse(&mut self, action: Action) {
        match action {
            Action::Back | Action::Forward => self.retrace(action == Action::Forward),
            Action::Reload => self.reload(false),
            Action::Render if self.context.require_visit(&mut self.out).is_some() => {
                self.reload(true);
            }
            Action::Pause => self.toggle_pause(),
            Action::Gather | Action::Paginate => self.gather(action),
            Action::Failures => {
                let failures = self.site.as_ref().map_or(&[][..], |site| &site.failures);
                self.out.show(links::failed_pages(failures, &self.context));
            }
            _ => {}
        }
    }

    /// Opens a request that the user typed, pasted, edited or saved.
    pub(super) fn send(&mut self, request: Request) {
        self.loader.origins.remember(&request);
        self.open(request.into());
    }

    pub(super) fn open(&mut self, target: Target) {
        let has_nothing_yet = |visit: &Visit| visit.exchange.phase == Phase::Waiting;
        let is_replaced = self.context.visit.as_ref().is_some_and(has_nothing_yet);
        if let Some(left) = self.leave().filter(|_| !is_replaced) {
            self.trail.push(left);
        }
        let renders = self.loader.renders();
        let visit =
            self.loader.start(target, renders, self.context.pattern.as_ref(), &mut self.out);
        self.arrive(Stop::new(visit));
        self.overlays.clear();
        self.draft = None;
        self.focus(Pane::Names);
    }

    /// With `switches`, a plain page is rendered, and a rendered one is loaded plain.
    fn reload(&mut self, switches: bool) {
        match self.context.visit.as_ref().map(|visit| &visit.target) {
            None => self.crawl_again(),
            Some(Target::Stdin) => {
                self.out
                    .warn("Standard input can be read only once. Save it to a file to reload it.");
            }
            Some(_) => {
                let Some(old) = self.leave() else { return };
                let pattern = self.context.pattern.as_ref();
                let mut new = Stop::new(self.loader.start(
                    old.visit.target,
                    old.visit.is_rendered != switches,
                    pattern,
                    &mut self.out,
                ));
                (new.names.filter, new.response.filter) = (old.names.filter, old.response.filter);
                (new.page, new.visit.fragment) = (old.page.reloaded(), None);
                self.arrive(new);
            }
        }
    }

    pub(super) fn open_typed(&mut self, typed: &str) {
        let is_same =
            |visit: &Visit| visit.location().to_string() == typed && visit.is_plain_request();
        if self.context.visit.as_ref().is_some_and(is_same) {
            self.focus(Pane::Names);
            self.reload(false);
        } else if let Err(problem) = self.open_address_or_command(typed) {
            self.focus(Pane::Address);
            self.address.refuse(typed, problem.to_string());
        }
    }

    fn open_address_or_command(&mut self, typed: &str) -> anyhow::Result<()> {
        if curl::is_command(typed) {
            let imported = curl::parse(typed)?;
            self.send(imported.request);
            if !imported.unsupported.is_empty() {
                let flags = imported.unsupported.join(", ");
                self.out.warn(format!("Not supported, so left out: {flags}"));
            }
            return Ok(());
        }
        match Source::parse(typed)? {
            Source::Url(url) => {
                let request = self.loader.origins.typed(url)?;
                self.send(request);
            }
            Source::File(path) => self.open(Target::File(path)),
            Source::Stdin => {
                anyhow::bail!("standard input is read only at the start; type a URL or a file")
            }
        }
        Ok(())
    }

    pub(super) fn follow(&mut self, href: &str) {
        let Some(visit) = &self.context.visit else {
            return;
        };
        if let Some(fragment) = visit.fragment_of(href) {
            return self.page.jump_to(fragment, visit, &mut self.out);
        }
        let url = match visit.resolve(href) {
            Ok(url) => url,
            Err(problem) => return self.out.warn(problem),
        };
        let may_be_file = matches!(visit.target, Target::File(_)) && url.host().is_none();
        let focus = self.layout.focus;
        match url.scheme() {
            "http" | "https" => self.open(self.loader.origins.linked(url).into()),
            "file" if may_be_file && let Ok(path) = url.to_file_path() => {
                self.open(Target::File(path));
                if let Some(name) = url.fragment() {
                    self.page.aim_at_fragment(name.to_owned());
                }
            }
            scheme => self.out.warn(links::refusal(scheme, &self.context)),
        }
        self.layout.focus = focus;
    }

    /// Opens a page of the list of all pages at the selected person's first mention.
    pub(super) fn open_at_mention(&mut self, source: &str) {
        let holds_it = |visit: &Visit| visit.record().is_some_and(|page| page.source == source);
        match (self.trail.find(holds_it), Source::parse(source)) {
            _ if self.context.visit.as_ref().is_some_and(holds_it) => {}
            (Some((forward, steps)), _) => (0..steps).for_each(|_| self.step(forward)),
            (None, Ok(Source::Url(url))) => self.open(self.loader.origins.linked(url).into()),
            (None, Ok(Source::File(path))) => self.open(Target::File(path)),
            (None, _) => {
                let problem = "That page came from standard input, which can be read only once.";
                return self.out.warn(problem);
            }
        }
        self.page.aim_at_mention();
    }

    fn retrace(&mut self, forward: bool) {
        if self.page.retrace_jump(forward) {
            return;
        }
        if self.trail.can_go(forward) {
            self.step(forward);
        } else {
            self.out
                .tell(format!("There is no {} page.", if forward { "later" } else { "earlier" }));
        }
    }

    fn step(&mut self, forward: bool) {
        if let Some(open) = self.leave() {
            let next = self.trail.step(open, forward);
            self.arrive(next);
            self.draft = None;
        }
    }

    /// A page that is left while it loads keeps what has arrived.
    fn leave(&mut self) -> Option<Stop> {
        let mut visit = self.context.visit.take()?;
        if take(&mut visit.is_listening) {
            self.out.gather_visit(&visit);
            self.out.effect(Effect::Cancel);
        }
        visit.stop(self.context.now);
        let (names, response) = (self.names.leave_page(), take(&mut self.response.list));
        Some(Stop { visit, names, response, page: take(&mut self.page) })
    }

    fn arrive(&mut self, Stop { mut visit, names, response, page }: Stop) {
        (self.names.this_page, self.response.list, self.page) = (names, response, page);
        if let Some(name) = visit.fragment.take() {
            self.page.aim_at_fragment(name);
        }
        self.context.visit = Some(visit);
    }
}
