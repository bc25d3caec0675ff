// SPDX-License-Identifier: ISC

#define USAT_LANES 4

#include "core/binaural/fit/mixing_body.h"

void usat_mix_spectra_baseline(const UsatSpectrumMix* mix) {
  mix_spectra(mix);
}
