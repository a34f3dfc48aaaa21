//! What the server's certificate says, for the inspector.

use std::net::IpAddr;

use reqwest::tls::{TlsInfo, Version};
use x509_parser::extensions::GeneralName;
use x509_parser::time::ASN1Time;

use crate::harmless;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tls {
    /// Such as `TLS 1.3`.
    pub(crate) version: &'static str,
    pub(crate) certificate: Option<Certificate>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Certificate {
    pub(crate) subject: String,
    pub(crate) issuer: String,
    /// The hosts and addresses that it is valid for.
    pub(crate) names: Vec<String>,
    /// Such as `2031-05-04 12:00 UTC`.
    pub(crate) expires: String,
    /// Negative once it has expired.
    pub(crate) days_left: i64,
}

impl From<&TlsInfo> for Tls {
    fn from(info: &TlsInfo) -> Self {
        Self {
            version: match info.version() {
                Some(Version::TLS_1_3) => "TLS 1.3",
                Some(Version::TLS_1_2) => "TLS 1.2",
                _ => "TLS",
            },
            certificate: info.peer_certificate().and_then(Certificate::parse),
        }
    }
}

impl Certificate {
    pub(super) fn parse(der: &[u8]) -> Option<Self> {
        let (_, certificate) = x509_parser::parse_x509_certificate(der).ok()?;
        let alternatives = certificate.subject_alternative_name().ok().flatten();
        let names = alternatives.iter().flat_map(|a| &a.value.general_names);
        let expiry = certificate.validity().not_after;
        let at = expiry.to_datetime();
        Some(Self {
            subject: harmless::line(&certificate.subject().to_string()).into_owned(),
            issuer: harmless::line(&certificate.issuer().to_string()).into_owned(),
            names: names.filter_map(host).collect(),
            expires: format!("{} {:02}:{:02} UTC", at.date(), at.hour(), at.minute()),
            days_left: (expiry.timestamp() - ASN1Time::now().timestamp()).div_euclid(86_400),
        })
    }
}

fn host(name: &GeneralName<'_>) -> Option<String> {
    match *name {
        GeneralName::DNSName(name) => Some(harmless::line(name).into_owned()),
        GeneralName::IPAddress(bytes) => <[u8; 4]>::try_from(bytes)
            .map(IpAddr::from)
            .or_else(|_| <[u8; 16]>::try_from(bytes).map(IpAddr::from))
            .ok()
            .map(|address| address.to_string()),
        _ => None,
    }
}
