// SPDX-License-Identifier: ISC

#define USAT_LANES 16

#include "core/dsp/convolution/kernel_body.h"

const UsatConvolutionKernels usat_convolution_avx512 = {fft, convolve_direct, overlap_add,
                                                        inverse_fft};
