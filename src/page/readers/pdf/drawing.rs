//! Follows a page's drawing instructions, and keeps only where each letter lands.

use std::cell::RefCell;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use hayro_syntax::content::{Instruction, UntypedIter};
use hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro_syntax::page::{Page, Resources};

use super::font::{Font, plain_letters};
use super::glyph::{Glyph, Matrix, Track};
use super::{streams, text_string};
use crate::page::error::Fault;
use crate::page::readers::guard::Allowance;

const MAX_NESTED_FORMS: usize = 16;
const MAX_SAVED_STATES: usize = 4096;
/// A dense page has ten thousand.
const MAX_GLYPHS: usize = 2_000_000;

/// What explains a document that gave no text.
#[derive(Default)]
pub(super) struct Findings {
    pub has_unknown_letters: bool,
    pub has_damage: bool,
}

pub(super) struct Drawing<'a> {
    allowance: &'a Allowance,
    /// By the bytes of their dictionaries, since not every font has an object number.
    fonts: HashMap<Vec<u8>, Rc<RefCell<Font>>>,
    /// Logos and the like, which are not worth following twice.
    wordless_forms: HashSet<ObjectIdentifier>,
    open_forms: Vec<ObjectIdentifier>,
    glyphs: Vec<Glyph>,
    pub findings: Findings,
}

#[derive(Clone, Default)]
struct State {
    to_page: Matrix,
    font: Option<Rc<RefCell<Font>>>,
    size: f32,
    letter_spacing: f32,
    word_spacing: f32,
    /// How much wider than usual the letters are: 0 for not at all.
    widening: f32,
    leading: f32,
    rise: f32,
    line: Matrix,
    pen: Matrix,
}

impl State {
    fn start_line(&mut self, line: Matrix) {
        (self.line, self.pen) = (line, line);
    }

    fn move_line(&mut self, x: f32, y: f32) {
        self.start_line(Matrix::shift(x, y).then(self.line));
    }
}

impl<'a> Drawing<'a> {
    pub(super) fn new(allowance: &'a Allowance) -> Self {
        Self {
            allowance,
            fonts: HashMap::default(),
            wordless_forms: HashSet::default(),
            open_forms: Vec::new(),
            glyphs: Vec::new(),
            findings: Findings::default(),
        }
    }

