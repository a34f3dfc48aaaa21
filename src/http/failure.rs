//! Why an exchange did not finish, in plain words, with what to try next.

use std::error::Error;
use std::sync::Arc;
use std::{fmt, io, iter};

use rustls::{AlertDescription, CertificateError};
use url::Url;

use super::outgoing::authority;
use super::payload::UploadError;
use super::{ClientOptions, Field, RequestError, connection};
use crate::harmless;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FailureKind {
    /// The request could not be built, so the fault is on this side.
    BadRequest(Field),
    Dns,
    Connection,
    Tls,
    Timeout,
    /// What came back is not HTTP, or is past the limits on headers.
    BadResponse,
    /// Also a chain of redirects longer than the limit.
    RedirectLoop,
    RefusedRedirect,
    CutShort,
}

impl FailureKind {
    /// A heading for the failure.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::BadRequest(_) => "Request not sent",
            Self::Dns => "DNS failure",
            Self::Connection => "Connection failure",
            Self::Tls => "TLS failure",
            Self::Timeout => "Timeout",
            Self::BadResponse => "Unreadable response",
            Self::RedirectLoop => "Redirect loop",
            Self::RefusedRedirect => "Redirect not followed",
            Self::CutShort => "Cut short",
        }
    }

    fn advice(self) -> &'static str {
        match self {
            Self::BadRequest(_) => "Correct the request and send it again.",
            Self::Dns => "Check the spelling of the host, and that this machine is online.",
            Self::Connection => "Check the host and port, and that the server is running.",
            Self::Tls => "If this port serves plain HTTP, write http:// instead.",
            Self::Timeout => "Try again, or wait longer with --stall-timeout.",
            Self::BadResponse => "Check the port, and whether the server expects https://.",
            Self::RedirectLoop => {
                "The site may want a cookie or a login; --headers or the inspector shows each hop."
            }
            Self::RefusedRedirect => "If you trust that address, open it yourself.",
            Self::CutShort => "Load it again for the rest.",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    kind: FailureKind,
    message: String,
    advice: &'static str,
    cause: Option<Arc<dyn Error + Send + Sync>>,
}

impl Failure {
    pub(crate) fn new(kind: FailureKind, message: impl AsRef<str>) -> Self {
        Self {
            kind,
            message: harmless::line(message.as_ref()).into_owned(),
            advice: kind.advice(),
            cause: None,
        }
    }

    pub(super) fn advising(self, advice: &'static str) -> Self {
        Self { advice, ..self }
    }

    pub(super) fn caused_by(self, cause: impl Error + Send + Sync + 'static) -> Self {
        Self { cause: Some(Arc::new(cause)), ..self }
    }

    pub(crate) fn kind(&self) -> FailureKind {
        self.kind
    }

