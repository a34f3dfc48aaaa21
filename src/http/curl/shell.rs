//! Splits a command into words as a POSIX shell or Windows' cmd would, and quotes for the former.
//! Nothing is expanded and nothing is run.

use std::fmt::Write;
use std::iter::Peekable;
use std::str::Chars;

use crate::harmless::is_control;

const UNCLOSED: &str = "a quote is not closed; copy the whole command";

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Words {
    /// Bytes, since `$'\xe9'` need not be Unicode.
    pub(super) words: Vec<Vec<u8>>,
    /// What follows the command, from a `|`, `>`, `;` or `&` on.
    pub(super) rest: String,
}

pub(super) fn split(command: &str) -> Result<Words, String> {
    let command = command.replace("\\\r\n", "\\\n").replace("^\r\n", "^\n");
    if is_for_cmd(&command) { split_windows(&command) } else { split_posix(&command) }
}

fn is_for_cmd(command: &str) -> bool {
    let Some(first_quote) = command.find(['"', '\'']) else {
        return command.contains(" ^\n");
    };
    let (before, quoted) = command.split_at(first_quote);
    let signs = [" ^\n", "\" ^ ", "^\\^\"", "\"^%\"", "\"{\"\"", " ^\""];
    let has_sign = before.ends_with('^')
        || before.contains("curl.exe")
        || escapes_within_quotes(command)
        || signs.iter().any(|sign| command.contains(sign));
    quoted.starts_with('"') && has_sign && !command.contains(" \\\n")
}

/// Older Chrome writes its carets inside quotes too, where cmd itself would keep them.
fn escapes_within_quotes(command: &str) -> bool {
    // After a bracket, a caret belongs to a regular expression.
    let command = command.replace("[^", "[");
    ["^\\^\"", "^&", "^%^", "^}", "^]"].iter().any(|sign| command.contains(sign))
}

fn split_posix(command: &str) -> Result<Words, String> {
    let mut split = Words::default();
    let mut word: Option<Vec<u8>> = None;
    let mut chars = command.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            // A one-line field turns the line break of a continuation into a space.
            '\\' if chars.next_if_eq(&'\n').is_some() => {}
            '\\' if word.is_none() && chars.peek().is_none_or(|&next| next == ' ') => {}
            _ if c.is_whitespace() => split.words.extend(word.take()),
            '#' if word.is_none() => while chars.next_if(|&next| next != '\n').is_some() {},
            // Within a word these belong to a URL that was left unquoted.
            '|' | '>' | '<' | ';' | '&'
                if word.is_none() || chars.peek().is_none_or(|next| next.is_whitespace()) =>
            {
                split.rest = [c].into_iter().chain(chars).collect();
                break;
            }
            _ => posix_piece(c, &mut chars, word.get_or_insert_default())?,
        }
    }
    split.words.extend(word);
    Ok(split)
}

/// Adds to `word` the character, escape or quoted stretch that starts with `first`.
fn posix_piece(first: char, chars: &mut Peekable<Chars>, word: &mut Vec<u8>) -> Result<(), String> {
    match first {
        '\\' => push(word, chars.next().unwrap_or(first)),
        '\'' => loop {
            match chars.next().ok_or(UNCLOSED)? {
                '\'' => break,
                c => push(word, c),
            }
        },
        '$' if chars.next_if_eq(&'\'').is_some() => loop {
            match chars.next().ok_or(UNCLOSED)? {
                '\'' => break,
                '\\' => ansi_escape(chars, word),
                c => push(word, c),
            }
        },
        '"' => loop {
            match chars.next().ok_or(UNCLOSED)? {
                '"' => break,
                '\\' => match chars.next_if(|next| "$`\"\\\n".contains(*next)) {
                    Some('\n') => {}
                    escaped => push(word, escaped.unwrap_or('\\')),
                },
                c => push(word, unexpanded(c, chars)?),
            }
        },
        c => push(word, unexpanded(c, chars)?),
    }
    Ok(())
}

/// Sending `$TOKEN` itself would fail in a way that is hard to see.
fn unexpanded(c: char, chars: &mut Peekable<Chars>) -> Result<char, String> {
    let starts_name = |next: &char| next.is_ascii_alphabetic() || "_{(".contains(*next);
    if c == '`' || (c == '$' && chars.peek().is_some_and(starts_name)) {
        let name: String = chars.take_while(|c| !" \"'/".contains(*c)).collect();
        return Err(format!("only a shell can fill in {c}{name}; write its value in its place"));
    }
    Ok(c)
}

/// What follows a backslash in `$'...'`.
fn ansi_escape(chars: &mut Peekable<Chars>, word: &mut Vec<u8>) {
    if let Some(code) = digits(chars, 8, 3) {
        return word.push(code.to_le_bytes()[0]);
    }
    let Some(letter) = chars.next() else { return };
    let byte = match letter {
        'a' => 0x07,
        'b' => 0x08,
        'e' | 'E' => 0x1b,
        'f' => 0x0c,
        'n' => b'\n',
        'r' => b'\r',
        't' => b'\t',
        'v' => 0x0b,
        'x' if let Some(code) = digits(chars, 16, 2) => code.to_le_bytes()[0],
        'u' if let Some(code) = digits(chars, 16, 4) => return push_utf16(word, code, chars),
        'U' if let Some(code) = digits(chars, 16, 8) => return push_utf16(word, code, chars),
        '\\' | '\'' | '"' | '?' => return push(word, letter),
        _ => return word.extend(format!("\\{letter}").bytes()),
    };
    word.push(byte);
}

