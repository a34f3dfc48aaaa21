//! Times the stages of one request.
//!
//! reqwest's resolver and connector are shared by all requests, but each call runs in the task
//! that needs the connection, so a task-local tells them whose time they are taking.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::sync::{Arc, OnceLock};
use std::task::{Context, Poll};
use std::time::Duration;

use futures_util::future::BoxFuture;
use reqwest::dns::{Addrs, Name, Resolve, Resolving};
use tokio::time::Instant;
use tower_service::Service;

use crate::http::response::after;

tokio::task_local! {
    static CURRENT: Arc<Stopwatch>;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Timing {
    /// `None` for an IP address or a reused connection.
    pub(crate) dns: Option<Duration>,
    /// TCP and TLS together, after DNS. `None` for a reused connection.
    pub(crate) connect: Option<Duration>,
    /// From the start of this hop to its head, so the two above are part of it.
    pub(crate) first_byte: Duration,
    pub(crate) reused: bool,
}

pub(in crate::http) struct Stopwatch {
    started: Instant,
    dialled: OnceLock<Instant>,
    resolved: OnceLock<Instant>,
    connected: OnceLock<Instant>,
}

impl Stopwatch {
    pub(in crate::http) fn start() -> Arc<Self> {
        Arc::new(Self {
            started: Instant::now(),
            dialled: OnceLock::new(),
            resolved: OnceLock::new(),
            connected: OnceLock::new(),
        })
    }

    pub(in crate::http) async fn watch<F: Future>(self: Arc<Self>, request: F) -> F::Output {
        CURRENT.scope(self, request).await
    }

    /// When the request could go out or, while it still waits for a connection, the latest that
    /// it will.
    pub(in crate::http) fn ready_at(&self, connect_timeout: Duration) -> Instant {
        match (self.dialled.get(), self.connected.get()) {
            (_, Some(&connected)) => connected,
            (Some(&dialled), None) => after(dialled, connect_timeout),
            (None, None) => self.started,
        }
    }

    pub(in crate::http) fn timing(&self) -> Timing {
        let connected = self.connected.get();
        let resolved = connected.and(self.resolved.get());
        Timing {
            dns: resolved.map(|&at| at - self.started),
            connect: connected.map(|&at| at - *resolved.unwrap_or(&self.started)),
            first_byte: self.started.elapsed(),
            reused: connected.is_none(),
        }
    }
}

/// Does nothing for a connection that is finished in the background because a pooled one came
/// free first, which rightly leaves the request counted as reused.
fn mark(stage: impl FnOnce(&Stopwatch) -> &OnceLock<Instant>) {
    let _ = CURRENT.try_with(|stopwatch| stage(stopwatch).set(Instant::now()));
}

/// With the host that `--resolve` gives addresses for, if there is one.
pub(super) struct TimedResolver(pub(super) Option<(String, Vec<IpAddr>)>);

impl Resolve for TimedResolver {
    fn resolve(&self, name: Name) -> Resolving {
        let pinned = self.0.clone().filter(|(host, _)| host == name.as_str());
        Box::pin(async move {
            let host = name.as_str();
            let found: Vec<SocketAddr> = if let Some((_, addresses)) = pinned {
                addresses.into_iter().map(|address| (address, 0).into()).collect()
            } else if host.rsplit('.').next() == Some("localhost") {
                // As in browsers and curl, whatever the system's resolver makes of these names.
                vec![(Ipv4Addr::LOCALHOST, 0).into(), (Ipv6Addr::LOCALHOST, 0).into()]
            } else {
                tokio::net::lookup_host((host, 0)).await?.collect()
            };
            mark(|stopwatch| &stopwatch.resolved);
            Ok(Box::new(found.into_iter()) as Addrs)
        })
    }
}

#[derive(Clone)]
pub(super) struct TimedConnector<S>(pub(super) S);

impl<S: Service<Target>, Target> Service<Target> for TimedConnector<S>
where
    S::Future: Send + 'static,
{
    type Response = S::Response;
    type Error = S::Error;
    type Future = BoxFuture<'static, Result<S::Response, S::Error>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), S::Error>> {
        self.0.poll_ready(context)
    }

    fn call(&mut self, target: Target) -> Self::Future {
        mark(|stopwatch| &stopwatch.dialled);
        let connecting = self.0.call(target);
        Box::pin(async move {
            let connection = connecting.await;
            mark(|stopwatch| &stopwatch.connected);
            connection
        })
    }
}
