//! Multiplies rows of bytes by a matrix of bytes, with the widest instructions the processor has.
//!
//! Inputs stay below 128 and `training/rounding.py` bounds the weights, so nothing overflows and
//! every path gives the same sums.
#![allow(unsafe_code)]

#[cfg(target_arch = "aarch64")]
mod arm;
#[cfg(target_arch = "x86_64")]
mod x86;

/// How many outputs are computed together.
pub(super) const PANEL: usize = 64;

/// A panel has a multiple of so many steps.
const RUN: usize = 4;

/// The weights of four inputs for each output of a panel in turn, as two's complement.
pub(super) type Step = [u8; 4 * PANEL];
pub(super) type Sums = [i32; PANEL];

/// A way to multiply that this processor supports. Only `available` makes one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Kernel(Instructions);

#[derive(Clone, Copy, Debug)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512Vnni,
    #[cfg(target_arch = "aarch64")]
    Neon,
    #[cfg(target_arch = "aarch64")]
    NeonDotProduct,
}

impl Kernel {
    /// From slowest to fastest.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [
            is_x86_feature_detected!("avx2").then_some(Instructions::Avx2),
            (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vnni"))
                .then_some(Instructions::Avx512Vnni),
        ];
        #[cfg(target_arch = "aarch64")]
        let vector = [
            std::arch::is_aarch64_feature_detected!("neon").then_some(Instructions::Neon),
            std::arch::is_aarch64_feature_detected!("dotprod")
                .then_some(Instructions::NeonDotProduct),
        ];
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let vector = [None];
        let all = std::iter::once(Instructions::Portable).chain(vector.into_iter().flatten());
        all.map(Self)
    }

    pub(super) fn fastest() -> Self {
        Self::available().last().unwrap_or(Self(Instructions::Portable))
    }

    /// Runs plain code compiled for these instructions, which changes its speed and no result.
    pub(super) fn widened(self, work: impl FnOnce()) {
        match self.0 {
            Instructions::Portable => work(),
            // All code for this processor may use NEON already.
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon | Instructions::NeonDotProduct => work(),
            // SAFETY: `available` has seen that the processor has these instructions.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { x86::with_avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512Vnni => unsafe { x86::with_avx512(work) },
        }
    }

    /// Fills `sums` with one entry for each row of `inputs`, a row being four bytes a step.
    /// Only the first `WANTED` sums of each need be right.
    pub(super) fn multiply<const WANTED: usize>(
        self,
        panel: &[Step],
        inputs: &[u8],
        sums: &mut [Sums],
    ) {
        let quads = inputs.as_chunks::<4>().0;
        assert!(quads.len() == panel.len() * sums.len() && panel.len().is_multiple_of(RUN));
        match self.0 {
            Instructions::Portable => portable(panel, quads, sums),
            // SAFETY: `available` has seen that the processor has these instructions.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { x86::avx2::<WANTED>(panel, quads, sums) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512Vnni => unsafe { x86::avx512(panel, quads, sums) },
            // SAFETY: as above.
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon => unsafe { arm::neon(panel, quads, sums) },
            // SAFETY: as above.
            #[cfg(target_arch = "aarch64")]
            Instructions::NeonDotProduct => unsafe { arm::dot_product(panel, quads, sums) },
        }
    }
}

fn portable(panel: &[Step], quads: &[[u8; 4]], sums: &mut [Sums]) {
    for (row, sums) in quads.chunks_exact(panel.len()).zip(sums) {
        *sums = [0; PANEL];
        for (step, quad) in panel.iter().zip(row) {
            for (sum, weights) in sums.iter_mut().zip(step.as_chunks::<4>().0) {
                let product =
                    |at: usize| i16::from(weights[at].cast_signed()) * i16::from(quad[at]);
                *sum += i32::from(product(0) + product(1)) + i32::from(product(2) + product(3));
            }
        }
    }
}

/// Whether the pairs of any run add up within 16 bits, whatever the inputs.
#[cfg(test)]
pub(super) fn cannot_overflow(panel: &[Step]) -> bool {
    let fits = |run: &[Step], pair: usize, sign: i32| {
        let weights = run.iter().flat_map(|step| &step[2 * pair..][..2]);
        let total: i32 = weights.map(|byte| (sign * i32::from(byte.cast_signed())).max(0)).sum();
        127 * total <= i32::from(i16::MAX)
    };
    let all_fit = |run| (0..2 * PANEL).all(|pair| fits(run, pair, 1) && fits(run, pair, -1));
    panel.chunks(RUN).all(all_fit)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sums_by_every_kernel(panel: &[Step], inputs: &[u8]) -> Vec<Vec<Sums>> {
        let run = |kernel: Kernel| {
            let mut sums = vec![[7; PANEL]; inputs.len() / 4 / panel.len()];
            kernel.multiply::<PANEL>(panel, inputs, &mut sums);
            sums
        };
        Kernel::available().map(run).collect()
    }

    #[test]
    fn every_kernel_gives_the_same_sums() {
        let mut random = fastrand::Rng::with_seed(1);
        let panel: Vec<Step> =
            (0..12).map(|_| std::array::from_fn(|_| random.i8(-32..=32).cast_unsigned())).collect();
        for rows in 0..10 {
            let inputs: Vec<_> = (0..rows * 48).map(|_| random.u8(..128)).collect();
            let sums = sums_by_every_kernel(&panel, &inputs);
            assert!(sums.iter().all(|other| *other == sums[0]));
        }
    }

    #[test]
    fn the_largest_values_do_not_saturate() {
        let panel = |weights: [i8; RUN]| weights.map(|weight| [weight.cast_unsigned(); 4 * PANEL]);
        let largest = panel([-127, -2, 0, 0]);
        assert!(cannot_overflow(&largest) && !cannot_overflow(&panel([-127, -3, 0, 0])));
        for sums in sums_by_every_kernel(&largest, &[127; 4 * RUN]) {
            assert_eq!(sums, [[-129 * 4 * 127; PANEL]]);
        }
    }
}
