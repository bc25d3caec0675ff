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

#include "core/dsp/kernels/filtering.h"
#include "core/dsp/kernels/mixing.h"
#include "core/dsp/kernels/rotating.h"

const UsatKernels usat_kernels_baseline = {copy_in, copy_out,   clear_out, mix,
                                           blend,   add_ramped, filter,    rotate};
