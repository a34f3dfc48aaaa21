//! The explorer's loop: it gathers messages, hands them to the app, carries out the effects and
//! draws. With nothing to do it sleeps.

pub(crate) mod app;
mod chores;
mod input;
mod lists;
mod runner;
pub(crate) mod ui;

use std::time::{Duration, Instant};

use anyhow::Context;

use crate::explorer::app::{App, Effect, Message, Start};
use crate::http::Client;
use crate::load;
use crate::platform::signals::{self, Ending, Signal, Signals};
use crate::platform::terminal::Screen;
use crate::store::Folders;
use runner::Runner;
use ui::Theme;

/// News from a load is drawn at most this often. A key and a head are drawn at once.
const FRAME_TIME: Duration = Duration::from_millis(16);

struct Explorer {
    app: App,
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
    let mut signals = Signals::listen().context("cannot listen for signals")?;
    let screen = Screen::open().context("cannot use this terminal; --print works without one")?;
    let (app, effects) = App::new(start, screen.terminal.size()?, Instant::now());
    let mut explorer =
        Explorer { app, screen, theme, runner: Runner::new(client, folders), has_quit: false };
    explorer.perform(effects)?;
    let outcome = explorer.run(&mut signals).await;

    let Explorer { screen, runner, .. } = explorer;
    drop(screen);
    tokio::select! {
        () = runner.finish() => {}
        _ = signals.next() => {}
    }
    outcome
}

impl Explorer {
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
            let tick = self.app.next_wake().map(|wait| self.app.now + wait);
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
        let effects = self.app.update(message, Instant::now());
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
        let Self { app, screen, theme, .. } = self;
        screen.terminal.draw(|frame| {
            // The news of a resize may still be on its way, and the layout must fit the frame.
            if frame.area() != app.areas.stage.union(app.areas.footer) {
                app.update(Message::Resize(frame.area().as_size()), Instant::now());
            }
            ui::draw(frame, app, theme);
        })?;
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
