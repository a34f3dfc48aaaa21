//! The layers of the tagger in 8-bit arithmetic. `training/export.py` holds their twin.
//!
//! Every value between layers is a byte from 0 to 127, at 32 steps to the unit.

use std::sync::LazyLock;

use crate::names::layer::Layer;
use crate::names::simd::{Kernel, PANEL, Sums};
use crate::names::table::Aligned;

pub(super) const PIECE: usize = 40;
pub(super) const SPELLING: usize = 4 * PIECE + 32;
const WORD_HIDDEN: usize = 192;
const WORD: usize = 64;
const STATE: usize = 128;
/// The words this near to a candidate are read in order; those up to `FAR` away, as a bag.
const NEAR: usize = 4;
pub(super) const FAR: usize = 14;
/// Of a window: a bag, the near words, and a bag.
const PLACES: usize = 2 * NEAR + 3;
pub(super) const TAGS: usize = 5;
/// The byte that stands for 0 in a signed vector.
pub(super) const ZERO: u8 = 64;
/// So many rows pass a layer together, which keeps them in the nearest cache.
const BATCH: usize = 16;

static WEIGHTS: &Aligned<[u8]> = &Aligned(*include_bytes!("../../../../assets/model/network.bin"));

const TO_WORD_HIDDEN: Layer = Layer { bytes: &WEIGHTS.0, inputs: SPELLING, outputs: WORD_HIDDEN };
const TO_WORD: Layer = TO_WORD_HIDDEN.then(WORD_HIDDEN, WORD);
const TO_STATE: Layer = TO_WORD.then(PLACES * WORD, STATE);
const FIRST_NEIGHBOURS: Layer = TO_STATE.then(3 * STATE, STATE);
const SECOND_NEIGHBOURS: Layer = FIRST_NEIGHBOURS.then(3 * STATE, STATE);
const TO_TAGS: Layer = SECOND_NEIGHBOURS.then(STATE, PANEL);

pub(super) type Vector = [u8; WORD];
type State = [u8; STATE];
type StateSums = [Sums; STATE / PANEL];

/// What the first so many places of a window contribute if they lie outside the line.
static PADDING_SUMS: LazyLock<[StateSums; PLACES + 1]> = LazyLock::new(|| {
    let mut totals = [[[0; PANEL]; _]; PLACES + 1];
    for place in 0..PLACES {
        totals[place + 1] = TO_STATE.sums(Kernel::fastest(), place * WORD, &[ZERO; WORD]);
        let before = totals[place];
        let sums = totals[place + 1].as_flattened_mut().iter_mut();
        sums.zip(before.as_flattened()).for_each(|(sum, before)| *sum += before);
    }
    totals
});

/// The vectors of a line's words. Only those within `FAR` of a candidate are looked at.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub vectors: &'a [Vector],
    /// For each word, where it is in `vectors`.
    pub rows: &'a [usize],
}

pub(super) struct Network {
    kernel: Kernel,
    sums: Vec<Sums>,
    inputs: Vec<u8>,
    states: Vec<State>,
    previous_states: Vec<State>,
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

    /// The logits of each candidate, which is the position of a word in the line.
    pub(super) fn tag(&mut self, line: Line<'_>, candidates: &[usize]) -> Vec<[f32; TAGS]> {
        self.states.clear();
        for &at in candidates {
            self.read_window(line, at);
        }
        self.consult_neighbours(&FIRST_NEIGHBOURS);
        self.consult_neighbours(&SECOND_NEIGHBOURS);
        let mut logits = Vec::with_capacity(candidates.len());
        for batch in self.states.chunks(BATCH) {
            logits.extend(TO_TAGS.logits(self.kernel, batch.as_flattened(), &mut self.sums));
        }
        logits
    }

    /// Adds a candidate's state. Most lines are short, so their padding is not multiplied anew.
    fn read_window(&mut self, line: Line<'_>, at: usize) {
        let (before, rest) =
            line.rows[at.saturating_sub(FAR)..].split_at(at.clamp(NEAR, FAR) - NEAR);
        let (near, after) = rest.split_at(rest.len().min(at.min(NEAR) + 1 + NEAR));
        let after = &after[..after.len().min(FAR - NEAR)];
        self.inputs.clear();
        self.inputs.extend_from_slice(line.bag(before).as_slice().as_flattened());
        for &row in near {
            self.inputs.extend_from_slice(&line.vectors[row]);
        }
        self.inputs.extend_from_slice(line.bag(after).as_slice().as_flattened());

        let first = (NEAR + 1).saturating_sub(at);
        let mut sums: StateSums = TO_STATE.sums(self.kernel, first * WORD, &self.inputs);
        let padding = &*PADDING_SUMS;
        let [to_first, to_end, all] = [first, first + self.inputs.len() / WORD, PLACES]
            .map(|place| padding[place].as_flattened());
        for (at, sum) in sums.as_flattened_mut().iter_mut().enumerate() {
            *sum += to_first[at] + all[at] - to_end[at];
        }
        let mut state = [0; STATE];
        TO_STATE.add_sums(self.kernel, &sums, &mut state);
        self.states.push(state);
    }

    /// Lets each candidate see the one before and the one after, however far away they are.
    fn consult_neighbours(&mut self, layer: &Layer) {
        self.previous_states.clone_from(&self.states);
        let count = self.states.len();
        for (at, state) in self.states.iter_mut().enumerate() {
            let around =
                self.previous_states[at.saturating_sub(1)..count.min(at + 2)].as_flattened();
            let sums: StateSums = layer.sums(self.kernel, if at == 0 { STATE } else { 0 }, around);
            layer.add_sums(self.kernel, &sums, state);
        }
    }
}

impl Line<'_> {
    /// The largest of each value, with padding in place of any word that the line lacks.
    fn bag(&self, rows: &[usize]) -> Option<Vector> {
        let mut largest = [if rows.len() < FAR - NEAR { ZERO } else { 0 }; WORD];
        for &row in rows {
            for (held, &value) in largest.iter_mut().zip(&self.vectors[row]) {
                *held = value.max(*held);
            }
        }
        (!rows.is_empty()).then_some(largest)
    }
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
