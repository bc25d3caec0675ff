// SPDX-License-Identifier: ISC

/**
 * The convolver's inner loops, once for each instruction set.
 *
 * Time is cut into blocks. What a block's input adds to its own output is worked out tap by tap, so
 * that nothing waits. What it adds to each later block is a product of spectra: uniformly
 * partitioned overlap-add, with a direct first partition.
 */

#ifndef USAT_CORE_DSP_CONVOLUTION_KERNELS_H
#define USAT_CORE_DSP_CONVOLUTION_KERNELS_H

#include "core/base/cpu.h"
#include "core/dsp/bus.h"

enum { USAT_PARTITION_FRAMES = 64 };

/** The left ear is their sum, and the right their difference. */
enum { USAT_MID_PATH, USAT_SIDE_PATH, USAT_N_PATHS };

/** A polynomial modulo z^64 - i: its coefficients or, after the FFT, its values at the roots. */
typedef struct {
  alignas(64) float real[USAT_PARTITION_FRAMES];
  float imaginary[USAT_PARTITION_FRAMES];
} UsatFftBlock;

/** Those of the FFT, in a binary tree from 1: see kernel_body.h. */
typedef struct {
  float cosines[USAT_PARTITION_FRAMES];
  float sines[USAT_PARTITION_FRAMES];
} UsatTwiddles;

/**
 * A signal with its filters. A filter is a row of blocks: the first has zeros for its real part and
 * the first taps for its imaginary part, and block p is the spectrum for the p-th block to come.
 */
typedef struct {
  const float* samples; ///< Of this block. Those that are yet to come are finite
  const UsatFftBlock* filters[USAT_N_PATHS]; ///< NULL where all taps are zero
} UsatVoice;

/** All are real-time safe. */
typedef struct {
  /** Transform blocks in place. */
  void (*fft)(const UsatTwiddles* twiddles, UsatFftBlock* blocks, uint32_t n_blocks);

  /** Write all that the voices' samples give to their own block, on one path. */
  void (*convolve_direct)(const UsatVoice* voices, uint32_t n_voices, uint32_t path, float* sums);

  /** Add what whole blocks give to the overlap-add spectra: both paths of each block to come. */
  void (*overlap_add)(const UsatTwiddles* twiddles, const UsatVoice* voices, uint32_t n_voices,
                      UsatFftBlock* overlaps, uint32_t n_overlaps);

  /** Transform both paths of one block back, in place. Their real parts are its samples. */
  void (*inverse_fft)(const UsatTwiddles* twiddles, UsatFftBlock* overlap);
} UsatConvolutionKernels;

extern const UsatConvolutionKernels usat_convolution_baseline;
extern const UsatConvolutionKernels usat_convolution_avx2;
extern const UsatConvolutionKernels usat_convolution_avx512;

#endif