/// Browsers write a character past U+FFFF as two escapes, as JavaScript holds it.
fn push_utf16(word: &mut Vec<u8>, mut code: u32, chars: &mut Peekable<Chars>) {
    let mut ahead = chars.clone();
    if (0xd800..0xdc00).contains(&code)
        && ahead.by_ref().take(2).eq(['\\', 'u'])
        && let Some(low @ 0xdc00..0xe000) = digits(&mut ahead, 16, 4)
    {
        code = 0x1_0000 + ((code - 0xd800) << 10) + (low - 0xdc00);
        *chars = ahead;
    }
    push(word, char::from_u32(code).unwrap_or('\u{fffd}'));
}

fn digits(chars: &mut Peekable<Chars>, radix: u32, most: usize) -> Option<u32> {
    std::iter::from_fn(|| chars.next_if(|c| c.is_digit(radix))?.to_digit(radix))
        .take(most)
        .reduce(|number, digit| number * radix + digit)
}

fn push(word: &mut Vec<u8>, c: char) {
    word.extend(c.encode_utf8(&mut [0; 4]).bytes());
}

/// cmd takes out its carets, and then the program's C runtime splits what is left.
fn split_windows(command: &str) -> Result<Words, String> {
    let (line, rest) = without_carets(command);
    let mut words = Vec::new();
    let (mut word, mut quoted) = (None::<Vec<u8>>, false);
    let mut chars = line.chars().peekable();
    while let Some(c) = chars.next() {
        if c.is_whitespace() && !quoted {
            words.extend(word.take());
            continue;
        }
        let word = word.get_or_insert_default();
        match c {
            '\\' => {
                let count = 1 + std::iter::from_fn(|| chars.next_if_eq(&'\\')).count();
                let before_quote = chars.peek() == Some(&'"');
                let kept = if before_quote { count / 2 } else { count };
                word.extend(std::iter::repeat_n(b'\\', kept));
                if count % 2 == 1 && chars.next_if_eq(&'"').is_some() {
                    word.push(b'"');
                }
            }
            '"' if quoted && chars.next_if_eq(&'"').is_some() => word.push(b'"'),
            '"' => quoted = !quoted,
            _ => push(word, c),
        }
    }
    if quoted {
        return Err(UNCLOSED.to_owned());
    }
    words.extend(word);
    Ok(Words { words, rest })
}

fn without_carets(command: &str) -> (String, String) {
    let (mut line, mut quoted) = (String::new(), false);
    let escapes_anywhere = escapes_within_quotes(command);
    let mut chars = command.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '^' if !quoted || escapes_anywhere => {
                if chars.next_if_eq(&'\n').is_some() {
                    chars.next_if_eq(&'\r');
                }
                line.extend(chars.next());
            }
            '&' | '|' if !quoted && line.ends_with(' ') => {
                return (line, [c].into_iter().chain(chars).collect());
            }
            _ => {
                quoted ^= c == '"';
                line.push(c);
            }
        }
    }
    (line, String::new())
}

/// `word` as one word of a shell command, on one line and with no control character in it.
pub(super) fn quote(word: &[u8]) -> String {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "-_./:@,+".contains(c);
    match str::from_utf8(word) {
        Ok(text) if !text.is_empty() && text.chars().all(is_safe) => text.to_owned(),
        Ok(text) if !text.contains(is_control) => format!("'{}'", text.replace('\'', r"'\''")),
        _ => format!("$'{}'", escaped(word, "")),
    }
}

/// `bytes` with octal escapes, which both `$'...'` and `printf` read.
pub(super) fn escaped(bytes: &[u8], also: &str) -> String {
    let mut text = String::new();
    for &byte in bytes {
        let c = char::from(byte);
        if (' '..='~').contains(&c) && !"\\'!".contains(c) && !also.contains(c) {
            text.push(c);
        } else {
            let _ = write!(text, "\\{byte:03o}");
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(command: &str) -> Vec<String> {
        let words = split(command).unwrap().words.into_iter();
        words.map(|word| String::from_utf8(word).unwrap()).collect()
    }

    #[test]
    fn posix_quoting() {
        let command =
            "a 'b'\\''c' \\\r\n \"d\\\"\\$e\\f\" $'\\u00e9\\n\\'\\041\\ud83d\\ude00' '' \\ g\\ h";
        let expected = ["a", "b'c", "d\"$e\\f", "é\n'!😀", "", "g h"];
        assert_eq!(words(command), expected);
    }

    #[test]
    fn cmd_quoting_old_and_new() {
        let carets = "curl ^\"a?b=^%^20^&c^\" ^\r\n  -d ^\"^{^\\^\"k^\\^\":^\n\n1^}^\"";
        assert_eq!(words(carets), ["curl", "a?b=%20&c", "-d", "{\"k\":\n1}"]);
        let older = r#"curl "a?b=^%^20^&c" --data-binary "^{^\^"who^\^":1^}""#;
        assert_eq!(words(older), ["curl", "a?b=%20&c", "--data-binary", "{\"who\":1}"]);
        assert_eq!(words(r#"curl "a" -d "^[^&]$""#), ["curl", "a", "-d", "^[^&]$"]);
        let doubled = r#"curl "a" --data-raw "{""k"":1}""#;
        assert_eq!(words(doubled), ["curl", "a", "--data-raw", "{\"k\":1}"]);
    }

    #[test]
    fn what_only_a_shell_can_do_is_not_guessed() {
        assert!(split("curl \"a/$TOKEN\"").unwrap_err().contains("$TOKEN"));
        assert!(split("curl 'a").unwrap_err().contains("not closed"));
        assert_eq!(split("curl a?b&c | jq .").unwrap().rest, "| jq .");
    }
}
