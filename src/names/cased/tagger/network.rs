//! The layers of the tagger in 8-bit arithmetic. `training/export.py` holds their twin.
//!
//! Every value between layers is a byte from 0 to 127, at 32 steps to the unit.

use crate::names::layer::Layer;
use crate::names::simd::{Kernel, PANEL, Sums};
use crate::names::table::Aligned;

pub(super) const PIECE: usize = 40;
pub(super) const SPELLING: usize = 4 * PIECE + 32;
const WORD_HIDDEN: usize = 192;
pub(super) const WORD: usize = 64;
const STATE: usize = 128;
/// The words this near to a candidate are read in order; those up to `FAR` away, as a bag.
const NEAR: usize = 4;
pub(super) const FAR: usize = 14;
const WINDOW: usize = (2 * NEAR + 3) * WORD;
pub(super) const TAGS: usize = 5;
/// The byte that stands for 0 in a signed vector.
pub(super) const ZERO: u8 = 64;
/// So many rows pass a layer together, which keeps them in the nearest cache.
const BATCH: usize = 16;

static WEIGHTS: &Aligned<[u8]> = &Aligned(*include_bytes!("../../../../assets/model/network.bin"));

const TO_WORD_HIDDEN: Layer = Layer { bytes: &WEIGHTS.0, inputs: SPELLING, outputs: WORD_HIDDEN };
const TO_WORD: Layer = TO_WORD_HIDDEN.then(WORD_HIDDEN, WORD);
const TO_STATE: Layer = TO_WORD.then(WINDOW, STATE);
const FIRST_NEIGHBOURS: Layer = TO_STATE.then(3 * STATE, STATE);
const SECOND_NEIGHBOURS: Layer = FIRST_NEIGHBOURS.then(3 * STATE, STATE);
const TO_TAGS: Layer = SECOND_NEIGHBOURS.then(STATE, PANEL);

pub(super) type Vector = [u8; WORD];

pub(super) struct Network {
    kernel: Kernel,
    sums: Vec<Sums>,
    inputs: Vec<u8>,
    states: Vec<[u8; STATE]>,
    previous_states: Vec<[u8; STATE]>,
}

impl Network {
    pub(super) fn new(kernel: Kernel) -> Self {
        Self {
            kernel,
            sums: vec![[0; PANEL]; BATCH],
            inputs: Vec::new(),
            states: Vec::new(),
            previous_states: Vec::new(),
        }
    }

    /// Appends the vector of each spelling, which depends on no context.
    pub(super) fn embed(&mut self, spellings: &[[u8; SPELLING]], vectors: &mut Vec<Vector>) {
        let Self { kernel, sums, .. } = self;
        for batch in spellings.chunks(BATCH) {
            self.inputs.clear();
            self.inputs.resize(batch.len() * WORD_HIDDEN, 0);
            let hidden = &mut self.inputs;
            TO_WORD_HIDDEN.add(*kernel, batch.as_flattened(), sums, hidden);
            let done = vectors.len();
            vectors.resize(done + batch.len(), [0; WORD]);
            let outputs = vectors[done..].as_flattened_mut();
            TO_WORD.add(*kernel, hidden, sums, outputs);
        }
    }

    /// The logits of each candidate. `line` has `FAR` vectors of padding at each end, and a
    /// candidate is the position of a word in the line without them.
    pub(super) fn tag(&mut self, line: &[Vector], candidates: &[usize]) -> Vec<[f32; TAGS]> {
        self.read_windows(line, candidates);
        self.consult_neighbours(&FIRST_NEIGHBOURS);
        self.consult_neighbours(&SECOND_NEIGHBOURS);
        let mut logits = Vec::with_capacity(candidates.len());
        for batch in self.states[1..=candidates.len()].chunks(BATCH) {
            logits.extend(TO_TAGS.logits(self.kernel, batch.as_flattened(), &mut self.sums));
        }
        logits
    }

    /// Leaves a state for each candidate, between two of zeros.
    fn read_windows(&mut self, line: &[Vector], candidates: &[usize]) {
        self.states.clear();
        self.states.resize(candidates.len() + 2, [0; STATE]);
        let states = self.states[1..=candidates.len()].chunks_mut(BATCH);
        for (batch, states) in candidates.chunks(BATCH).zip(states) {
            self.inputs.clear();
            for &at in batch {
                let (before, rest) = line[at..=at + 2 * FAR].split_at(FAR - NEAR);
                let (near, after) = rest.split_at(2 * NEAR + 1);
                self.inputs.extend_from_slice(&largest(before));
                self.inputs.extend_from_slice(near.as_flattened());
                self.inputs.extend_from_slice(&largest(after));
            }
            let states = states.as_flattened_mut();
            TO_STATE.add(self.kernel, &self.inputs, &mut self.sums, states);
        }
    }

    /// Lets each candidate see the one before and the one after, however far away they are.
    fn consult_neighbours(&mut self, layer: &Layer) {
        self.previous_states.clone_from(&self.states);
        let mut triples = self.previous_states.windows(3);
        let count = triples.len();
        for states in self.states[1..=count].chunks_mut(BATCH) {
            self.inputs.clear();
            for triple in triples.by_ref().take(states.len()) {
                self.inputs.extend_from_slice(triple.as_flattened());
            }
            let states = states.as_flattened_mut();
            layer.add(self.kernel, &self.inputs, &mut self.sums, states);
        }
    }
}

fn largest(vectors: &[Vector]) -> Vector {
    let mut largest = [0; WORD];
    for vector in vectors {
        for (held, &value) in largest.iter_mut().zip(vector) {
            *held = value.max(*held);
        }
    }
    largest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_layer_can_overflow() {
        let layers =
            [TO_WORD_HIDDEN, TO_WORD, TO_STATE, FIRST_NEIGHBOURS, SECOND_NEIGHBOURS, TO_TAGS];
        assert!(layers.iter().all(Layer::cannot_overflow));
    }
}
