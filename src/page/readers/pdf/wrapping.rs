//! Tells a line that was wrapped from one that ended on purpose, and joins what was wrapped.
//!
//! A line was wrapped if the next word would not have fitted. That alone would also join a list
//! of names, whose longest sets the margin, so the line must read like running text as well.

use std::ops::Range;

use super::script::is_ideographic;
use super::spans::{BULLETS, Span};

/// Lines farther apart, in ems, are not in one paragraph even if the text is double-spaced.
const MAX_LEADING: f32 = 2.6;
/// The lines on either side that show where a line's margin is.
const NEARBY_LINES: usize = 6;

#[derive(Clone)]
pub(super) struct Paragraph {
    pub text: String,
    pub last_line: Span,
    /// How wide the lines around its last are, if they are running text.
    pub measure: Option<f32>,
    /// Whether it stands clear of the paragraph above.
    pub is_set_off: bool,
}

impl Paragraph {
    /// Whether `next`, at the head of another column or page, is more of this paragraph.
    pub(super) fn runs_into(&self, next: &Self) -> bool {
        let line = &self.last_line;
        let opening = Span { text: next.text.clone(), ..next.last_line.clone() };
        line.has_size_of(&opening)
            && line.has_direction_of(&opening)
            && line.is_bold == opening.is_bold
            && !line.text.ends_with(['.', '!', '?', ':', '。'])
            && wraps(line, &opening, self.measure)
    }
}

/// `room` is how wide the lines could be at most.
pub(super) fn paragraphs(lines: &[Span], room: f32) -> Vec<Paragraph> {
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    let is_set_off: Vec<_> = (0..lines.len()).map(|index| is_set_off(lines, index)).collect();
    for (index, line) in lines.iter().enumerate() {
        let nearby = nearby(lines, index);
        let start =
            (nearby.start..=index).rfind(|&other| is_set_off[other]).unwrap_or(nearby.start);
        let end = (index + 1..nearby.end).find(|&other| is_set_off[other]).unwrap_or(nearby.end);
        // A long paragraph shows its own margin, which may not be that of the text above.
        let measure =
            measure(line, &lines[if end - start >= 3 { start..end } else { nearby }], room);
        let is_set_off = is_set_off[index];
        match paragraphs.last_mut() {
            Some(last) if !is_set_off && wraps(&last.last_line, line, last.measure) => {
                join(&mut last.text, &line.text);
                (last.last_line, last.measure) = (line.clone(), measure);
            }
            _ => paragraphs.push(Paragraph {
                text: line.text.clone(),
                last_line: line.clone(),
                measure,
                is_set_off,
            }),
        }
    }
    paragraphs
}

fn nearby(lines: &[Span], index: usize) -> Range<usize> {
    index.saturating_sub(NEARBY_LINES)..lines.len().min(index + NEARBY_LINES)
}

/// Whether a line is in another size than the one above, or farther from it than is usual here.
fn is_set_off(lines: &[Span], index: usize) -> bool {
    let [.., above, line] = &lines[..=index] else {
        return true;
    };
    let pairs = lines[nearby(lines, index)].windows(2);
    let pairs = pairs.filter(|pair| pair.iter().all(|other| other.has_size_of(line)));
    let leading = pairs.map(|pair| pair[1].drop_from(&pair[0])).fold(MAX_LEADING, f32::min);
    // A footnote's mark or a formula pushes its line down.
    let slack = if line.text.starts_with(char::is_lowercase) { 0.6 } else { 0.25 };
    !line.has_size_of(above) || line.drop_from(above) > leading + slack
}

