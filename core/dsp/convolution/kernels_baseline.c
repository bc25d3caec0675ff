// SPDX-License-Identifier: ISC

#define USAT_LANES 4

#include "core/dsp/convolution/kernel_body.h"

const UsatConvolutionKernels usat_convolution_baseline = {fft, convolve_direct, overlap_add,
                                                          inverse_fft};
