// SPDX-License-Identifier: ISC

/** The kernels in the shape that AVX-512 gives them, for any processor to run. */

#define USAT_LANES 16
#define TILE_VECTORS 4
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))

#include "core/dsp/kernels/filtering.h"
#include "core/dsp/kernels/mixing.h"
#include "core/dsp/kernels/rotating.h"

const UsatKernels kernels_sixteen = {copy_in, copy_out,   clear_out, mix,
                                     blend,   add_ramped, filter,    rotate};
