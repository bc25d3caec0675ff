// SPDX-License-Identifier: ISC

#include "core/binaural/measurements.h"

#include "core/base/matrix.h"
#include "core/binaural/fft.h"
#include "core/binaural/resampler.h"
#include "core/binaural/thinning.h"

#include <stdlib.h>
#include <string.h>

enum {
  N_LEAD_TAPS = 12,   ///< Left before the earliest sound, for the ringing of a resampler
  N_MARGIN_TAPS = 32, ///< Resampled on each side of the taps that are kept
  N_EXCERPT_TAPS = USAT_HRIR_N_TAPS + 2 * N_MARGIN_TAPS,
  MAX_SOURCE_TAPS = N_EXCERPT_TAPS * (USAT_MEASURED_MAX_RATE_HZ / USAT_HRIR_RATE_HZ),
  MAX_DELAY_TAPS = 1000000,
};

/** An anechoic measurement has less than -25 dB of its energy later than 10 ms after its onset. */
#define REVERBERATION_START_S 0.01
#define REVERBERATION_RATIO 0.003

/** An HRTF set under construction. */
typedef struct {
  const UsatMeasurements* measured;
  const UsatMeasurement* kept[USAT_HRTF_MAX_DIRECTIONS];
  float peak; ///< Of all that are kept
  UsatFft fft;
  UsatHrtf parts;
  UsatHrtfPoint points[USAT_HRTF_MAX_DIRECTIONS];
  float hrirs[USAT_HRTF_MAX_DIRECTIONS * USAT_N_EARS][USAT_HRIR_N_TAPS];
  int16_t steps[USAT_HRTF_MAX_DIRECTIONS * USAT_N_EARS * USAT_HRIR_N_TAPS];
} Builder;

static bool is_finite(const UsatMeasurement* measurement, uint32_t n_taps) {
  bool is_in_range = true;
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    is_in_range &= fabsf(measurement->delays[ear]) < MAX_DELAY_TAPS;
    for (uint32_t i = 0; i < n_taps; ++i) {
      is_in_range &= (bool)isfinite(measurement->taps[ear][i]);
    }
  }
  return is_in_range;
}

static UsatStatus check(const UsatMeasurements* measured, UsatError* error) {
  const double rate_hz = measured->sample_rate_hz;
  if (!(rate_hz >= USAT_MEASURED_MIN_RATE_HZ && rate_hz <= USAT_MEASURED_MAX_RATE_HZ)) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "its sample rate is %g Hz; the limits are %d and %d",
                     rate_hz, USAT_MEASURED_MIN_RATE_HZ, USAT_MEASURED_MAX_RATE_HZ);
  }
  if (!measured->n_measurements || measured->n_measurements > USAT_MEASURED_MAX_DIRECTIONS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "it has %u directions; the limits are 1 and %d",
                     measured->n_measurements, USAT_MEASURED_MAX_DIRECTIONS);
  }
  for (uint32_t i = 0; i < measured->n_measurements; ++i) {
    const double distance = usat_length(measured->measurements[i].position);
    if (!(distance > 0.0 && isfinite(distance))) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "measurement %u has no direction", i + 1);
    }
    if (!is_finite(&measured->measurements[i], measured->n_taps)) {
      return USAT_FAIL(error, USAT_ERROR_INVALID,
                       "measurement %u holds a number that is not finite", i + 1);
    }
  }
  return USAT_OK;
}

static float peak_of(const float* taps, size_t n_taps, float peak) {
  for (size_t i = 0; i < n_taps; ++i) {
    peak = fabsf(taps[i]) > peak ? fabsf(taps[i]) : peak;
  }
  return peak;
}

/** When the first sound arrives, in the file's taps. The far ears' noise stays below the threshold.
 */
static double earliest_onset(const Builder* builder) {
  double earliest = INFINITY;
  for (uint32_t i = 0; i < builder->parts.n_points * USAT_N_EARS; ++i) {
    const UsatMeasurement* const measurement = builder->kept[i / USAT_N_EARS];
    for (uint32_t tap = 0; tap < builder->measured->n_taps; ++tap) {
      if (fabsf(measurement->taps[i % USAT_N_EARS][tap]) >= 0.1f * builder->peak) {
        earliest = fmin(earliest, (double)tap + measurement->delays[i % USAT_N_EARS]);
        break;
      }
    }
  }
  return earliest;
}

