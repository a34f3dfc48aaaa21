//! Joins glyphs into spans: stretches of one line with no gap wider than that between words.
//!
//! Distances are in ems, the size of the font.

use unicode_normalization::char::is_combining_mark;

use super::glyph::Glyph;
use super::script::{accent, is_ideographic, reading_order};

pub(super) const BULLETS: [char; 10] = ['•', '◦', '▪', '■', '●', '○', '‣', '∙', '➢', '❖'];
const WORD_GAP: f32 = 0.13;
/// Texts that overlap by more are two.
const OVERLAP: f32 = 0.6;
const CELL_GAP: f32 = 0.9;
/// Enough to part cells where words are parted by a drawn space, and here is none.
const BARE_CELL_GAP: f32 = 0.45;

#[derive(Clone, Debug, Default)]
pub(super) struct Span {
    pub text: String,
    pub left: f32,
    pub right: f32,
    pub baseline: f32,
    pub size: f32,
    pub angle: f32,
    pub is_bold: bool,
    pub is_right_to_left: bool,
}

impl Span {
    pub(super) fn width(&self) -> f32 {
        self.right - self.left
    }

    pub(super) fn overlap(&self, left: f32, right: f32) -> f32 {
        self.right.min(right) - self.left.max(left)
    }

    pub(super) fn has_direction_of(&self, other: &Self) -> bool {
        (self.angle - other.angle).abs() < 1.0
    }

    pub(super) fn has_size_of(&self, other: &Self) -> bool {
        (self.size - other.size).abs() < 0.12 * self.size
    }

    /// How many ems its baseline is below that of `other`.
    pub(super) fn drop_from(&self, other: &Self) -> f32 {
        (self.baseline - other.baseline) / self.size.max(other.size)
    }
}

/// A glyph that leaves ink, and what lies between it and the one on its left.
struct Inked<'a> {
    glyph: &'a Glyph,
    /// When it was drawn.
    turn: usize,
    gap: f32,
    follows_space: bool,
}

/// In the order in which they were drawn.
pub(super) fn spans(glyphs: Vec<Glyph>) -> Vec<Span> {
    let glyphs = overprinted(glyphs);
    let draws_spaces = glyphs.iter().filter(|glyph| glyph.is_space()).count() * 20 > glyphs.len();
    let mut spans: Vec<Span> = Vec::new();
    let lines: Vec<_> = glyphs.chunk_by(Glyph::shares_line_with).map(left_to_right).collect();
    for (index, line) in lines.iter().enumerate() {
        let word_gap = word_gap(line);
        let neighbours = &lines[index.saturating_sub(1)..lines.len().min(index + 2)];
        let is_justified = is_justified(line, word_gap, neighbours);
        let spaces = line.iter().map(|next| next.gap).filter(|&gap| gap > word_gap);
        let space = spaces.reduce(f32::min).filter(|&gap| gap < CELL_GAP).unwrap_or(0.0);
        let parts = line.chunk_by(|last, next| {
            let widest = if draws_spaces && !next.follows_space {
                BARE_CELL_GAP
            } else if last.glyph.text.ends_with(['.', ',', ':', ';', '?', '!', ')', '”']) {
                // TeX stretches the space after a sentence three times as much as others.
                CELL_GAP.max(3.2 * space)
            } else {
                CELL_GAP.max(1.5 * space)
            };
            next.gap > -OVERLAP && (is_justified || next.gap < widest + word_gap - WORD_GAP)
        });
        let mut parts: Vec<_> = parts.collect();
        parts.sort_by_key(|part| part[0].turn);
        for part in parts {
            add(span(part, word_gap), &mut spans);
        }
    }
    spans
}

/// Puts accents on their letters, and drops the second strike that imitates bold.
fn overprinted(glyphs: Vec<Glyph>) -> Vec<Glyph> {
    let mut kept: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    for glyph in glyphs {
        if let Some(last) = kept.last_mut()
            && glyph.left < last.right - 0.1 * glyph.size
            && last.left < glyph.right
            && glyph.shares_line_with(last)
        {
            let is_letter = |glyph: &Glyph| glyph.text.starts_with(char::is_alphabetic);
            let accented =
                |letter: &Glyph, mark| format!("{}{mark}", letter.text.replace('ı', "i")).into();
            if let Some(mark) = accent(&last.text).filter(|_| is_letter(&glyph)) {
                *last = Glyph { text: accented(&glyph, mark), ..glyph };
                continue;
            } else if let Some(mark) = accent(&glyph.text).filter(|_| is_letter(last)) {
                last.text = accented(last, mark);
                continue;
            } else if glyph.text == last.text && (glyph.left - last.left).abs() < 0.08 * glyph.size
            {
                continue;
            }
        }
        kept.push(glyph);
    }
    kept
}

