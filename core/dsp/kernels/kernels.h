// SPDX-License-Identifier: ISC

/**
 * The inner loops, once for each instruction set. They differ by rounding alone from the plain C in
 * tests/dsp/kernels_plain.c. Each gives the same bits however a signal is cut into chunks.
 */

#ifndef USAT_CORE_DSP_KERNELS_KERNELS_H
#define USAT_CORE_DSP_KERNELS_KERNELS_H

#include "core/base/cpu.h"
#include "core/dsp/bus.h"
#include "core/dsp/filters.h"
#include "core/dsp/mix.h"
#include "core/dsp/scene/rotator.h"

#include <stdint.h>

/** All are real-time safe, and take up to USAT_CHUNK_FRAMES frames. Weights have that many. */
typedef struct {
  /**
   * Read a host's buffers from frame `start` on. They may be NULL or unaligned, and no frame beyond
   * the last is touched. NaN, and samples beyond USAT_SAMPLE_LIMIT, become silence.
   */
  void (*copy_in)(UsatChannel* bus, const float* const* inputs, uint32_t n_channels, uint32_t start,
                  uint32_t n_frames);

  /** The reverse, with the same care, at a gain for each channel. NULL buffers are skipped. */
  void (*copy_out)(float* const* outputs, const UsatChannel* bus, const float* gains,
                   uint32_t n_channels, uint32_t start, uint32_t n_frames);

  /** Silence a host's buffers, but for those that are NULL. It alone takes any number of frames. */
  void (*clear_out)(float* const* outputs, uint32_t n_channels, uint32_t n_frames);

  /** Write a channel of `targets` for each row of the mix. The buses are apart. */
  void (*mix)(const UsatMix* mix, const UsatChannel* sources, UsatChannel* targets,
              uint32_t n_frames);

  /** Make `to` a blend that is `from` at a weight of 0, and `to` at 1. */
  void (*blend)(UsatChannel* to, const UsatChannel* from, uint32_t n_channels, const float* weights,
                uint32_t n_frames);

  /** Add one signal to each channel, at a gain that is `from` at a weight of 0, and `to` at 1. */
  void (*add_ramped)(UsatChannel* bus, uint32_t n_channels, const float* signal, const float* from,
                     const float* to, const float* weights, uint32_t n_frames);

  /**
   * Pass each channel's samples through its own cascade, tuned by `high_pass`, and then through a
   * fourth-order Linkwitz-Riley crossover. Either filter may be NULL. After a crossover the samples
   * are the sum of both bands, which is an all-pass, so the high band is that less the low band.
   */
  void (*filter)(const UsatCascade* cascade, UsatFilter* high_pass, UsatFilter* crossover,
                 UsatChannel* bus, uint32_t n_channels, uint32_t n_frames);

  /** Rotate harmonics about z, in place, perhaps after an exchange of y and z. */
  void (*rotate)(const UsatRotator* rotator, const UsatChunkAngles* angles, bool exchanges,
                 UsatChannel* bus, uint32_t n_frames);
} UsatKernels;

/** `level` must not be above usat_simd_level(). */
const UsatKernels* usat_kernels(UsatSimdLevel level);

extern const UsatKernels usat_kernels_baseline;
extern const UsatKernels usat_kernels_avx2;
extern const UsatKernels usat_kernels_avx512;

#endif
