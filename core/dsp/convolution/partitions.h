// SPDX-License-Identifier: ISC

/** A pair of HRIRs, cut into the partitions that the kernels take. */

#ifndef USAT_CORE_DSP_CONVOLUTION_PARTITIONS_H
#define USAT_CORE_DSP_CONVOLUTION_PARTITIONS_H

#include "core/base/attributes.h"
#include "core/dsp/convolution/kernels.h"

typedef struct {
  const UsatConvolutionKernels* kernels;
  UsatTwiddles twiddles;
  uint32_t n_taps;
  uint32_t n_overlaps; ///< How many later blocks the input of a block reaches
} UsatPartitioning;

void usat_partitioning_init(UsatPartitioning* partitioning, UsatSimdLevel level, uint32_t n_taps);

/** How many blocks the filters of one voice take. */
static inline uint32_t usat_partitioning_n_blocks(const UsatPartitioning* partitioning) {
  return USAT_N_PATHS * (1 + partitioning->n_overlaps);
}

/** Give a voice the filters for the left and then the right ear's `taps`, made in `blocks`. */
USAT_REALTIME void usat_partition(const UsatPartitioning* partitioning, const float* taps,
                                  float gain, UsatFftBlock* blocks, UsatVoice* voice);

#endif
