// SPDX-License-Identifier: ISC

#define USAT_LANES 4

#ifdef __aarch64__
#include <arm_neon.h>
#define TILE_VECTORS 4
#define MULTIPLY_ADD(a, b, c) vfmaq_f32(c, a, b)
#else
#define TILE_VECTORS 2
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
#endif

#include "core/dsp/simd/filtering.h"
#include "core/dsp/simd/mixing.h"
#include "core/dsp/simd/turning.h"

const UsatKernels usat_kernels_baseline = {copy_in, copy_out, mix,       blend,
                                           spread,  split,    high_pass, rotate};