/// Sorts whole strokes of the pen, not glyphs, so that texts which overlap are not shuffled.
fn left_to_right(line: &[Glyph]) -> Vec<Inked<'_>> {
    let is_mark = |glyph: &Glyph| glyph.text.starts_with(is_combining_mark);
    let numbered: Vec<_> = line.iter().enumerate().collect();
    let goes_on = |(_, last): &(_, &Glyph), (_, next): &(_, &Glyph)| {
        is_mark(last)
            || is_mark(next)
            || (last.left - 0.05 * last.size..last.right + last.size).contains(&next.left)
    };
    let mut strokes: Vec<_> = numbered.chunk_by(goes_on).collect();
    strokes.sort_by(|one, other| one[0].1.left.total_cmp(&other[0].1.left));
    let (mut inked, mut follows_space) = (Vec::with_capacity(line.len()), false);
    let mut last: Option<&Glyph> = None;
    for &(turn, glyph) in strokes.into_iter().flatten() {
        if glyph.is_space() {
            follows_space = true;
            continue;
        }
        let gap = last.map_or(0.0, |last| (glyph.left - last.right) / glyph.size.max(last.size));
        let gap = if is_mark(glyph) && gap < WORD_GAP * 3.0 { 0.0 } else { gap };
        inked.push(Inked { glyph, turn, gap, follows_space });
        follows_space = false;
        if !is_mark(glyph) || gap > 0.0 || last.is_none_or(|last| glyph.right > last.right) {
            last = Some(glyph);
        }
    }
    inked
}

/// The least gap that parts words, which is wider where the letters are spaced out.
fn word_gap(line: &[Inked<'_>]) -> f32 {
    let gaps = line.iter().skip(1).filter(|next| !next.follows_space).map(|next| next.gap);
    let (count, spaced) = (gaps.clone().count(), gaps.filter(|gap| (0.06..0.7).contains(gap)));
    let mut spaced: Vec<f32> =
        if spaced.clone().count() * 4 > count * 3 { spaced.collect() } else { Vec::new() };
    spaced.sort_by(f32::total_cmp);
    WORD_GAP + if spaced.len() >= 3 { spaced[spaced.len() / 2] } else { 0.0 }
}

/// Whether the line's gaps, however wide, are those of a line stretched to the margin.
fn is_justified(line: &[Inked<'_>], word_gap: f32, neighbours: &[Vec<Inked<'_>>]) -> bool {
    let gaps = || line.iter().map(|next| next.gap).filter(|&gap| gap > word_gap);
    let widest = gaps().fold(0.0, f32::max);
    if widest < BARE_CELL_GAP || gaps().any(|gap| gap < 0.7 * widest) {
        return false;
    }
    let edges = |line: &[Inked<'_>]| Some((line.first()?.glyph.left, line.last()?.glyph.right));
    let shares_margins = |other: &Vec<Inked<'_>>| {
        let size = line[0].glyph.size;
        edges(line).zip(edges(other)).is_some_and(|(own, other)| {
            (own.0 - other.0).abs() < 2.0 * size && (own.1 - other.1).abs() < 0.1 * size
        }) && other.iter().all(|next| next.gap < CELL_GAP.min(0.99 * widest))
    };
    let is_even = gaps().count() >= 2 && gaps().all(|gap| gap > 0.97 * widest);
    (is_even && widest < 4.0) || neighbours.iter().any(shares_margins)
}

fn span(part: &[Inked<'_>], word_gap: f32) -> Span {
    let mut pieces = Vec::with_capacity(part.len() * 2);
    let mut word_length = 0;
    for (index, next) in part.iter().enumerate() {
        if let Some(last) = index.checked_sub(1).map(|index| part[index].glyph) {
            let is_raised = |small: &Glyph, other: &Glyph| {
                small.size < 0.9 * other.size && other.baseline - small.baseline > 0.2 * other.size
            };
            // The mark of a footnote is no part of a name, but the end of "Mme" is.
            let is_note =
                (is_raised(next.glyph, last) && word_length > 2) || is_raised(last, next.glyph);
            let is_tight =
                last.text.ends_with(is_ideographic) && next.glyph.text.starts_with(is_ideographic);
            let least = if is_tight { word_gap + 0.15 } else { word_gap };
            if next.gap > least || (next.follows_space && next.gap > 0.02) || is_note {
                pieces.push(" ");
                word_length = 0;
            }
        }
        pieces.push(&next.glyph.text);
        word_length += 1;
    }
    let is_right_to_left = reading_order(&mut pieces);
    // Small capitals and footnote marks are smaller than the line that they are in.
    let large = part
        .iter()
        .map(|next| next.glyph)
        .reduce(|large, next| if next.size > large.size { next } else { large });
    let large = large.unwrap_or(part[0].glyph);
    Span {
        text: pieces.concat(),
        left: part[0].glyph.left,
        right: part.iter().map(|next| next.glyph.right).fold(f32::MIN, f32::max),
        baseline: large.baseline,
        size: large.size,
        angle: large.angle,
        is_bold: part.iter().all(|next| next.glyph.is_bold),
        is_right_to_left,
    }
}

/// Joins a bullet or a drop capital to its text, and drops a shadow.
fn add(mut span: Span, spans: &mut Vec<Span>) {
    if span.text.trim().is_empty() {
        return;
    }
    if let Some(last) = spans.last().filter(|last| last.has_direction_of(&span)) {
        let (gap, drop) = ((span.left - last.right) / span.size, span.drop_from(last));
        let is_capital =
            last.text.chars().count() == 1 && last.text.starts_with(char::is_uppercase);
        if last.text == span.text
            && drop.abs() < 0.2
            && (span.left - last.left).abs() < 0.2 * span.size
        {
            return;
        } else if is_capital
            && last.size > 1.8 * span.size
            && gap.abs() < 1.0
            && (-1.0..0.1).contains(&drop)
        {
            (span.text, span.left) = (format!("{}{}", last.text, span.text), last.left);
            spans.pop();
        } else if last.text.strip_prefix(BULLETS) == Some("")
            && drop.abs() < 0.5
            && (0.0..4.0).contains(&gap)
        {
            (span.text, span.left) = (format!("• {}", span.text), last.left);
            spans.pop();
        }
    }
    spans.push(span);
}
