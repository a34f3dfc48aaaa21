//! A layer of a network in 8-bit arithmetic, read where it lies in the program.

use super::simd::{Kernel, PANEL, Step, Sums};

type Factors = &'static [[u8; 4]; PANEL];

/// Its bytes are panels of weights, then a scale for each output, then a bias for each.
#[derive(Clone, Copy)]
pub(super) struct Layer {
    /// From the start of this layer to the end of its network.
    pub bytes: &'static [u8],
    pub inputs: usize,
    pub outputs: usize,
}

impl Layer {
    /// The layer that is stored after this one.
    pub(super) const fn then(&self, inputs: usize, outputs: usize) -> Self {
        Self { bytes: self.bytes.split_at((self.inputs + 8) * self.outputs).1, inputs, outputs }
    }

    /// Adds the result for each row to `outputs`, and clips the sum to the range of an activation.
    /// `sums` is room to work in, with an entry for each row at least.
    pub(super) fn add(&self, kernel: Kernel, inputs: &[u8], sums: &mut [Sums], outputs: &mut [u8]) {
        let sums = &mut sums[..inputs.len() / self.inputs];
        for index in 0..self.outputs / PANEL {
            kernel.multiply::<PANEL>(self.panel(index).0, inputs, sums);
            self.add_panel(kernel, index, sums, outputs);
        }
    }

    /// What the inputs from `first` on contribute to one row, which is all if the rest are zero.
    pub(super) fn sums<const PANELS: usize>(
        &self,
        kernel: Kernel,
        first: usize,
        inputs: &[u8],
    ) -> [Sums; PANELS] {
        let mut sums = [[0; PANEL]; PANELS];
        for (index, sums) in sums.chunks_mut(1).enumerate() {
            let steps = &self.panel(index).0[first / 4..][..inputs.len() / 4];
            kernel.multiply::<PANEL>(steps, inputs, sums);
        }
        sums
    }

    /// As [`Self::add`], for one row whose sums are known.
    pub(super) fn add_sums(&self, kernel: Kernel, sums: &[Sums], outputs: &mut [u8]) {
        for (index, sums) in sums.chunks(1).enumerate() {
            self.add_panel(kernel, index, sums, outputs);
        }
    }

    fn add_panel(&self, kernel: Kernel, index: usize, sums: &[Sums], outputs: &mut [u8]) {
        /// Adding 2 to the 23rd leaves the nearest integer in a float's lowest bits.
        const ROUNDER: f32 = 8_388_608.0;
        let (_, scales, biases) = self.panel(index);
        kernel.widened(|| {
            for (sums, row) in sums.iter().zip(outputs.chunks_exact_mut(self.outputs)) {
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

    /// The first `N` outputs for each row, neither rounded nor clipped.
    pub(super) fn logits<const N: usize>(
        &self,
        kernel: Kernel,
        inputs: &[u8],
        sums: &mut [Sums],
    ) -> impl Iterator<Item = [f32; N]> {
        let (panel, scales, biases) = self.panel(0);
        let sums = &mut sums[..inputs.len() / self.inputs];
        kernel.multiply::<N>(panel, inputs, sums);
        sums.iter().map(|sums| std::array::from_fn(|at| rescale(sums[at], scales[at], biases[at])))
    }

    #[cfg(test)]
    pub(super) fn cannot_overflow(&self) -> bool {
        (0..self.outputs / PANEL).all(|index| super::simd::cannot_overflow(self.panel(index).0))
    }

    /// The weights, scales and biases of one panel of outputs.
    fn panel(&self, index: usize) -> (&'static [Step], Factors, Factors) {
        let (weights, factors) = self.bytes.split_at(self.inputs * self.outputs);
        let factors = factors.as_chunks().0.as_chunks().0;
        (
            &weights.as_chunks().0[index * self.inputs / 4..][..self.inputs / 4],
            &factors[index],
            &factors[self.outputs / PANEL + index],
        )
    }
}

#[expect(clippy::cast_precision_loss, reason = "sums stay below 2 to the 24th")]
fn rescale(sum: i32, scale: [u8; 4], bias: [u8; 4]) -> f32 {
    sum as f32 * f32::from_le_bytes(scale) + f32::from_le_bytes(bias)
}

/// Turns logits into chances that add up to 1.
pub(super) fn softmax<const N: usize>(logits: [f32; N]) -> [f32; N] {
    let highest = logits.into_iter().fold(f32::MIN, f32::max);
    let odds = logits.map(|logit| (logit - highest).exp());
    let total: f32 = odds.iter().sum();
    odds.map(|odds| odds / total)
}
