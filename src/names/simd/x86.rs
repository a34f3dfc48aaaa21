//! The kernels for AVX2 and AVX-512.

use std::arch::x86_64::{
    __m256i, __m512i, _mm256_add_epi16, _mm256_add_epi32, _mm256_madd_epi16, _mm256_maddubs_epi16,
    _mm256_set1_epi16, _mm256_set1_epi32, _mm256_setzero_si256, _mm512_dpbusd_epi32,
    _mm512_set1_epi32, _mm512_setzero_si512,
};
use std::mem::transmute;

use super::{RUN, Step, Sums};

#[target_feature(enable = "avx2")]
pub(super) fn with_avx2(work: impl FnOnce()) {
    work();
}

#[target_feature(enable = "avx512f")]
pub(super) fn with_avx512(work: impl FnOnce()) {
    work();
}

/// Widening costs as much as multiplying, so a run of steps is first added up in 16 bits.
#[target_feature(enable = "avx2")]
pub(super) fn avx2<const WANTED: usize>(panel: &[Step], quads: &[[u8; 4]], sums: &mut [Sums]) {
    let ones = _mm256_set1_epi16(1);
    for (row, sums) in quads.chunks_exact(panel.len()).zip(sums) {
        let mut totals = [_mm256_setzero_si256(); 8];
        for (steps, quads) in panel.as_chunks::<RUN>().0.iter().zip(row.as_chunks::<RUN>().0) {
            let inputs: [_; RUN] =
                std::array::from_fn(|at| _mm256_set1_epi32(i32::from_le_bytes(quads[at])));
            for (lane, total) in totals[..WANTED.div_ceil(8)].iter_mut().enumerate() {
                let mut pairs = _mm256_setzero_si256();
                for at in 0..RUN {
                    let weights = steps[at].as_chunks().0[lane];
                    // SAFETY: both types are 32 bytes of plain integers.
                    let weights = unsafe { transmute::<[u8; 32], __m256i>(weights) };
                    pairs = _mm256_add_epi16(pairs, _mm256_maddubs_epi16(inputs[at], weights));
                }
                *total = _mm256_add_epi32(*total, _mm256_madd_epi16(pairs, ones));
            }
        }
        // SAFETY: both types are 256 bytes of plain integers.
        *sums = unsafe { transmute::<[__m256i; 8], Sums>(totals) };
    }
}

/// Loading the weights takes longer than using them, so rows share each load.
#[target_feature(enable = "avx512f,avx512vnni")]
pub(super) fn avx512(panel: &[Step], quads: &[[u8; 4]], sums: &mut [Sums]) {
    for (rows, sums) in quads.chunks(4 * panel.len()).zip(sums.chunks_mut(4)) {
        match sums.len() {
            1 => avx512_rows::<1>(panel, rows, sums),
            2 => avx512_rows::<2>(panel, rows, sums),
            3 => avx512_rows::<3>(panel, rows, sums),
            _ => avx512_rows::<4>(panel, rows, sums),
        }
    }
}

#[target_feature(enable = "avx512f,avx512vnni")]
fn avx512_rows<const ROWS: usize>(panel: &[Step], quads: &[[u8; 4]], sums: &mut [Sums]) {
    let rows: [_; ROWS] = std::array::from_fn(|row| &quads[row * panel.len()..][..panel.len()]);
    let mut totals = [[_mm512_setzero_si512(); 4]; ROWS];
    for (at, step) in panel.iter().enumerate() {
        // SAFETY: both types are 256 bytes of plain integers.
        let weights = unsafe { transmute::<Step, [__m512i; 4]>(*step) };
        for row in 0..ROWS {
            let inputs = _mm512_set1_epi32(i32::from_le_bytes(rows[row][at]));
            for (total, weights) in totals[row].iter_mut().zip(weights) {
                *total = _mm512_dpbusd_epi32(*total, inputs, weights);
            }
        }
    }
    for (sums, totals) in sums.iter_mut().zip(totals) {
        // SAFETY: both types are 256 bytes of plain integers.
        *sums = unsafe { transmute::<[__m512i; 4], Sums>(totals) };
    }
}
