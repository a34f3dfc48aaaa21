//! Requests from the operating system to end or to suspend.

pub(crate) use system::{Signals, suspend};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(unix), expect(dead_code))]
pub(crate) enum Ending {
    HangUp,
    Interrupt,
    Terminate,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Signal {
    End(Ending),
    #[cfg_attr(not(unix), expect(dead_code))]
    Suspend,
}

#[cfg(unix)]
mod system {
    use std::io;

    use tokio::signal::unix::{self, SignalKind, signal};

    use super::{Ending, Signal};

    pub(crate) struct Signals {
        hangup: unix::Signal,
        interrupt: unix::Signal,
        terminate: unix::Signal,
        stop: unix::Signal,
    }

    impl Signals {
        pub(crate) fn listen() -> io::Result<Self> {
            Ok(Self {
                hangup: signal(SignalKind::hangup())?,
                interrupt: signal(SignalKind::interrupt())?,
                terminate: signal(SignalKind::terminate())?,
                stop: signal(SignalKind::from_raw(rustix::process::Signal::TSTP.as_raw()))?,
            })
        }

        pub(crate) async fn next(&mut self) -> Signal {
            tokio::select! {
                _ = self.hangup.recv() => Signal::End(Ending::HangUp),
                _ = self.interrupt.recv() => Signal::End(Ending::Interrupt),
                _ = self.terminate.recv() => Signal::End(Ending::Terminate),
                _ = self.stop.recv() => Signal::Suspend,
            }
        }
    }

    /// Returns once the shell resumes us. A shell takes over only when the whole job has
    /// stopped, so a key press stops the rest of the pipeline too, as the terminal would.
    pub(crate) fn suspend(whole_job: bool) {
        use rustix::process::{Signal, getpid, kill_current_process_group, kill_process};
        if whole_job {
            kill_current_process_group(Signal::STOP)
        } else {
            kill_process(getpid(), Signal::STOP)
        }
        .ok();
    }
}

#[cfg(not(unix))]
mod system {
    use super::{Ending, Signal};

    pub(crate) struct Signals(tokio::signal::windows::CtrlBreak);

    impl Signals {
        pub(crate) fn listen() -> std::io::Result<Self> {
            tokio::signal::windows::ctrl_break().map(Self)
        }

        pub(crate) async fn next(&mut self) -> Signal {
            self.0.recv().await;
            Signal::End(Ending::Interrupt)
        }
    }

    /// Windows has no job control.
    pub(crate) fn suspend(_whole_job: bool) {}
}
