//! The layers of the tagger in 8-bit arithmetic. `training/export.py` holds their twin.
//!
//! Every value between layers is a byte from 0 to 127, at 32 steps to the unit.

use crate::names::simd::{Kernel, PANEL, Step, Sums};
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

const TO_WORD_HIDDEN: Layer = Layer { start: 0, inputs: SPELLING, outputs: WORD_HIDDEN };
const TO_WORD: Layer = TO_WORD_HIDDEN.then(WORD_HIDDEN, WORD);
const TO_STATE: Layer = TO_WORD.then(WINDOW, STATE);
const FIRST_NEIGHBOURS: Layer = TO_STATE.then(3 * STATE, STATE);
const SECOND_NEIGHBOURS: Layer = FIRST_NEIGHBOURS.then(3 * STATE, STATE);
const TO_TAGS: Layer = SECOND_NEIGHBOURS.then(STATE, PANEL);

pub(super) type Vector = [u8; WORD];

/// A place in the weights: panels of bytes, then a scale for each output, then a bias for each.
struct Layer {
    start: usize,
    inputs: usize,
    outputs: usize,
}

impl Layer {
    const fn then(&self, inputs: usize, outputs: usize) -> Self {
        Self { start: self.start + (self.inputs + 8) * self.outputs, inputs, outputs }
    }
}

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
            add_layer(*kernel, &TO_WORD_HIDDEN, batch.as_flattened(), sums, hidden);
            let done = vectors.len();
            vectors.resize(done + batch.len(), [0; WORD]);
            let outputs = vectors[done..].as_flattened_mut();
            add_layer(*kernel, &TO_WORD, hidden, sums, outputs);
        }
    }

    /// The logits of each candidate. `line` has `FAR` vectors of padding at each end, and a
    /// candidate is the position of a word in the line without them.
    pub(super) fn tag(&mut self, line: &[Vector], candidates: &[usize]) -> Vec<[f32; TAGS]> {
        self.read_windows(line, candidates);
        self.consult_neighbours(&FIRST_NEIGHBOURS);
        self.consult_neighbours(&SECOND_NEIGHBOURS);
        let (panel, scales, biases) = panel_of(&TO_TAGS, 0);
        let mut logits = Vec::with_capacity(candidates.len());
        for batch in self.states[1..=candidates.len()].chunks(BATCH) {
            let sums = &mut self.sums[..batch.len()];
            self.kernel.multiply(panel, batch.as_flattened(), sums);
            logits.extend(sums.iter().map(|sums| {
                std::array::from_fn(|tag| rescale(sums[tag], scales[tag], biases[tag]))
            }));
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
            add_layer(self.kernel, &TO_STATE, &self.inputs, &mut self.sums, states);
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
            add_layer(self.kernel, layer, &self.inputs, &mut self.sums, states);
        }
    }
}

type Factors = &'static [[u8; 4]; PANEL];

/// The weights, scales and biases of one panel of a layer's outputs.
fn panel_of(layer: &Layer, index: usize) -> (&'static [Step], Factors, Factors) {
    let (weights, factors) = WEIGHTS.0[layer.start..].split_at(layer.inputs * layer.outputs);
    let factors = factors.as_chunks().0.as_chunks().0;
    (
        &weights.as_chunks().0[index * layer.inputs / 4..][..layer.inputs / 4],
        &factors[index],
        &factors[layer.outputs / PANEL + index],
    )
}

/// Adds the layer's result to `outputs`, and clips the sum to the range of an activation.
fn add_layer(kernel: Kernel, layer: &Layer, inputs: &[u8], sums: &mut [Sums], outputs: &mut [u8]) {
    /// Adding 2 to the 23rd leaves the nearest integer in a float's lowest bits.
    const ROUNDER: f32 = 8_388_608.0;
    let sums = &mut sums[..inputs.len() / layer.inputs];
    for index in 0..layer.outputs / PANEL {
        let (panel, scales, biases) = panel_of(layer, index);
        kernel.multiply(panel, inputs, sums);
        kernel.widened(|| {
            for (sums, row) in sums.iter().zip(outputs.chunks_exact_mut(layer.outputs)) {
                let output = &mut row.as_chunks_mut::<PANEL>().0[index];
                // A copy cannot overlap the sums, which frees the compiler to use vectors.
                let mut bytes = *output;
                for at in 0..PANEL {
                    let value = f32::from(bytes[at]) + rescale(sums[at], scales[at], biases[at]);
                    bytes[at] = (value.clamp(0.0, 127.0) + ROUNDER).to_le_bytes()[0];
                }
                *output = bytes;
            }
        });
    }
}

#[expect(clippy::cast_precision_loss, reason = "sums stay below 2 to the 24th")]
fn rescale(sum: i32, scale: [u8; 4], bias: [u8; 4]) -> f32 {
    sum as f32 * f32::from_le_bytes(scale) + f32::from_le_bytes(bias)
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
