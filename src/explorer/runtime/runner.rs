//! Carries out effects, and brings back what they lead to.

use std::sync::mpsc::Sender;

use tokio::sync::mpsc::{self, Receiver};

use super::list_worker;
use super::system_worker::{self, Report};
use crate::explorer::effect::{Effect, ListWork, SystemWork};
use crate::explorer::message::{Message, Saving};
use crate::http::Client;
use crate::platform::clipboard;
use crate::store::Folders;
use crate::{crawl, load};

type LoadEvent = (load::Id, load::Event);

pub(super) struct Runner {
    client: Client,
    load: Option<load::Handle>,
    load_events: (mpsc::Sender<LoadEvent>, Receiver<LoadEvent>),
    crawl: Option<(crawl::Handle, Receiver<crawl::Event>)>,
    lists: (Sender<ListWork>, Receiver<Message>),
    system: (Sender<SystemWork>, Receiver<Report>),
}

impl Runner {
    pub(super) fn new(client: Client, folders: Option<Folders>) -> Self {
        Self {
            client,
            load: None,
            load_events: mpsc::channel(load::CHANNEL_CAPACITY),
            crawl: None,
            lists: list_worker::start(),
            system: system_worker::start(folders),
        }
    }

    /// Gives the answer of an effect that has one at once.
    pub(super) fn perform(&mut self, effect: Effect) -> Option<Message> {
        let client = &self.client;
        match effect {
            Effect::Load(id, job) => {
                self.load = Some(load::start(id, *job, client, self.load_events.0.clone()));
            }
            Effect::Resume => self.load.iter().for_each(load::Handle::resume),
            Effect::Stop => self.load.iter().for_each(load::Handle::stop),
            Effect::Cancel => self.load = None,
            Effect::Crawl(plan) => self.crawl = Some(crawl::start(*plan, client)),
            Effect::StopCrawl => self.crawl.iter().for_each(|(handle, _)| handle.stop()),
            Effect::Preview(request, secrets) => {
                return Some(Message::Previewed(client.preview(&request, secrets)));
            }
            Effect::CopyCurl(request) => {
                let (text, what) = (client.curl_command(&request), "the curl command".to_owned());
                return self.perform(Effect::SystemWork(SystemWork::Copy { text, what }));
            }
            Effect::ListCookies => return Some(Message::Cookies(client.cookies().list())),
            Effect::ClearCookies => client.cookies().clear(),
            // Each worker lives as long as its sender.
            Effect::ListWork(work) => drop(self.lists.0.send(work)),
            Effect::SystemWork(work) => drop(self.system.0.send(work)),
            // These two are the loop's own.
            Effect::Suspend | Effect::Quit => {}
        }
        None
    }

    /// No message is lost if the future is dropped.
    pub(super) async fn next(&mut self) -> Message {
        let crawl = self.crawl.as_mut().map(|(_, events)| events);
        tokio::select! {
            biased;
            Some(report) = self.system.1.recv() => deliver(report),
            Some(message) = self.lists.1.recv() => message,
            Some((id, event)) = self.load_events.1.recv() => Message::Load(id, event),
            Some(event) = async { crawl?.recv().await } => Message::Site(event),
        }
    }

    /// Waits for the work with files, so that quitting right after a copy or a save loses neither.
    pub(super) async fn finish(self) {
        let (sender, mut reports) = self.system;
        drop((sender, self.load, self.crawl));
        while let Some(report) = reports.recv().await {
            let problem = match deliver(report) {
                Message::Notice(notice) if notice.is_problem => notice.text,
                Message::Saved(_, Saving::Failed(why)) => why,
                Message::Saved(save, Saving::FileExists) => {
                    format!("{} exists already, so nothing was saved", save.path)
                }
                _ => continue,
            };
            std::io::Write::write_fmt(&mut std::io::stderr(), format_args!("whoson: {problem}\n"))
                .ok();
        }
    }
}

/// Only this thread writes to the terminal.
fn deliver(report: Report) -> Message {
    if let Some(text) = report.for_terminal {
        // If the terminal cannot be written to, the next frame fails and says so.
        clipboard::ask_terminal(&text).ok();
    }
    report.message
}
