//! Turns the LaTeX in a bibliography's fields into plain text.

/// Each command, then the mark that it puts on the next letter.
const ACCENTS: &str = "`\u{300} '\u{301} ^\u{302} ~\u{303} =\u{304} u\u{306} .\u{307} \"\u{308} \
    r\u{30a} H\u{30b} v\u{30c} d\u{323} c\u{327} k\u{328} b\u{331}";
/// Each command, then the letter that it stands for.
const LETTERS: &str = "ssß oø OØ lł LŁ aeæ AEÆ oeœ OEŒ aaå AAÅ iı jȷ djđ DJĐ dhð DHÐ thþ THÞ \
    textquotesingle' textquoteright’ textendash– textemdash— && %% $$ ## __";

pub(super) fn text(latex: &str) -> String {
    let (mut text, mut rest, mut marks) = (String::new(), latex, String::new());
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        let letter = match character {
            '{' | '}' | '$' => continue,
            ' ' if !marks.is_empty() => continue,
            '~' => ' ',
            '\\' => {
                let command = take_command(&mut rest);
                marks.extend(look_up(ACCENTS, command));
                match look_up(LETTERS, command) {
                    Some(letter) => letter,
                    None if matches!(command, " " | "," | "\\") => ' ',
                    None => continue,
                }
            }
            _ => character,
        };
        text.push(if letter == 'ı' && !marks.is_empty() { 'i' } else { letter });
        text.extend(marks.drain(..).rev());
    }
    let text = unicode_normalization::UnicodeNormalization::nfc(text.as_str()).collect::<String>();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A command is one sign, or a word that swallows the spaces after it.
fn take_command<'a>(rest: &mut &'a str) -> &'a str {
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (command, after) = rest.split_at(rest.ceil_char_boundary(letters.max(1).min(rest.len())));
    *rest = if letters > 0 { after.trim_start() } else { after };
    command
}

fn look_up(table: &str, command: &str) -> Option<char> {
    table.split(' ').find_map(|entry| {
        let (at, last) = entry.char_indices().next_back()?;
        (entry[..at] == *command).then_some(last)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn accents_and_letters_are_spelled_out() {
        let latex = r#"J{\"u}rgen Wei\ss{} \v Simek Mar\'{\i}a~{\L}uk \c{C}elik \emph{A \& B} Nguy\~{\^e}n\"#;
        assert_eq!(super::text(latex), "Jürgen Weiß Šimek María Łuk Çelik A & B Nguyễn");
    }
}
