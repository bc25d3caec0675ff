// SPDX-License-Identifier: ISC

#include "core/binaural/equaliser.h"

#include "core/binaural/fft.h"
#include "core/binaural/interpolation.h"

#include <complex.h>

/** Measurements are trusted from this bin up, 420 Hz. Below it the bass is modelled. */
enum { ANCHOR_BIN = 4 };

#define MAX_EQUALISED_HZ 16000.0
#define MAX_JUDGED_HZ 12000.0

/** Limits the boost to 25 dB, where a set holds little but noise. */
#define MIN_POWER 3e-3f

/** The density of a grid is counted within this angle. */
#define DENSITY_RADIUS_DEG 20.0

/** Of each ear at 0 Hz, where the two share the source's power equally. */
#define DC_GAIN 0.70710678

typedef struct {
  const UsatHrtf* hrtf;
  UsatFft fft;
  float inverse[USAT_SPECTRUM_SIZE]; ///< Of the diffuse-field response, with minimum phase
  double complex common;             ///< The sum of excess() over all equalised HRIRs
} Equaliser;

static void get_spectrum(const Equaliser* equaliser, uint32_t index, float* spectrum) {
  const UsatHrtf* const hrtf = equaliser->hrtf;
  for (uint32_t tap = 0; tap < USAT_HRIR_N_TAPS; ++tap) {
    spectrum[tap] = hrtf->tap_scale * (float)hrtf->taps[index * USAT_HRIR_N_TAPS + tap];
  }
  usat_fft_forward(&equaliser->fft, spectrum, spectrum);
}

static double complex anchor_value(const float* spectrum) {
  return spectrum[ANCHOR_BIN] + I * spectrum[USAT_N_BINS + ANCHOR_BIN];
}

/** The phase lag, at the anchor, of an HRIR's time of arrival. */
static double lag_rad(const UsatHrtf* hrtf, uint32_t index) {
  const double delay = hrtf->points[index / hrtf->n_ears].delays[index % hrtf->n_ears];
  return USAT_PI * (ANCHOR_BIN + 0.5) / USAT_N_BINS * delay;
}

/** An HRTF's value at the anchor, with its time of arrival taken out. */
static double complex excess(const UsatHrtf* hrtf, uint32_t index, const float* spectrum) {
  return anchor_value(spectrum) * cexp(I * lag_rad(hrtf, index));
}

/** Less than 1 where the grid is denser than an even one, as many are at the poles. */
static float weight_of(const UsatHrtf* hrtf, const UsatHrtfPoint* point) {
  const double min_cosine = cos(usat_radians(DENSITY_RADIUS_DEG));
  uint32_t n_near = 0;
  for (const UsatHrtfPoint* other = hrtf->points; other < hrtf->points + hrtf->n_points; ++other) {
    n_near += usat_dot(usat_hrtf_direction(point), usat_hrtf_direction(other)) > min_cosine;
  }
  return (float)fmin(hrtf->n_points * (1.0 - min_cosine) / 2 / n_near, 1.0);
}

/** Returns the colouration that the inverse removes. */
static float design_inverse(Equaliser* equaliser) {
  const UsatHrtf* const hrtf = equaliser->hrtf;
  float powers[USAT_N_BINS] = {0};
  float total_weight = 0.0f;
  for (uint32_t point = 0; point < hrtf->n_points; ++point) {
    const float weight = weight_of(hrtf, &hrtf->points[point]);
    for (uint32_t index = point * hrtf->n_ears; index < (point + 1) * hrtf->n_ears; ++index) {
      float spectrum[USAT_SPECTRUM_SIZE];
      get_spectrum(equaliser, index, spectrum);
      usat_spectrum_add_powers(spectrum, weight, powers);
      equaliser->common += excess(hrtf, index, spectrum);
      total_weight += weight / USAT_N_EARS;
    }
  }
  float smoothed[USAT_N_BINS];
  usat_smooth_powers(powers, smoothed);
  float colouration_db = 0.0f;
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    const float power = smoothed[(uint32_t)fmin(bin, MAX_EQUALISED_HZ / USAT_BIN_HZ)];
    powers[bin] = 1.0f / fmaxf(power / total_weight, MIN_POWER);
    if (bin && bin < MAX_JUDGED_HZ / USAT_BIN_HZ) {
      colouration_db = fmaxf(colouration_db, fabsf(10.0f * log10f(powers[bin])));
    }
  }
  usat_minimum_phase(&equaliser->fft, powers, equaliser->inverse);
  equaliser->common *= anchor_value(equaliser->inverse);
  return colouration_db;
}

/**
 * Below the anchor a head does little but delay. So the bass keeps the ITD that it has there, while
 * its ILD fades out towards 0 Hz, and so does the phase shift that all directions share.
 */
static void model_bass(const Equaliser* equaliser, uint32_t index, float* spectrum) {
  const double polarity = creal(equaliser->common) < 0.0 ? -1.0 : 1.0;
  const double complex anchor = excess(equaliser->hrtf, index, spectrum);
  const double own_rad = carg(anchor * conj(equaliser->common)) - lag_rad(equaliser->hrtf, index);
  const double common_rad = carg(polarity * equaliser->common);
  for (uint32_t bin = 0; bin < ANCHOR_BIN; ++bin) {
    const double x = (bin + 0.5) / (ANCHOR_BIN + 0.5);
    const double gain = polarity * (DC_GAIN + x * (cabs(anchor) - DC_GAIN));
    const double phase_rad = x * own_rad + x * x * x * common_rad;
    spectrum[bin] = (float)(gain * cos(phase_rad));
    spectrum[USAT_N_BINS + bin] = (float)(gain * sin(phase_rad));
  }
}

/**
 * The modelled bass rings before the onset, and truncation takes more of that from the near ear
 * than from the far one. A minimum-phase filter, which has no such ringing, restores its level.
 */
static void truncate_keeping_bass(const UsatFft* fft, float* spectrum, float* hrir) {
  float wanted[USAT_N_BINS] = {0};
  float ratios[USAT_N_BINS] = {0};
  usat_spectrum_add_powers(spectrum, 1.0f, wanted);
  usat_truncated_hrir(fft, spectrum, hrir);
  usat_fft_forward(fft, hrir, spectrum);
  usat_spectrum_add_powers(spectrum, 1.0f, ratios);
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    ratios[bin] =
        bin <= ANCHOR_BIN + 1 ? (wanted[bin] + MIN_POWER) / (ratios[bin] + MIN_POWER) : 1.0f;
  }
  float correction[USAT_SPECTRUM_SIZE];
  usat_minimum_phase(fft, ratios, correction);
  usat_spectrum_filter(spectrum, correction);
  usat_truncated_hrir(fft, spectrum, hrir);
}

float usat_equalise_diffuse_field(const UsatHrtf* hrtf, float* hrirs) {
  Equaliser equaliser = {.hrtf = hrtf};
  usat_fft_init(&equaliser.fft);
  const float colouration_db = design_inverse(&equaliser);
  for (uint32_t index = 0; index < hrtf->n_points * hrtf->n_ears; ++index) {
    float spectrum[USAT_SPECTRUM_SIZE];
    get_spectrum(&equaliser, index, spectrum);
    usat_spectrum_filter(spectrum, equaliser.inverse);
    model_bass(&equaliser, index, spectrum);
    truncate_keeping_bass(&equaliser.fft, spectrum, hrirs + index * USAT_HRIR_N_TAPS);
  }
  return colouration_db;
}
