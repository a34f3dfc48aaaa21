//! Chooses among several `Content-Type` values, as the Fetch standard's "extract a MIME type" does.

/// The last type that is valid. It keeps the charset of the same type before it, if it has none.
pub(super) fn winning(joined: &str) -> String {
    let (mut winner, mut essence, mut charset) = (String::new(), String::new(), None);
    let mut is_quoted = false;
    let values = joined.split(|c| {
        is_quoted ^= c == '"';
        c == ',' && !is_quoted
    });
    for value in values.map(str::trim) {
        let mut parameters = value.split(';').map(str::trim);
        let next = parameters.next().unwrap_or_default().to_ascii_lowercase();
        if !next.contains('/') || next == "*/*" {
            continue;
        }
        let own = parameters.find(|found| found.to_ascii_lowercase().starts_with("charset="));
        if next != essence {
            (essence, charset) = (next, own);
        }
        winner = match (own, charset) {
            (None, Some(charset)) => format!("{value}; {charset}"),
            _ => value.to_owned(),
        };
    }
    // A value that is no type may still name the encoding.
    if winner.is_empty() && !joined.contains("*/*") { joined.to_owned() } else { winner }
}

#[cfg(test)]
mod tests {
    use super::winning;

    #[test]
    fn the_last_valid_type_wins() {
        for (joined, winner) in [
            ("text/plain, text/html", "text/html"),
            ("text/plain;charset=gbk, text/html", "text/html"),
            ("text/html;charset=gbk, text/html", "text/html; charset=gbk"),
            ("text/html, */*, nonsense", "text/html"),
            ("text/html;a=\"x,text/plain\"", "text/html;a=\"x,text/plain\""),
        ] {
            assert_eq!(winning(joined), winner);
        }
    }
}
