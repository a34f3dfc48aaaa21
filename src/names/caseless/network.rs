//! Three small convolutional networks that say, of each unit, what part of a name it is.
//! `training/caseless/network.py` holds their twin.

use super::features::{INPUTS, Input, Symbols, describe};
use super::units::{Line, Writing};
use crate::names::layer::{Layer, softmax};
use crate::names::simd::{Kernel, PANEL, Sums};
use crate::names::table::{Aligned, Table};

/// How far away the two neighbours are that each layer consults.
const DISTANCES: [usize; 4] = [1, 2, 4, 1];
const MARGIN: usize = 4;
/// So many rows pass a layer together, which keeps them in the nearest cache.
const BATCH: usize = 32;
/// A logit this far below another stands for a chance of under 1 in 400.
const NEGLIGIBLE: f32 = 6.0;

type State = [u8; PANEL];

struct Weights {
    symbols: Symbols,
    layers: &'static Aligned<[u8]>,
}

macro_rules! weights {
    ($name:literal) => {
        Weights {
            symbols: Symbols {
                rows: Table(weights!($name, "symbols")),
                vectors: &weights!($name, "vectors").0,
            },
            layers: weights!($name, "layers"),
        }
    };
    ($name:literal, $part:literal) => {
        &Aligned(*include_bytes!(concat!(
            "../../../assets/model/caseless/",
            $name,
            "-",
            $part,
            ".bin"
        )))
    };
}

/// In the order of `Writing`.
static NETWORKS: [Weights; 3] = [weights!("han"), weights!("hangul"), weights!("words")];

/// The chances that a unit has each part in a person's name.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Tag {
    pub begins: f32,
    pub inside: f32,
    pub ends: f32,
    pub alone: f32,
    /// That 0, 1 or 2 letters of the word are a prefix, if the name starts in it.
    pub prefix: [f32; 3],
}

impl Tag {
    fn new(logits: [f32; 10]) -> Self {
        let [outside, begins, inside, ends, alone, place, organisation, prefix @ ..] = logits;
        if begins.max(inside).max(ends).max(alone) + NEGLIGIBLE < outside {
            return Self::default();
        }
        let [_, begins, inside, ends, alone, ..] =
            softmax([outside, begins, inside, ends, alone, place, organisation]);
        Self { begins, inside, ends, alone, prefix: softmax(prefix) }
    }

    pub(super) fn person(&self) -> f32 {
        self.begins + self.inside + self.ends + self.alone
    }
}

pub(super) struct Tagger {
    kernel: Kernel,
    inputs: Vec<Input>,
    sums: Vec<Sums>,
    /// One for each unit, between margins of zeros.
    states: Vec<State>,
    previous_states: Vec<State>,
    windows: Vec<State>,
}

impl Default for Tagger {
    fn default() -> Self {
        Self {
            kernel: Kernel::fastest(),
            inputs: Vec::new(),
            sums: vec![[0; PANEL]; BATCH],
            states: Vec::new(),
            previous_states: Vec::new(),
            windows: Vec::new(),
        }
    }
}

impl Tagger {
    pub(super) fn tag(&mut self, line: &Line, writing: Writing, is_japanese: bool) -> Vec<Tag> {
        let Self { kernel, inputs, sums, states, previous_states, windows } = self;
        let weights = &NETWORKS[writing as usize];
        describe(line, writing, is_japanese, &weights.symbols, inputs);
        let own = MARGIN..MARGIN + inputs.len();
        states.clear();
        states.resize(own.end + MARGIN, [0; PANEL]);

        let mut layer = Layer { bytes: &weights.layers.0, inputs: INPUTS, outputs: PANEL };
        for (inputs, states) in inputs.chunks(BATCH).zip(states[own.clone()].chunks_mut(BATCH)) {
            layer.add(*kernel, inputs.as_flattened(), sums, states.as_flattened_mut());
        }
        for distance in DISTANCES {
            layer = layer.then(3 * PANEL, PANEL);
            previous_states.clone_from(states);
            let mut all = own.clone().map(|at| [at - distance, at, at + distance]);
            for states in states[own.clone()].chunks_mut(BATCH) {
                windows.clear();
                for at in all.by_ref().take(BATCH).flatten() {
                    windows.push(previous_states[at]);
                }
                layer.add(*kernel, windows.as_flattened(), sums, states.as_flattened_mut());
            }
        }
        let last = layer.then(PANEL, PANEL);
        let mut tags = Vec::with_capacity(inputs.len());
        for states in states[own].chunks(BATCH) {
            tags.extend(last.logits(*kernel, states.as_flattened(), sums).map(Tag::new));
        }
        tags
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(serde::Deserialize)]
    struct Sample {
        language: String,
        text: String,
        chances: Vec<[f32; 10]>,
    }

    #[test]
    fn no_layer_can_overflow() {
        for weights in &NETWORKS {
            let mut layer = Layer { bytes: &weights.layers.0, inputs: INPUTS, outputs: PANEL };
            for inputs in DISTANCES.map(|_| 3 * PANEL).into_iter().chain([PANEL, 0]) {
                assert!(layer.cannot_overflow());
                layer = layer.then(inputs, PANEL);
            }
        }
    }

    #[test]
    fn chances_are_those_of_the_training_code() {
        let (mut tagger, mut line) = (Tagger::default(), Line::default());
        for sample in include_str!("../../../assets/model/caseless/sample-scores.jsonl").lines() {
            let Sample { language, text, chances } = serde_json::from_str(sample).unwrap();
            line.read(&text, &[]);
            let writing = line.units.iter().find_map(|unit| unit.class.writing()).unwrap();
            let tags = tagger.tag(&line, writing, language == "ja");
            assert_eq!(tags.len(), chances.len(), "{text}");
            for (tag, expected) in tags.iter().zip(chances) {
                let found = [tag.begins, tag.inside, tag.ends, tag.alone];
                let agree = found.iter().zip(&expected[1..]).all(|(a, b)| (a - b).abs() < 0.02);
                assert!(agree, "{text}: {tag:?} is not {expected:?}");
            }
        }
    }
}