    /// The page's letters, in the order in which they are drawn.
    pub(super) fn glyphs(&mut self, page: &Page<'_>) -> Result<Vec<Glyph>, Fault> {
        let mut parts = Vec::from_iter(page.raw().get::<Stream<'_>>("Contents"));
        let listed = page.raw().get::<Array<'_>>("Contents");
        self.findings.has_damage |=
            parts.is_empty() && listed.is_none() && page.raw().get_ref("Contents").is_some();
        parts.extend(listed.unwrap_or_default().filter_iter::<Stream<'_>>());
        let mut content = Vec::new();
        for part in parts {
            content.extend(self.decode(&part)?);
            content.push(b' ');
        }
        self.follow(&content, page.resources(), State::default())?;
        Ok(std::mem::take(&mut self.glyphs))
    }

    fn decode(&mut self, stream: &Stream<'_>) -> Result<Vec<u8>, Fault> {
        let decoded = streams::decode(stream, self.allowance)?;
        self.findings.has_damage |= !decoded.is_whole;
        Ok(decoded.bytes)
    }

    fn follow(
        &mut self,
        content: &[u8],
        resources: &Resources<'_>,
        mut state: State,
    ) -> Result<(), Fault> {
        let (mut saved, mut marks) = (Vec::new(), Vec::new());
        let mut named_fonts = HashMap::default();
        let mut instructions = UntypedIter::new(content);
        while let Some(instruction) = instructions.next() {
            let last = instruction.operands().last();
            match (&**instruction.operator, last) {
                (b"q", _) if saved.len() < MAX_SAVED_STATES => saved.push(state.clone()),
                (b"Q", _) => state = saved.pop().unwrap_or(state),
                (b"Tf", Some(Object::Number(size))) => {
                    state.size = size.as_f32();
                    if let Some(Object::Name(name)) = instruction.operands().next() {
                        if !named_fonts.contains_key(&**name) {
                            let font = resources.fonts.get::<Dict<'_>>(name).unwrap_or_default();
                            named_fonts.insert(name.to_vec(), self.font(&font)?);
                        }
                        state.font = named_fonts.get(&**name).cloned();
                    }
                }
                (b"Tj", Some(string)) => self.show([string.clone()].into_iter(), &mut state)?,
                (b"TJ", Some(Object::Array(parts))) => self.show(parts.iter(), &mut state)?,
                (operator @ (b"'" | b"\""), Some(string)) => {
                    if operator == b"\"" {
                        [state.word_spacing, state.letter_spacing] = numbers(&instruction);
                    }
                    state.move_line(0.0, -state.leading);
                    self.show([string.clone()].into_iter(), &mut state)?;
                }
                (b"Do", Some(Object::Name(name))) => self.follow_form(name, resources, &state)?,
                (b"BMC" | b"BDC", _) if marks.len() < MAX_SAVED_STATES => {
                    marks.push(actual_text(last, resources).map(|text| (self.glyphs.len(), text)));
                }
                (b"EMC", _) => {
                    if let Some(Some((start, text))) = marks.pop() {
                        self.replace_since(start, &text);
                    }
                }
                _ => position(&instruction, &mut state),
            }
        }
        Ok(())
    }

    fn font(&mut self, dictionary: &Dict<'_>) -> Result<Rc<RefCell<Font>>, Fault> {
        if let Some(font) = self.fonts.get(dictionary.data()) {
            return Ok(Rc::clone(font));
        }
        // Its tables take memory, however few bytes describe it.
        self.allowance.spend(8 * 1024)?;
        let font = Rc::new(RefCell::new(Font::load(dictionary, self.allowance)?));
        self.fonts.insert(dictionary.data().to_vec(), Rc::clone(&font));
        Ok(font)
    }

    /// Each use is paid for, so forms that draw one another over and over meet the size limit.
    fn follow_form(
        &mut self,
        name: &Name<'_>,
        resources: &Resources<'_>,
        state: &State,
    ) -> Result<(), Fault> {
        let Some(form) = resources.get_x_object(name) else {
            return Ok(());
        };
        let (id, dictionary) = (form.obj_id(), form.dict());
        if dictionary.get::<Name<'_>>("Subtype").as_deref() != Some(b"Form")
            || self.wordless_forms.contains(&id)
            || self.open_forms.contains(&id)
            || self.open_forms.len() == MAX_NESTED_FORMS
        {
            return Ok(());
        }
        let own = dictionary.get::<Dict<'_>>("Resources").map(Resources::new);
        let matrix = dictionary.get::<[f32; 6]>("Matrix").map(Matrix).unwrap_or_default();
        let state = State { to_page: matrix.then(state.to_page), ..state.clone() };
        let (content, before) = (self.decode(&form)?, self.glyphs.len());
        self.open_forms.push(id);
        self.follow(&content, own.as_ref().unwrap_or(resources), state)?;
        self.open_forms.pop();
        if self.glyphs.len() == before {
            self.wordless_forms.insert(id);
        }
        Ok(())
    }

    /// `parts` are strings, and numbers that move the pen back.
    fn show<'b>(
        &mut self,
        parts: impl Iterator<Item = Object<'b>>,
        state: &mut State,
    ) -> Result<(), Fault> {
        let Some(font) = &state.font else {
            return Ok(());
        };
        let mut font = font.borrow_mut();
        let (size, sign) = (state.size.abs(), state.size.signum());
        let widths = if font.is_vertical { 1.0 } else { 1.0 + state.widening };
        let shape = Matrix([widths * sign, 0.0, 0.0, sign, 0.0, state.rise]);
        let track = Track::new(shape.then(state.pen).then(state.to_page), font.is_vertical);
        let mut advance = 0.0;
        for part in parts {
            let mut bytes: &[u8] = match &part {
                Object::String(string) => string,
                Object::Number(back) => {
                    advance -= back.as_f32() / 1000.0 * if font.is_vertical { -size } else { size };
                    continue;
                }
                _ => continue,
            };
            while let Some(letter) = font.next_letter(&mut bytes) {
                let width = if font.is_vertical { size } else { letter.width * size };
                let left = track.start + advance * track.scale;
                advance += width + state.letter_spacing;
                advance += if letter.is_space_code { state.word_spacing } else { 0.0 };
                self.findings.has_unknown_letters |= letter.text.is_empty();
                let glyph = Glyph {
                    text: letter.text,
                    left,
                    right: left + width * track.scale,
                    baseline: track.baseline,
                    size: size * track.height * font.height,
                    angle: track.angle,
                    is_bold: font.is_bold,
                };
                if self.glyphs.len() == MAX_GLYPHS {
                    return Err(Fault::Overloaded);
                }
                if glyph.size > 0.0 && (glyph.right + glyph.baseline + glyph.size).is_finite() {
                    self.glyphs.push(glyph);
                }
            }
        }
        let (x, y) = if font.is_vertical { (0.0, -advance) } else { (advance * widths, 0.0) };
        state.pen = Matrix::shift(x * sign, y * sign).then(state.pen);
        Ok(())
    }

    /// Puts what the writer says that some glyphs mean in their place, if they are on one line.
    fn replace_since(&mut self, start: usize, text: &str) {
        let Some((first, rest)) = self.glyphs.get_mut(start..).and_then(<[_]>::split_first_mut)
        else {
            return;
        };
        if rest.iter().all(|glyph| (glyph.baseline - first.baseline).abs() < first.size) {
            for glyph in rest {
                if first.right - first.left < glyph.right - glyph.left {
                    first.baseline = glyph.baseline;
                }
                (first.left, first.right) =
                    (first.left.min(glyph.left), first.right.max(glyph.right));
            }
            first.text = plain_letters(text).into();
            self.glyphs.truncate(start + 1);
        }
    }
}

fn actual_text(properties: Option<&Object<'_>>, resources: &Resources<'_>) -> Option<String> {
    let text = match properties? {
        Object::Dict(properties) => text_string(properties, "ActualText"),
        Object::Name(name) => text_string(&resources.properties.get(name)?, "ActualText"),
        _ => None,
    };
    // A hyphen declared to be nothing would leave a word in two.
    text.filter(|text| !text.is_empty())
}

/// Carries out the instructions that only move the pen or change its spacing.
fn position(instruction: &Instruction<'_, '_>, state: &mut State) {
    match &**instruction.operator {
        b"cm" => state.to_page = Matrix(numbers(instruction)).then(state.to_page),
        b"BT" => state.start_line(Matrix::default()),
        b"Tm" => state.start_line(Matrix(numbers(instruction))),
        operator @ (b"Td" | b"TD") => {
            let [x, y] = numbers(instruction);
            state.leading = if operator == b"TD" { -y } else { state.leading };
            state.move_line(x, y);
        }
        b"T*" => state.move_line(0.0, -state.leading),
        b"TL" => [state.leading] = numbers(instruction),
        b"Tc" => [state.letter_spacing] = numbers(instruction),
        b"Tw" => [state.word_spacing] = numbers(instruction),
        b"Ts" => [state.rise] = numbers(instruction),
        b"Tz" => state.widening = numbers::<1>(instruction)[0] / 100.0 - 1.0,
        _ => {}
    }
}

fn numbers<const COUNT: usize>(instruction: &Instruction<'_, '_>) -> [f32; COUNT] {
    let mut operands = instruction.operands();
    std::array::from_fn(|_| match operands.next() {
        Some(Object::Number(number)) => number.as_f32(),
        _ => 0.0,
    })
}