static bool has_reverberation(const Builder* builder, double onset) {
  const double late = onset + REVERBERATION_START_S * builder->measured->sample_rate_hz;
  double energies[2] = {0};
  for (uint32_t i = 0; i < builder->parts.n_points * USAT_N_EARS; ++i) {
    const UsatMeasurement* const measurement = builder->kept[i / USAT_N_EARS];
    for (uint32_t tap = 0; tap < builder->measured->n_taps; ++tap) {
      const double value = measurement->taps[i % USAT_N_EARS][tap];
      energies[(double)tap + measurement->delays[i % USAT_N_EARS] > late] += value * value;
    }
  }
  return energies[1] > REVERBERATION_RATIO * energies[0];
}

static UsatStatus resample(Builder* builder, UsatError* error) {
  const UsatMeasurements* const measured = builder->measured;
  const double ratio = USAT_HRIR_RATE_HZ / measured->sample_rate_hz;
  const uint32_t n_sources = 16 * (uint32_t)ceil(N_EXCERPT_TAPS / ratio / 16);
  UsatResampler resampler;
  const UsatStatus status =
      usat_resampler_init(&resampler, n_sources, N_EXCERPT_TAPS, ratio, error);
  const double lead = fmax(ceil(N_LEAD_TAPS / ratio), N_LEAD_TAPS / 2.0);
  const double onset = earliest_onset(builder);
  builder->parts.is_reverberation_cut = has_reverberation(builder, onset);
  const double start = floor(onset) - lead - round(N_MARGIN_TAPS / ratio);
  for (uint32_t i = 0; !status && i < builder->parts.n_points * USAT_N_EARS; ++i) {
    const UsatMeasurement* const measurement = builder->kept[i / USAT_N_EARS];
    float sources[MAX_SOURCE_TAPS] = {0};
    float excerpt[N_EXCERPT_TAPS];
    usat_add_delayed(sources, n_sources, measurement->taps[i % USAT_N_EARS], measured->n_taps,
                     1.0f / builder->peak, (float)(measurement->delays[i % USAT_N_EARS] - start));
    usat_resample(&resampler, sources, excerpt);
    memcpy(builder->hrirs[i], excerpt + N_MARGIN_TAPS, sizeof builder->hrirs[i]);
    usat_fade_out(builder->hrirs[i]);
  }
  usat_resampler_clear(&resampler);
  return status;
}

/** The time of arrival: where an HRIR's cross-correlation with its minimum-phase version peaks. */
static float find_delay(const UsatFft* fft, const float* taps) {
  float spectrum[USAT_SPECTRUM_SIZE];
  float minimum_phase[USAT_SPECTRUM_SIZE];
  float powers[USAT_N_BINS] = {0};
  usat_fft_forward(fft, taps, spectrum);
  usat_spectrum_add_powers(spectrum, 1.0f, powers);
  const float floor_power = 1e-6f * peak_of(powers, USAT_N_BINS, 1e-12f);
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    powers[bin] += floor_power;
  }
  usat_minimum_phase(fft, powers, minimum_phase);
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    minimum_phase[USAT_N_BINS + bin] *= -1.0f;
  }
  usat_spectrum_filter(spectrum, minimum_phase);

  float correlation[USAT_HRIR_N_TAPS];
  usat_fft_inverse(fft, spectrum, correlation);
  for (uint32_t lag = 0; lag < USAT_HRIR_N_TAPS; ++lag) {
    correlation[lag] = fabsf(correlation[lag]);
  }
  return usat_peak_position(correlation, USAT_HRIR_N_TAPS);
}

static void place_points(Builder* builder) {
  for (uint32_t i = 0; i < builder->parts.n_points; ++i) {
    const UsatVector direction = usat_unit(builder->kept[i]->position);
    UsatHrtfPoint* const point = &builder->points[i];
    *point = (UsatHrtfPoint){(float)direction.x, (float)direction.y, (float)direction.z, {0}};
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      point->delays[ear] = find_delay(&builder->fft, builder->hrirs[i * USAT_N_EARS + ear]);
    }
  }
}

