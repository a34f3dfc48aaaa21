//! Everything that is known about an exchange, as rows.

use std::time::Duration;

use url::Url;

use super::list::Row;
use crate::explorer::visit::{Exchange, Visit};
use crate::http::{FormField, Head, Secrets, glossary, shown_value};
use crate::{harmless, units};

pub(super) fn headers(head: &Head) -> impl Iterator<Item = Row> {
    head.headers.iter().map(|(name, value)| header(name, value))
}

pub(super) fn details(visit: &Visit, secrets: Secrets) -> Vec<Row> {
    let exchange = &visit.exchange;
    let mut rows = Vec::new();
    let mut section = |title: &str, content: Vec<Row>| {
        if !content.is_empty() {
            rows.push(Row { is_heading: true, ..row(title, "") });
            rows.extend(content);
        }
    };
    if let Some(head) = &exchange.head {
        section("Timing", timing(exchange, head));
        section("Connection", connection(head));
    }
    section("Body", body(exchange));
    for (index, hop) in exchange.redirects.iter().enumerate() {
        let title = if hop.location.is_some() { "Redirect" } else { "Challenge" };
        section(&format!("{title} {}", index + 1), answer(hop, visit, secrets));
    }
    if let Some(head) = &exchange.head {
        section("Response", answer(head, visit, secrets));
    }
    if let Some(sent) = &exchange.sent {
        let line = row(&sent.method, visit.masked(sent.url.as_str(), secrets));
        let headers = sent
            .headers
            .iter()
            .map(|(name, value)| header(name, &shown_value(name, value, secrets)));
        section("Request sent", [line].into_iter().chain(headers).collect());
        section(
            "Address",
            url_parts(&sent.url, &visit.masked(sent.url.query().unwrap_or_default(), secrets)),
        );
    }
    rows
}

fn row(label: &str, value: impl AsRef<str>) -> Row {
    Row {
        label: harmless::line(label).into_owned(),
        value: harmless::line(value.as_ref()).into_owned(),
        ..Row::default()
    }
}

fn header(name: &str, value: &str) -> Row {
    Row { meaning: glossary::header(name), ..row(name, value) }
}

fn explained(label: &str, value: impl AsRef<str>, meaning: &'static str) -> Row {
    Row { meaning: Some(meaning), ..row(label, value) }
}

fn answer(head: &Head, visit: &Visit, secrets: Secrets) -> Vec<Row> {
    let asked = row(&head.method, visit.masked(head.url.as_str(), secrets));
    let status = explained("status", head.status_line(), glossary::status(head.status));
    [asked, status].into_iter().chain(headers(head)).collect()
}

fn timing(exchange: &Exchange, head: &Head) -> Vec<Row> {
    let times = head.timing;
    let redirects = exchange.redirects.iter().map(|hop| hop.timing.first_byte).reduce(|a, b| a + b);
    let setup = times.dns.unwrap_or_default() + times.connect.unwrap_or_default();
    let connect = if head.tls.is_some() { "connect + TLS" } else { "connect" };
    let phases = [
        ("redirects", redirects, "All the hops before the last one."),
        ("DNS", times.dns, "Looking up the address of the host."),
        (connect, times.connect, "Opening the connection, with the TLS handshake if there is one."),
        (
            "first byte",
            Some(times.first_byte.saturating_sub(setup)),
            "Sending the request and waiting for the answer.",
        ),
        ("download", exchange.download_time, "Receiving the body and finding its names."),
    ];
    let total: Duration = phases.iter().filter_map(|(_, time, _)| *time).sum();
    let share = |time: Duration| time.div_duration_f64(total.max(Duration::from_nanos(1)));
    let mut elapsed = Duration::ZERO;
    let bars = phases.into_iter().filter_map(|(label, time, meaning)| {
        let start = elapsed;
        elapsed += time?;
        Some(Row {
            span: Some(share(start)..share(elapsed)),
            ..explained(label, units::duration(time?), meaning)
        })
    });
    bars.chain([row("total", units::duration(total))]).collect()
}

fn connection(head: &Head) -> Vec<Row> {
    let reuse = if head.timing.reused { "reused" } else { "new" };
    let mut rows =
        vec![explained("connection", reuse, "A reused connection needs no DNS, connect or TLS.")];
    rows.extend(head.remote.map(|remote| {
        explained("remote", remote.to_string(), "The server's address, or the proxy's.")
    }));
    let Some(tls) = &head.tls else { return rows };
    rows.push(row("encryption", tls.version));
    if let Some(certificate) = &tls.certificate {
        let left = match usize::try_from(certificate.days_left) {
            Ok(days) => format!("in {}", units::count(days, "day")),
            Err(_) => "expired".to_owned(),
        };
        rows.extend([
            explained("subject", &certificate.subject, "Whom the certificate was issued to."),
            explained("issuer", &certificate.issuer, "Who vouches for the certificate."),
            explained(
                "names",
                certificate.names.join(", "),
                "The hosts that the certificate is valid for.",
            ),
            row("expires", format!("{} ({left})", certificate.expires)),
        ]);
    }
    rows
}

fn body(exchange: &Exchange) -> Vec<Row> {
    let Some(charset) = exchange.summary.charset else {
        return Vec::new();
    };
    let size = |bytes: u64| {
        if bytes < 1000 {
            units::size(bytes)
        } else {
            format!("{} ({bytes} bytes)", units::size(bytes))
        }
    };
    let declared = charset.declared.map_or("none", |encoding| encoding.name());
    let encoding = format!("{} (declared: {declared})", charset.used.name());
    vec![
        explained("wire size", size(exchange.received), "The body as it was sent."),
        explained(
            "decoded size",
            size(exchange.summary.decoded_bytes),
            "The body after decompression.",
        ),
        explained("encoding", encoding, "The bytes overrule a wrong declaration."),
    ]
}

fn url_parts(url: &Url, masked_query: &str) -> Vec<Row> {
    let path = percent_encoding::percent_decode_str(url.path()).decode_utf8_lossy();
    let mut rows = vec![
        row("scheme", url.scheme()),
        row("host", url.host_str().unwrap_or_default()),
        row("port", url.port_or_known_default().unwrap_or_default().to_string()),
        row("path", path),
    ];
    for FormField { name, value } in FormField::decode_all(masked_query) {
        rows.push(row("query", format!("{name}={value}")));
    }
    rows
}
