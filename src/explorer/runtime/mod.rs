//! The explorer's loop: it gathers messages, hands them to the root, carries out the effects and
//! draws. With nothing to do it sleeps.

mod input;
mod list_worker;
mod runner;
mod system_worker;

use std::time::{Duration, Instant};

use anyhow::Context;

use super::effect::Effect;
use super::message::Message;
use super::root::{Explorer, Start};
use super::widgets::Theme;
use crate::http::Client;
use crate::load;
use crate::platform::signals::{self, Ending, Signal, Signals};
use crate::platform::terminal::Screen;
use crate::store::Folders;
use runner::Runner;

/// News from a load is drawn at most this often. A key and a head are drawn at once.
const FRAME_TIME: Duration = Duration::from_millis(16);

struct Runtime {
    explorer: Explorer,
    screen: Screen,
    theme: Theme,
    runner: Runner,
    has_quit: bool,
}

/// Runs until the user quits, or gives the signal that ended it.
pub(crate) async fn run(
    start: Start,
    theme: Theme,
    client: Client,
    folders: Option<Folders>,
) -> anyhow::Result<Option<Ending>> {
    // With every core tagging, each key would wait for the scheduler.
    let _core_for_keys = crate::cores::Claim::default();
    let mut signals = Signals::listen().context("cannot listen for signals")?;
    let screen = Screen::open().context("cannot use this terminal; --print works without one")?;
    let (explorer, effects) = Explorer::new(start, screen.terminal.size()?, Instant::now());
    let mut runtime =
        Runtime { explorer, screen, theme, runner: Runner::new(client, folders), has_quit: false };
    runtime.perform(effects)?;
    let outcome = runtime.run(&mut signals).await;

    let Runtime { screen, runner, .. } = runtime;
    drop(screen);
    tokio::select! {
        () = runner.finish() => {}
        _ = signals.next() => {}
    }
    outcome
}

impl Runtime {
    async fn run(&mut self, signals: &mut Signals) -> anyhow::Result<Option<Ending>> {
        let mut input = input::listen();
        let mut last_frame = Instant::now();
        let mut next_frame = Some(last_frame);
        loop {
            // Keys that are already waiting share one frame, as long as frames keep coming.
            if next_frame.is_some_and(|at| {
                at + if input.is_empty() { Duration::ZERO } else { FRAME_TIME } <= Instant::now()
            }) {
                self.draw()?;
                (last_frame, next_frame) = (Instant::now(), None);
            }
            let tick = self.explorer.next_wake();
            let message = tokio::select! {
                biased;
                signal = signals.next() => match signal {
                    Signal::End(ending) => return Ok(Some(ending)),
                    Signal::Suspend => self.suspend(false)?,
                },
                message = input.recv() => message.context("the terminal has gone away")?,
                message = self.runner.next() => message,
                () = sleep_until(tick) => Message::Tick,
                () = sleep_until(next_frame) => continue,
            };
            let can_wait = match &message {
                Message::Load(_, load::Event::Head(_) | load::Event::Done(_)) => false,
                other => matches!(
                    other,
                    Message::Load(..) | Message::Site(_) | Message::Gathered(..) | Message::Tick
                ),
            };
            let due = if can_wait { last_frame + FRAME_TIME } else { Instant::now() };
            next_frame = Some(next_frame.map_or(due, |at| at.min(due)));
            self.handle(message)?;
            if self.has_quit {
                return Ok(None);
            }
        }
    }

    fn handle(&mut self, message: Message) -> anyhow::Result<()> {
        let effects = self.explorer.update(message, Instant::now());
        self.perform(effects)
    }

    fn perform(&mut self, effects: Vec<Effect>) -> anyhow::Result<()> {
        for effect in effects {
            let reply = match effect {
                Effect::Quit => {
                    self.has_quit = true;
                    None
                }
                Effect::Suspend => Some(self.suspend(true)?),
                effect => self.runner.perform(effect),
            };
            reply.map(|message| self.handle(message)).transpose()?;
        }
        Ok(())
    }

    /// The terminal may have been resized meanwhile.
    fn suspend(&mut self, whole_job: bool) -> anyhow::Result<Message> {
        self.screen.step_aside(|| signals::suspend(whole_job))?;
        Ok(Message::Resize(self.screen.terminal.size()?))
    }

    fn draw(&mut self) -> anyhow::Result<()> {
        // The news of a resize may still be on its way, and the layout must fit the frame.
        let size = self.screen.terminal.size()?;
        if size != self.explorer.size() {
            self.handle(Message::Resize(size))?;
        }
        self.screen.terminal.draw(|frame| self.explorer.draw(frame, &self.theme))?;
        Ok(())
    }
}

async fn sleep_until(time: Option<Instant>) {
    match time {
        // The timer would round up to the next millisecond.
        Some(time) if time <= Instant::now() => {}
        Some(time) => tokio::time::sleep_until(time.into()).await,
        None => std::future::pending().await,
    }
}