/** Whether this point's right HRIR is the left one of its mirror image. */
static bool has_mirror_image(const Builder* builder, uint32_t point) {
  const UsatMeasurements* const measured = builder->measured;
  const UsatMeasurement* const own = builder->kept[point];
  const UsatVector image = usat_mirrored(usat_unit(own->position), USAT_MIRROR_LEFT_RIGHT);
  for (uint32_t i = 0; i < measured->n_measurements; ++i) {
    const UsatMeasurement* const other = &measured->measurements[i];
    bool is_same = usat_dot(other->position, image) > 0.9999 * usat_length(other->position) &&
                   other->delays[USAT_LEFT_EAR] == own->delays[USAT_RIGHT_EAR];
    for (uint32_t tap = 0; is_same && tap < measured->n_taps; ++tap) {
      is_same = fabsf(other->taps[USAT_LEFT_EAR][tap] - own->taps[USAT_RIGHT_EAR][tap]) <
                1e-4f * builder->peak;
    }
    if (is_same) {
      return true;
    }
  }
  return false;
}

static bool is_symmetric(const Builder* builder) {
  for (uint32_t i = 0; i < builder->parts.n_points; ++i) {
    if (!has_mirror_image(builder, i)) {
      return false;
    }
  }
  return true;
}

/** The power that pink noise from 200 Hz to 16 kHz has in both ears, on average. */
static double mean_power(const Builder* builder) {
  float powers[USAT_N_BINS] = {0};
  for (uint32_t i = 0; i < builder->parts.n_points * USAT_N_EARS; ++i) {
    float spectrum[USAT_SPECTRUM_SIZE];
    usat_fft_forward(&builder->fft, builder->hrirs[i], spectrum);
    usat_spectrum_add_powers(spectrum, 1.0f / (float)builder->parts.n_points, powers);
  }
  double sum = 0.0;
  double n_octaves = 0.0;
  for (uint32_t bin = (uint32_t)(200 / USAT_BIN_HZ); bin < (uint32_t)(16000 / USAT_BIN_HZ); ++bin) {
    sum += powers[bin] / (bin + 0.5);
    n_octaves += 1.0 / (bin + 0.5);
  }
  return sum / n_octaves;
}

static void quantise(Builder* builder) {
  UsatHrtf* const parts = &builder->parts;
  const double level = sqrt(mean_power(builder));
  for (uint32_t i = 1; parts->n_ears == 1 && i < parts->n_points; ++i) {
    memcpy(builder->hrirs[i], builder->hrirs[USAT_N_EARS * i], sizeof builder->hrirs[i]);
  }
  const size_t n_taps = (size_t)parts->n_points * parts->n_ears * USAT_HRIR_N_TAPS;
  parts->tap_scale =
      (float)(usat_quantise_hrirs((const float*)builder->hrirs, n_taps, builder->steps) / level);
}

static UsatStatus complete(Builder* builder, UsatError* error) {
  UsatStatus status =
      usat_thin_measurements(builder->measured, builder->kept, &builder->parts.n_points, error);
  if (status) {
    return status;
  }
  for (uint32_t i = 0; i < builder->parts.n_points * USAT_N_EARS; ++i) {
    builder->peak = peak_of(builder->kept[i / USAT_N_EARS]->taps[i % USAT_N_EARS],
                            builder->measured->n_taps, builder->peak);
  }
  status = builder->peak > 1e-20f ? resample(builder, error)
                                  : USAT_FAIL(error, USAT_ERROR_INVALID, "its HRIRs are silent");
  if (!status) {
    usat_fft_init(&builder->fft);
    place_points(builder);
    builder->parts.n_ears = is_symmetric(builder) ? 1 : USAT_N_EARS;
    quantise(builder);
  }
  return status;
}

UsatStatus usat_hrtf_of_measurements(const UsatMeasurements* measured,
                                     const char name[USAT_HRTF_NAME_SIZE], const UsatHrtf** hrtf,
                                     UsatError* error) {
  *hrtf = NULL;
  UsatStatus status = check(measured, error);
  if (status) {
    return status;
  }
  Builder* const builder = calloc(1, sizeof *builder);
  if (!builder) {
    return USAT_FAIL_MEMORY(error);
  }
  builder->measured = measured;
  builder->parts = (UsatHrtf){.points = builder->points, .taps = builder->steps};
  memcpy(builder->parts.name, name, USAT_HRTF_NAME_SIZE);
  status = complete(builder, error);
  if (!status) {
    status = usat_hrtf_new(&builder->parts, hrtf, error);
  }
  free(builder);
  return status;
}
