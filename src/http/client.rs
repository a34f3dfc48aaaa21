//! The client that every load shares: its options, its pool of connections and its cookies.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use futures_util::TryStreamExt;

use super::connection::{self, Pool};
use super::outgoing::Outgoing;
use super::{Header, Jar, Request, RequestError, Secrets, carries_secret};

#[derive(Clone, Debug)]
pub(crate) struct ClientOptions {
    /// Sent with every request that has no header of the same name.
    pub(crate) default_headers: Vec<Header>,
    /// For DNS, the connection and TLS together.
    pub(crate) connect_timeout: Duration,
    /// The longest that the server may send nothing, or take nothing of an upload.
    pub(crate) stall_timeout: Duration,
    /// For one attempt, from its first hop to the end of its body.
    pub(crate) max_time: Option<Duration>,
    pub(crate) max_redirects: usize,
    /// What `--retry` asks for, which a curl command must carry. Each load has a policy of its own.
    pub(crate) retries: u32,
    /// `None` leaves it to the environment, and an empty one means no proxy.
    pub(crate) proxy: Option<String>,
    /// Hosts reached directly, in place of the environment's `no_proxy`.
    pub(crate) no_proxy: Option<String>,
    /// Certificates to trust in place of the system's.
    pub(crate) cacert: Option<PathBuf>,
    pub(crate) insecure: bool,
}

impl Default for ClientOptions {
    fn default() -> Self {
        Self {
            default_headers: Vec::new(),
            connect_timeout: Duration::from_secs(15),
            stall_timeout: Duration::from_secs(30),
            max_time: None,
            max_redirects: 20,
            retries: 0,
            proxy: None,
            no_proxy: None,
            cacert: None,
            insecure: false,
        }
    }
}

/// Clones share the connections and the cookies.
#[derive(Clone)]
pub(crate) struct Client {
    shared: Arc<Shared>,
    pub(super) follows_redirects: bool,
    pub(super) sends_cookies: bool,
    pub(super) max_time: Option<Duration>,
}

struct Shared {
    options: ClientOptions,
    pool: Pool,
    jar: Jar,
}

impl Client {
    /// Costs nothing: connections, proxies and TLS are set up by the first request.
    pub(crate) fn new(options: ClientOptions) -> Self {
        Self {
            max_time: options.max_time,
            shared: Arc::new(Shared { options, pool: Pool::default(), jar: Jar::default() }),
            follows_redirects: true,
            sends_cookies: true,
        }
    }

    /// The same client, for a caller that decides about redirects: they come back as responses.
    pub(crate) fn without_redirects(&self) -> Self {
        Self { follows_redirects: false, ..self.clone() }
    }

    /// The same client, for a caller that writes the `Cookie` header. Those that come are still kept.
    pub(crate) fn without_sending_cookies(&self) -> Self {
        Self { sends_cookies: false, ..self.clone() }
    }

    /// The same client, with this limit on each attempt unless the user has set one.
    pub(crate) fn by_default_within(self, limit: Duration) -> Self {
        Self { max_time: self.max_time.or(Some(limit)), ..self }
    }

    pub(crate) fn options(&self) -> &ClientOptions {
        &self.shared.options
    }

    pub(crate) fn cookies(&self) -> &Jar {
        &self.shared.jar
    }

    pub(super) fn pool(&self) -> &Pool {
        &self.shared.pool
    }

    /// `request` with the default headers that apply to it after its own.
    pub(super) fn with_default_headers(&self, request: &Request) -> Request {
        let has_auth = || request.login().is_ok_and(|login| login != super::Auth::None);
        let applies = |header: &&Header| {
            let overruled =
                request.has_header(&header.name) || (header.is("authorization") && has_auth());
            let withheld =
                request.off_origin && (carries_secret(&header.name) || header.is("host"));
            !overruled && !withheld
        };
        let mut whole = request.clone();
        let defaults = self.options().default_headers.iter();
        whole.headers.extend(defaults.filter(applies).cloned());
        whole
    }

    /// Finds what would keep `request` from being sent.
    pub(crate) fn check(&self, request: &Request) -> Result<(), RequestError> {
        connection::check_certificate(request)?;
        Outgoing::new(request, self).map(drop)
    }

    /// The request as it will be sent, as harmless text with a note in place of each file.
    pub(crate) fn preview(
        &self,
        request: &Request,
        secrets: Secrets,
    ) -> Result<String, RequestError> {
        Ok(Outgoing::new(request, self)?.preview(secrets))
    }

    /// Writes the request byte for byte as HTTP/1.1 would send it, files and secrets included.
    pub(crate) async fn write_request(
        &self,
        request: &Request,
        out: &mut impl io::Write,
    ) -> io::Result<()> {
        let outgoing = Outgoing::new(request, self).map_err(io::Error::other)?;
        out.write_all(&outgoing.head_bytes())?;
        if let Some(payload) = &outgoing.payload {
            let mut chunks = payload.stream().map_err(io::Error::other);
            while let Some(chunk) = chunks.try_next().await? {
                out.write_all(&chunk)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::http::RetryPolicy;

    #[tokio::test]
    async fn a_default_time_limit_applies_unless_the_user_set_one() {
        let silent = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        let request =
            Request::get(format!("http://{}/", silent.local_addr().unwrap()).parse().unwrap());
        for (max_time, limit) in [(None, "0.01 s"), (Some(Duration::from_millis(20)), "0.02 s")] {
            let client = Client::new(ClientOptions { max_time, ..ClientOptions::default() });
            let client = client.by_default_within(Duration::from_millis(10));
            let failure =
                client.send(&request, RetryPolicy::NEVER, |_| async {}).await.err().unwrap();
            assert!(failure.to_string().ends_with(limit), "{failure}");
        }
    }
}
