//! curl's `--resolve`: the addresses to use for a host and port, in place of DNS.

use std::fmt;
use std::net::IpAddr;

use url::{Host, Url};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pin {
    /// As a URL spells it, or `*` for any.
    host: String,
    port: u16,
    addresses: Vec<IpAddr>,
}

impl Pin {
    /// Reads `host:port:address`, with further addresses after commas.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        // To curl a plus means that the entry may expire, which none does here.
        let mut fields = text.trim().trim_start_matches('+').splitn(3, ':');
        let mut read = || {
            let host = match (fields.next()?, fields.next()?.parse().ok()?) {
                ("*", port) => ("*".to_owned(), port),
                (name, port) => (Host::parse(name).ok()?.to_string(), port),
            };
            let addresses = fields.next()?.split(',');
            let addresses = addresses.map(|text| text.trim_matches([' ', '[', ']']).parse().ok());
            Some(Self { host: host.0, port: host.1, addresses: addresses.collect::<Option<_>>()? })
        };
        read().ok_or_else(|| {
            format!("{text:?} is not HOST:PORT:ADDRESS; write it as in example.org:443:192.0.2.1")
        })
    }

    /// The addresses that `pins` give for `url`. A name counts before `*`, and then the later one.
    pub(in crate::http) fn addresses<'a>(pins: &'a [Self], url: &Url) -> Option<&'a [IpAddr]> {
        let for_host = |host: &str| {
            let port = url.port_or_known_default();
            pins.iter().rfind(|pin| pin.host == host && Some(pin.port) == port)
        };
        Some(&for_host(url.domain()?).or_else(|| for_host("*"))?.addresses)
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let addresses = self.addresses.iter().map(|address| match address {
            IpAddr::V4(address) => address.to_string(),
            IpAddr::V6(address) => format!("[{address}]"),
        });
        write!(f, "{}:{}:{}", self.host, self.port, addresses.collect::<Vec<_>>().join(","))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pin_applies_to_its_host_and_port_only() {
        let pins = ["+A.test:443:[::1],127.0.0.1", "*:443:127.0.0.2"].map(Pin::parse);
        let pins = pins.map(Result::unwrap);
        assert_eq!(pins[0].to_string(), "a.test:443:[::1],127.0.0.1");
        let count = |url: &str| Pin::addresses(&pins, &url.parse().unwrap()).map(<[_]>::len);
        let urls = ["https://a.test", "https://b.test", "http://a.test"];
        assert_eq!(urls.map(count), [Some(2), Some(1), None]);
    }

    #[test]
    fn a_pin_with_a_part_missing_is_refused() {
        for text in ["", "a.test:127.0.0.1", "a.test:443:", "a.test:443:b.test", ":443:::1"] {
            assert!(Pin::parse(text).unwrap_err().contains("HOST:PORT:ADDRESS"), "{text}");
        }
    }
}