    /// What to try, as a sentence.
    pub(crate) fn advice(&self) -> &'static str {
        self.advice
    }

    /// The chain of causes as harmless lines, the deepest last.
    pub(crate) fn causes(&self) -> Vec<String> {
        let mut causes: Vec<_> = iter::successors(self.source(), |&cause| cause.source())
            .map(|cause| harmless::line(&cause.to_string()).into_owned())
            .collect();
        causes.dedup();
        causes
    }

    /// Explains an error that came before the head.
    pub(super) fn of_transport(error: reqwest::Error, url: &Url, options: &ClientOptions) -> Self {
        let proxy = connection::proxy_for(options, url);
        let peer = match &proxy {
            Some(proxy) => format!("{} through the proxy {proxy}", authority(url)),
            None => authority(url).to_owned(),
        };
        let failure = Self::classify(&error, &peer, options);
        match failure.kind {
            FailureKind::Dns | FailureKind::Connection if proxy.is_some() => {
                failure.advising("Check the proxy's address and password, or use --proxy ''.")
            }
            _ => failure,
        }
        .caused_by(error.without_url())
    }

    fn classify(error: &reqwest::Error, peer: &str, options: &ClientOptions) -> Self {
        use FailureKind::{BadRequest, BadResponse, Connection, Dns, RefusedRedirect, Timeout};
        let http = find::<hyper::Error>(error);
        if let Some(upload) = find::<UploadError>(error) {
            Self::new(BadRequest(Field::Body), upload.to_string())
        } else if let Some(tls) = find::<rustls::Error>(error) {
            Self::of_tls(tls, peer)
        } else if error.is_dns() {
            Self::new(Dns, format!("DNS found no address for {peer}"))
        } else if error.is_timeout() {
            let seconds = options.connect_timeout.as_secs_f64();
            let message = format!("timeout: no connection to {peer} in {seconds} s");
            Self::new(Timeout, message).advising("Check the address, or raise --connect-timeout.")
        } else if error.is_connect() {
            Self::new(Connection, format!("the connection to {peer} failed"))
        } else if error.is_builder() && error.url().is_some() {
            Self::new(BadRequest(Field::Url), format!("{peer} is not a valid host"))
        } else if error.is_builder() {
            // reqwest parses a `Location` even when it is not to follow it.
            Self::new(RefusedRedirect, "the server redirected to an invalid URL")
        } else if http.is_some_and(|http| http.is_parse() && http.to_string().contains("large")) {
            let message = format!("{peer} sent headers past the limit of 1000 lines or 400 kB");
            Self::new(BadResponse, message).advising("This is a fault of the server.")
        } else if http.is_some_and(hyper::Error::is_parse) {
            Self::new(BadResponse, format!("the answer of {peer} is not valid HTTP"))
        } else {
            let message = format!("the connection to {peer} ended before an answer came");
            Self::new(Connection, message)
                .advising("Try again, and check whether the server expects https://.")
        }
    }

    fn of_tls(error: &rustls::Error, peer: &str) -> Self {
        use CertificateError as Bad;
        if let rustls::Error::AlertReceived(alert) = error
            && let Some(fault) = of_client_certificate(*alert)
        {
            return Self::new(FailureKind::Tls, format!("{peer} {fault}")).advising(
                "Give a certificate that it accepts with --cert, and its key with --key.",
            );
        }
        let rustls::Error::InvalidCertificate(fault) = error else {
            let message = format!("the TLS handshake with {peer} failed");
            return Self::new(FailureKind::Tls, message);
        };
        let (fault, advice) = match fault {
            Bad::Expired
            | Bad::ExpiredContext { .. }
            | Bad::NotValidYet
            | Bad::NotValidYetContext { .. } => (
                "has expired or is not valid yet",
                "Check this machine's clock; -k skips the check.",
            ),
            Bad::NotValidForName | Bad::NotValidForNameContext { .. } => {
                ("is for another host", "Use the name on the certificate; -k skips the check.")
            }
            _ => (
                "is not trusted",
                "Give its authority's certificate with --cacert; -k skips the check.",
            ),
        };
        let message = format!("the TLS certificate of {peer} {fault}");
        Self::new(FailureKind::Tls, message).advising(advice)
    }
}

/// What a server means by `alert`, if it is about the client's certificate.
fn of_client_certificate(alert: AlertDescription) -> Option<&'static str> {
    match alert {
        AlertDescription::CertificateRequired => Some("asks for a client certificate"),
        AlertDescription::CertificateExpired => {
            Some("says that the client certificate has expired")
        }
        AlertDescription::BadCertificate
        | AlertDescription::CertificateRevoked
        | AlertDescription::CertificateUnknown
        | AlertDescription::DecryptError
        | AlertDescription::UnknownCA
        | AlertDescription::UnsupportedCertificate => Some("refused the client certificate"),
        _ => None,
    }
}

/// The first cause of type `T`, looking also inside `io::Error`, whose `source` skips its payload.
fn find<'a, T: Error + 'static>(error: &'a (dyn Error + 'static)) -> Option<&'a T> {
    iter::successors(Some(error), |&error| {
        match error.downcast_ref().and_then(io::Error::get_ref) {
            Some(inner) => Some(inner as &dyn Error),
            None => error.source(),
        }
    })
    .find_map(|error| error.downcast_ref())
}

impl From<RequestError> for Failure {
    fn from(error: RequestError) -> Self {
        Self::new(FailureKind::BadRequest(error.field), error.message)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Error for Failure {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.cause.as_deref().map(|cause| cause as &dyn Error)
    }
}
