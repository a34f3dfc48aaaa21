//! The flags for the connection and its limits.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args};

use crate::cli::values;
use crate::http::ClientOptions;

#[derive(Debug, Args)]
pub(crate) struct Connection {
    /// Write the cookies to this Netscape cookie file at the end
    #[arg(short, long, value_name = "FILE")]
    pub cookie_jar: Option<PathBuf>,
    /// HTTP or SOCKS5 proxy; '' for none [default: from the environment]
    #[arg(short = 'x', long, value_name = "URL")]
    pub proxy: Option<String>,
    /// Hosts to reach without the proxy, between commas
    #[arg(long, value_name = "HOSTS")]
    pub noproxy: Option<String>,
    /// Trust the certificates in this file in place of the system's
    #[arg(long, value_name = "FILE")]
    pub cacert: Option<PathBuf>,
    /// Accept any TLS certificate
    #[arg(short = 'k', long)]
    pub insecure: bool,
    /// Time allowed for DNS, the connection and TLS [default: 15]
    #[arg(long, value_name = "SECONDS", value_parser = values::time_limit)]
    pub connect_timeout: Option<Duration>,
    /// Time allowed for the server to send nothing [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = values::time_limit)]
    pub stall_timeout: Option<Duration>,
    /// Time allowed for each attempt as a whole [default: no limit]
    #[arg(short, long, value_name = "SECONDS", value_parser = values::time_limit)]
    pub max_time: Option<Duration>,
    /// Most redirects to follow [default: 20]
    #[arg(long, value_name = "N", value_parser = values::redirect_limit, allow_negative_numbers = true)]
    pub max_redirs: Option<usize>,
    /// Largest body after content decoding, such as 500k or 1G [default: 128M]
    #[arg(long, value_name = "SIZE", value_parser = values::size_limit)]
    pub max_filesize: Option<u64>,
    /// Try again this often after a connection error, timeout, 408, 429 or 5xx
    #[arg(long, value_name = "N")]
    pub retry: Option<u32>,
    /// Always on, and accepted for the sake of curl habits
    #[arg(short = 'L', long = "location", alias = "compressed", hide = true, action = ArgAction::Count)]
    _implied: u8,
}

impl Connection {
    pub(crate) fn client_options(&self, settings: ClientOptions) -> ClientOptions {
        ClientOptions {
            connect_timeout: self.connect_timeout.unwrap_or(settings.connect_timeout),
            stall_timeout: self.stall_timeout.unwrap_or(settings.stall_timeout),
            max_time: self.max_time.or(settings.max_time),
            max_redirects: self.max_redirs.unwrap_or(settings.max_redirects),
            retries: self.retry.unwrap_or_default(),
            proxy: self.proxy.clone(),
            no_proxy: self.noproxy.clone(),
            cacert: self.cacert.clone(),
            insecure: self.insecure,
            ..settings
        }
    }
}
