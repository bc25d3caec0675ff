// SPDX-License-Identifier: ISC

#include "core/binaural/built_in/equaliser.h"

#include "core/binaural/fourier.h"

enum { N_BINS = USAT_FOURIER_MAX_BINS };

#define HIGHEST_HZ 16000.0

/** Below the first, a head is too small to do more than delay. Above the second, all is measured.
 */
#define MODELLED_HZ 100.0
#define MEASURED_HZ 300.0

static void design_inverse(const UsatMeasurements* measured, const UsatFourier* fourier,
                           double bin_hz, float* inverse) {
  const uint32_t n_responses = USAT_N_EARS * measured->n_measurements;
  float powers[N_BINS] = {0};
  for (uint32_t i = 0; i < n_responses; ++i) {
    float spectrum[2 * N_BINS];
    usat_fourier_forward(fourier, measured->measurements[i / USAT_N_EARS].taps[i % USAT_N_EARS],
                         measured->n_taps, spectrum);
    usat_spectrum_add_powers(spectrum, 1.0f / (float)n_responses, powers, N_BINS);
  }
  float smoothed[N_BINS];
  usat_smooth_powers(powers, smoothed, N_BINS);
  for (uint32_t bin = 0; bin < N_BINS; ++bin) {
    powers[bin] = 1.0f / smoothed[(uint32_t)fmin(bin, HIGHEST_HZ / bin_hz)];
  }
  usat_minimum_phase(fourier, powers, inverse);
}

/** Fade to a pure delay: the one that the response has where it is still measured well. */
static void extend_bass(float* spectrum, double bin_hz) {
  const uint32_t top = (uint32_t)(MEASURED_HZ / bin_hz);
  // No response is so late that it lags by a whole turn there.
  const double top_rad = atan2((double)-spectrum[N_BINS + top], (double)-spectrum[top]) - USAT_PI;
  for (uint32_t bin = 0; bin < top; ++bin) {
    const double phase_rad = top_rad * (bin + 0.5) / (top + 0.5);
    const double x = fmax((bin + 0.5) * bin_hz - MODELLED_HZ, 0.0) / (MEASURED_HZ - MODELLED_HZ);
    const double share = x * x * (3.0 - 2.0 * x);
    const double gain = 1.0 + share * (hypotf(spectrum[bin], spectrum[N_BINS + bin]) - 1.0);
    spectrum[bin] = (float)(gain * cos(phase_rad));
    spectrum[N_BINS + bin] = (float)(gain * sin(phase_rad));
  }
}

void usat_equalise_diffuse_field(const UsatMeasurements* measured) {
  const double bin_hz = 0.5 * measured->sample_rate_hz / N_BINS;
  UsatFourier fourier;
  usat_fourier_init(&fourier, N_BINS);
  float inverse[2 * N_BINS];
  design_inverse(measured, &fourier, bin_hz, inverse);
  for (uint32_t i = 0; i < USAT_N_EARS * measured->n_measurements; ++i) {
    float* const taps = measured->measurements[i / USAT_N_EARS].taps[i % USAT_N_EARS];
    float spectrum[2 * N_BINS];
    usat_fourier_forward(&fourier, taps, measured->n_taps, spectrum);
    usat_spectrum_filter(spectrum, inverse, N_BINS);
    extend_bass(spectrum, bin_hz);
    usat_fourier_inverse(&fourier, spectrum, taps, measured->n_taps);
  }
}
