// SPDX-License-Identifier: ISC

#include <immintrin.h>

#define USAT_LANES 16
#define TILE_VECTORS 4
#define MULTIPLY_ADD _mm512_fmadd_ps

#include "core/dsp/kernels/filtering.h"
#include "core/dsp/kernels/mixing.h"
#include "core/dsp/kernels/rotating.h"

const UsatKernels usat_kernels_avx512 = {copy_in, copy_out,   clear_out, mix,
                                         blend,   add_ramped, filter,    rotate};
