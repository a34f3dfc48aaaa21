//! The kernels for NEON. Inputs are below 128, so they are the same as signed bytes.

use std::arch::aarch64::{
    int8x16_t, int32x4_t, vdupq_n_s32, vget_low_s8, vmull_high_s8, vmull_s8, vpadalq_s16,
    vpaddq_s16, vreinterpretq_s8_s32,
};
use std::arch::asm;
use std::mem::transmute;

use super::{Step, Sums};

#[target_feature(enable = "neon")]
pub(super) fn neon(panel: &[Step], quads: &[[u8; 4]], sums: &mut [Sums]) {
    multiply(panel, quads, sums, |totals, weights, inputs| {
        let low = vmull_s8(vget_low_s8(weights), vget_low_s8(inputs));
        vpadalq_s16(totals, vpaddq_s16(low, vmull_high_s8(weights, inputs)))
    });
}

#[target_feature(enable = "neon,dotprod")]
pub(super) fn dot_product(panel: &[Step], quads: &[[u8; 4]], sums: &mut [Sums]) {
    multiply(panel, quads, sums, |mut totals, weights, inputs| {
        // SAFETY: it only computes on registers. Its intrinsic, `vdotq_s32`, is not yet stable.
        unsafe {
            asm!(
                "sdot {totals:v}.4s, {weights:v}.16b, {inputs:v}.16b",
                totals = inout(vreg) totals,
                weights = in(vreg) weights,
                inputs = in(vreg) inputs,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        totals
    });
}

/// `add_products` adds four products of neighbouring bytes to each of four totals.
#[inline]
#[target_feature(enable = "neon")]
fn multiply(
    panel: &[Step],
    quads: &[[u8; 4]],
    sums: &mut [Sums],
    add_products: impl Fn(int32x4_t, int8x16_t, int8x16_t) -> int32x4_t,
) {
    for (row, sums) in quads.chunks_exact(panel.len()).zip(sums) {
        let mut totals = [vdupq_n_s32(0); 16];
        for (step, quad) in panel.iter().zip(row) {
            // SAFETY: both types are 256 bytes of plain integers.
            let weights = unsafe { transmute::<Step, [int8x16_t; 16]>(*step) };
            let inputs = vreinterpretq_s8_s32(vdupq_n_s32(i32::from_le_bytes(*quad)));
            for (total, weights) in totals.iter_mut().zip(weights) {
                *total = add_products(*total, weights, inputs);
            }
        }
        // SAFETY: both types are 256 bytes of plain integers.
        *sums = unsafe { transmute::<[int32x4_t; 16], Sums>(totals) };
    }
}
