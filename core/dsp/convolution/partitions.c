// SPDX-License-Identifier: ISC

#include "core/dsp/convolution/partitions.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

void usat_partitioning_init(UsatPartitioning* partitioning, UsatSimdLevel level, uint32_t n_taps) {
  static const UsatConvolutionKernels* const by_level[] = {
      [USAT_SIMD_PLAIN] = &usat_convolution_baseline,
      [USAT_SIMD_BASELINE] = &usat_convolution_baseline,
#ifdef __x86_64__
      [USAT_SIMD_AVX2] = &usat_convolution_avx2,
      [USAT_SIMD_AVX512] = &usat_convolution_avx512,
#endif
  };
  const uint32_t n_overlaps = (n_taps + USAT_PARTITION_FRAMES - 2) / USAT_PARTITION_FRAMES;
  *partitioning = (UsatPartitioning){
      .kernels = by_level[level], .n_taps = n_taps, .n_overlaps = usat_larger(n_overlaps, 1)};

  // The square of the first twiddle is i. Those of a twiddle's children are it and its negative.
  double angles_rad[USAT_PARTITION_FRAMES] = {USAT_PI / 2};
  for (uint32_t node = 1; node < USAT_PARTITION_FRAMES; ++node) {
    angles_rad[node] = (angles_rad[node / 2] + (node > 1 && node % 2 ? USAT_PI : 0.0)) / 2;
    partitioning->twiddles.cosines[node] = (float)cos(angles_rad[node]);
    partitioning->twiddles.sines[node] = (float)sin(angles_rad[node]);
  }
}

/**
 * An input frame reaches the frames of a later block through the taps on both sides of that block's
 * lag. The earlier taps wrap round, which multiplies them by i, and so go in as imaginary parts.
 * Returns whether any tap is not zero.
 */
static bool cut(const UsatPartitioning* partitioning, const float* taps, float gain,
                float right_sign, UsatFftBlock* filter) {
  const float scale = 1.0f / USAT_PARTITION_FRAMES;
  const uint32_t n_taps = partitioning->n_taps;
  bool is_heard = false;
  memset(filter, 0, (1 + partitioning->n_overlaps) * sizeof *filter);
  for (uint32_t i = 0; i < n_taps; ++i) {
    const float tap = gain * (taps[i] + right_sign * taps[n_taps + i]);
    const uint32_t block = i / USAT_PARTITION_FRAMES;
    const uint32_t frame = i % USAT_PARTITION_FRAMES;
    is_heard |= tap != 0.0f;
    if (block) {
      filter[block].real[frame] = scale * tap;
    } else {
      filter->imaginary[frame] = tap;
    }
    if (frame) {
      filter[block + 1].imaginary[frame] = -scale * tap;
    }
  }
  return is_heard;
}

void usat_partition(const UsatPartitioning* partitioning, const float* taps, float gain,
                    UsatFftBlock* blocks, UsatVoice* voice) {
  for (uint32_t path = 0; path < USAT_N_PATHS; ++path) {
    UsatFftBlock* const filter = blocks + path * (1 + partitioning->n_overlaps);
    const bool is_heard =
        cut(partitioning, taps, gain / 2, path == USAT_MID_PATH ? 1.0f : -1.0f, filter);
    if (is_heard) {
      partitioning->kernels->fft(&partitioning->twiddles, filter + 1, partitioning->n_overlaps);
    }
    voice->filters[path] = is_heard ? filter : NULL;
  }
}
