// SPDX-License-Identifier: ISC

#define USAT_LANES 16

#include "core/binaural/fit/mixing_body.h"

void usat_mix_spectra_avx512(const UsatSpectrumMix* mix) {
  mix_spectra(mix);
}