/// How wide `line` could have been, if it stands among running text.
fn measure(line: &Span, nearby: &[Span], room: f32) -> Option<f32> {
    let alike = || nearby.iter().filter(|other| other.has_size_of(line));
    let widest = alike().map(Span::width).fold(0.0, f32::max);
    let flush = alike().filter(|other| widest - other.width() < 0.05 * line.size).count();
    let continued = alike().filter(|other| other.text.starts_with(char::is_lowercase)).count();
    let fills_room = widest > 0.75 * room;
    let is_running = (fills_room && (words(&line.text) >= 5 || line.size > 17.0))
        || (flush >= 3 && words(&line.text) >= 4)
        || (continued >= 2 && continued * 5 >= alike().count())
        || (continued >= 1 && words(&line.text) >= 5);
    // An indent takes from the line's room, unless the text is centred.
    let start = |span: &Span| if span.is_right_to_left { -span.right } else { span.left };
    let indent = start(line) - alike().map(start).fold(f32::MAX, f32::min);
    is_running.then_some(widest - if indent < 4.0 * line.size { indent } else { 0.0 })
}

fn words(text: &str) -> usize {
    text.split(' ').count()
        + text.chars().filter(|&character| is_ideographic(character)).count() / 3
}

fn wraps(line: &Span, next: &Span, measure: Option<f32>) -> bool {
    let first_word = next.text.split(' ').next().unwrap_or_default();
    let is_numbered =
        first_word.strip_suffix(['.', ')']).is_some_and(|number| number.parse::<u8>().is_ok());
    if first_word.starts_with(BULLETS) || is_numbered || matches!(first_word, "-" | "*") {
        return false;
    }
    let is_label = first_word.ends_with(':') && first_word.starts_with(char::is_uppercase);
    ends_in_hyphen(&line.text)
        || (!is_label
            && (!line.is_bold || next.is_bold)
            && measure.is_some_and(|measure| is_full(line, next, measure)))
}

/// Whether the first word of `next` would have made `line` wider than `measure`.
pub(super) fn is_full(line: &Span, next: &Span, measure: f32) -> bool {
    let word =
        next.text.chars().take_while(|&character| character != ' ' && !is_ideographic(character));
    // Generous, since letters differ in width.
    let needed = word.take(40).fold(1.3, |ems, _| ems + 0.6) * next.size;
    line.width() + needed > measure
}

fn ends_in_hyphen(text: &str) -> bool {
    text.strip_suffix('-').is_some_and(|rest| rest.ends_with(char::is_alphabetic))
}

/// Appends the next line. A hyphen stays before a capital, as in "Jean-Luc".
pub(super) fn join(text: &mut String, line: &str) {
    if ends_in_hyphen(text) {
        if line.starts_with(char::is_lowercase) {
            text.pop();
        }
    } else if !(text.ends_with(is_ideographic) && line.starts_with(is_ideographic)) {
        text.push(' ');
    }
    text.push_str(line);
}

/// The text of a cell in a column `width` wide, with a newline where a line ended on purpose.
pub(super) fn cell_text(lines: &[Span], width: f32) -> String {
    let is_whole_name = |line: &Span| {
        line.text.contains(' ')
            && line.text.split(' ').all(|word| word.starts_with(char::is_uppercase))
    };
    let mut text = lines[0].text.clone();
    for pair in lines.windows(2) {
        let (line, next) = (&pair[0], &pair[1]);
        let is_alike = line.has_size_of(next) && line.is_bold == next.is_bold;
        if ends_in_hyphen(&line.text)
            || (is_alike && is_full(line, next, width) && !pair.iter().all(is_whole_name))
        {
            join(&mut text, &next.text);
        } else {
            text.extend(["\n", &next.text]);
        }
    }
    text
}

/// How much of `next` finishes the word or name with which `text` breaks off.
pub(super) fn rest_of_name(text: &str, next: &str) -> usize {
    let in_name = text.rsplit(' ').take(2).any(|word| word.starts_with(char::is_uppercase));
    let mut length = 0;
    let mut end = 0;
    for (index, word) in next.split_inclusive(' ').take(4).enumerate() {
        end += word.len();
        if (in_name && word.starts_with(char::is_uppercase)) || (index == 0 && ends_in_hyphen(text))
        {
            length = end;
        } else if word.len() > 4 {
            break;
        }
        if !word.trim_end().ends_with(char::is_alphabetic) {
            break;
        }
    }
    length
}
