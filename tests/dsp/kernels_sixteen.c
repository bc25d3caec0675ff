// SPDX-License-Identifier: ISC

/** The kernels in the shape that AVX-512 gives them, for any processor to run. */

#define USAT_LANES 16
#define TILE_VECTORS 4
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))

#include "core/dsp/simd/filtering.h"
#include "core/dsp/simd/mixing.h"
#include "core/dsp/simd/turning.h"

const UsatKernels kernels_sixteen = {copy_in, copy_out, mix,       blend,
                                     spread,  split,    high_pass, rotate};
