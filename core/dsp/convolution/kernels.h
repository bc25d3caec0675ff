// SPDX-License-Identifier: ISC

/**
 * The convolver's inner loops, once for each instruction set.
 *
 * Time is cut into blocks. What a block's input adds to its own output is worked out tap by tap, so
 * that nothing waits. What it adds to each later block is a product of spectra.
 */

#ifndef USAT_CORE_DSP_CONVOLUTION_KERNELS_H
#define USAT_CORE_DSP_CONVOLUTION_KERNELS_H

#include "core/base/cpu.h"
#include "core/dsp/bus.h"

enum { USAT_BLOCK_FRAMES = 64 };

/** The left ear is their sum, and the right their difference. */
enum { USAT_MID_PATH, USAT_SIDE_PATH, USAT_N_PATHS };

/** A polynomial modulo z^64 - i, as its coefficients or, transformed, as its values at the roots.
 */
typedef struct {
  alignas(64) float real[USAT_BLOCK_FRAMES];
  float imaginary[USAT_BLOCK_FRAMES];
} UsatBlock;

/** Those of the transform, in a binary tree from 1: see kernel_body.h. */
typedef struct {
  float cosines[USAT_BLOCK_FRAMES];
  float sines[USAT_BLOCK_FRAMES];
} UsatTwiddles;

/**
 * A signal with its filters. A filter is a row of blocks: the first has zeros for its real part and
 * the first taps for its imaginary part, and block p is the spectrum for the p-th block to come.
 */
typedef struct {
  const float* samples;                   ///< Of this block. Those that are yet to come are finite
  const UsatBlock* filters[USAT_N_PATHS]; ///< NULL where all taps are zero
} UsatVoice;

/** All are real-time safe. */
typedef struct {
  /** Transform blocks in place. */
  void (*transform)(const UsatTwiddles* twiddles, UsatBlock* blocks, uint32_t n_blocks);

  /** Write all that the voices' samples give to their own block, on one path. */
  void (*sum_now)(const UsatVoice* voices, uint32_t n_voices, uint32_t path, float* sums);

  /** Add what whole blocks give to `futures`, which has both paths for each block to come. */
  void (*add_futures)(const UsatTwiddles* twiddles, const UsatVoice* voices, uint32_t n_voices,
                      UsatBlock* futures, uint32_t n_futures);

  /** Transform both paths of a future back, in place. Their real parts are its samples. */
  void (*realise)(const UsatTwiddles* twiddles, UsatBlock* future);
} UsatConvolutionKernels;

extern const UsatConvolutionKernels usat_convolution_baseline;
extern const UsatConvolutionKernels usat_convolution_avx2;
extern const UsatConvolutionKernels usat_convolution_avx512;

#endif
