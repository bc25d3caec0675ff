// SPDX-License-Identifier: ISC

#include "core/binaural/measurements.h"

#include "core/base/matrix.h"
#include "core/binaural/fourier.h"
#include "core/binaural/resampler.h"
#include "core/binaural/thinning.h"

#include <stdlib.h>
#include <string.h>

enum {
  N_LEAD_TAPS = 12,   ///< Left before the earliest sound, for the ringing of a resampler
  N_MARGIN_TAPS = 32, ///< Resampled on each side of the taps that are kept
  N_EXCERPT_TAPS = USAT_HEAD_N_TAPS + 2 * N_MARGIN_TAPS,
  MAX_SOURCE_TAPS = N_EXCERPT_TAPS * (USAT_MEASURED_MAX_RATE_HZ / USAT_HEAD_RATE_HZ),
  MAX_DELAY_TAPS = 1000000,
};

/** A head in the making. */
typedef struct {
  const UsatMeasurements* measured;
  const UsatMeasurement* kept[USAT_HEAD_MAX_DIRECTIONS];
  float peak; ///< Of all that are kept
  UsatFourier fourier;
  UsatHead parts;
  UsatHeadPoint points[USAT_HEAD_MAX_DIRECTIONS];
  float responses[USAT_HEAD_MAX_DIRECTIONS * USAT_N_EARS][USAT_HEAD_N_TAPS];
  int16_t steps[USAT_HEAD_MAX_DIRECTIONS * USAT_N_EARS * USAT_HEAD_N_TAPS];
} Draft;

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

/** When the first sound arrives, in the file's taps. The far ears' noise stays below the bar. */
static double earliest_onset(const Draft* draft) {
  double earliest = INFINITY;
  for (uint32_t i = 0; i < draft->parts.n_points * USAT_N_EARS; ++i) {
    const UsatMeasurement* const measurement = draft->kept[i / USAT_N_EARS];
    for (uint32_t tap = 0; tap < draft->measured->n_taps; ++tap) {
      if (fabsf(measurement->taps[i % USAT_N_EARS][tap]) >= 0.1f * draft->peak) {
        earliest = fmin(earliest, (double)tap + measurement->delays[i % USAT_N_EARS]);
        break;
      }
    }
  }
  return earliest;
}

static UsatStatus resample(Draft* draft, UsatError* error) {
  const UsatMeasurements* const measured = draft->measured;
  const double ratio = USAT_HEAD_RATE_HZ / measured->sample_rate_hz;
  const uint32_t n_sources = 16 * (uint32_t)ceil(N_EXCERPT_TAPS / ratio / 16);
  UsatResampler resampler;
  const UsatStatus status =
      usat_resampler_init(&resampler, n_sources, N_EXCERPT_TAPS, ratio, error);
  const double lead = fmax(ceil(N_LEAD_TAPS / ratio), N_LEAD_TAPS / 2.0);
  const double start = floor(earliest_onset(draft)) - lead - round(N_MARGIN_TAPS / ratio);
  for (uint32_t i = 0; !status && i < draft->parts.n_points * USAT_N_EARS; ++i) {
    const UsatMeasurement* const measurement = draft->kept[i / USAT_N_EARS];
    float sources[MAX_SOURCE_TAPS] = {0};
    float excerpt[N_EXCERPT_TAPS];
    usat_add_delayed(sources, n_sources, measurement->taps[i % USAT_N_EARS], measured->n_taps,
                     1.0f / draft->peak, (float)(measurement->delays[i % USAT_N_EARS] - start));
    usat_resample(&resampler, sources, excerpt);
    memcpy(draft->responses[i], excerpt + N_MARGIN_TAPS, sizeof draft->responses[i]);
    usat_fade_out(draft->responses[i]);
  }
  usat_resampler_clear(&resampler);
  return status;
}

/** Where a response is most like its minimum-phase self, between taps too. */
static float find_delay(const UsatFourier* fourier, const float* taps) {
  float spectrum[USAT_SPECTRUM_SIZE];
  float earliest[USAT_SPECTRUM_SIZE];
  float powers[USAT_N_BINS] = {0};
  usat_fourier_forward(fourier, taps, USAT_HEAD_N_TAPS, spectrum);
  usat_spectrum_add_powers(spectrum, 1.0f, powers, USAT_N_BINS);
  const float least = 1e-6f * peak_of(powers, USAT_N_BINS, 1e-12f);
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    powers[bin] += least;
  }
  usat_minimum_phase(fourier, powers, earliest);
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    earliest[USAT_N_BINS + bin] *= -1.0f;
  }
  usat_spectrum_filter(spectrum, earliest, USAT_N_BINS);

  float likeness[USAT_HEAD_N_TAPS];
  usat_fourier_inverse(fourier, spectrum, likeness, USAT_HEAD_N_TAPS);
  for (uint32_t lag = 0; lag < USAT_HEAD_N_TAPS; ++lag) {
    likeness[lag] = fabsf(likeness[lag]);
  }
  return usat_peak_position(likeness, USAT_HEAD_N_TAPS);
}

static void place_points(Draft* draft) {
  for (uint32_t i = 0; i < draft->parts.n_points; ++i) {
    const UsatVector direction = usat_unit(draft->kept[i]->position);
    UsatHeadPoint* const point = &draft->points[i];
    *point = (UsatHeadPoint){(float)direction.x, (float)direction.y, (float)direction.z, {0}};
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      point->delays[ear] = find_delay(&draft->fourier, draft->responses[i * USAT_N_EARS + ear]);
    }
  }
}

/** Whether the left ear hears in the mirror what the right does from this point. */
static bool has_mirror_image(const Draft* draft, uint32_t point) {
  const UsatMeasurements* const measured = draft->measured;
  const UsatMeasurement* const own = draft->kept[point];
  const UsatVector image = usat_mirrored(usat_unit(own->position), USAT_MIRROR_LEFT_RIGHT);
  for (uint32_t i = 0; i < measured->n_measurements; ++i) {
    const UsatMeasurement* const other = &measured->measurements[i];
    bool is_same = usat_dot(other->position, image) > 0.9999 * usat_length(other->position) &&
                   other->delays[USAT_LEFT_EAR] == own->delays[USAT_RIGHT_EAR];
    for (uint32_t tap = 0; is_same && tap < measured->n_taps; ++tap) {
      is_same = fabsf(other->taps[USAT_LEFT_EAR][tap] - own->taps[USAT_RIGHT_EAR][tap]) <
                1e-4f * draft->peak;
    }
    if (is_same) {
      return true;
    }
  }
  return false;
}

static bool is_symmetric(const Draft* draft) {
  for (uint32_t i = 0; i < draft->parts.n_points; ++i) {
    if (!has_mirror_image(draft, i)) {
      return false;
    }
  }
  return true;
}

/** The power that pink noise from 200 Hz to 16 kHz has in both ears, on average. */
static double mean_power(const Draft* draft) {
  float powers[USAT_N_BINS] = {0};
  for (uint32_t i = 0; i < draft->parts.n_points * USAT_N_EARS; ++i) {
    float spectrum[USAT_SPECTRUM_SIZE];
    usat_fourier_forward(&draft->fourier, draft->responses[i], USAT_HEAD_N_TAPS, spectrum);
    usat_spectrum_add_powers(spectrum, 1.0f / (float)draft->parts.n_points, powers, USAT_N_BINS);
  }
  double sum = 0.0;
  double n_octaves = 0.0;
  for (uint32_t bin = (uint32_t)(200 / USAT_BIN_HZ); bin < (uint32_t)(16000 / USAT_BIN_HZ); ++bin) {
    sum += powers[bin] / (bin + 0.5);
    n_octaves += 1.0 / (bin + 0.5);
  }
  return sum / n_octaves;
}

static void quantise(Draft* draft) {
  UsatHead* const parts = &draft->parts;
  float peak = 1e-12f;
  for (uint32_t i = 0; i < parts->n_points * USAT_N_EARS; ++i) {
    peak = peak_of(draft->responses[i], USAT_HEAD_N_TAPS, peak);
  }
  int16_t* step = draft->steps;
  for (uint32_t i = 0; i < parts->n_points * USAT_N_EARS; i += USAT_N_EARS / parts->n_ears) {
    for (uint32_t tap = 0; tap < USAT_HEAD_N_TAPS; ++tap) {
      *step++ = (int16_t)lrintf(draft->responses[i][tap] / peak * INT16_MAX);
    }
  }
  parts->tap_scale = (float)(peak / sqrt(mean_power(draft)) / INT16_MAX);
}

static UsatStatus complete(Draft* draft, UsatError* error) {
  UsatStatus status =
      usat_thin_measurements(draft->measured, draft->kept, &draft->parts.n_points, error);
  if (status) {
    return status;
  }
  for (uint32_t i = 0; i < draft->parts.n_points * USAT_N_EARS; ++i) {
    draft->peak = peak_of(draft->kept[i / USAT_N_EARS]->taps[i % USAT_N_EARS],
                          draft->measured->n_taps, draft->peak);
  }
  status = draft->peak > 1e-20f ? resample(draft, error)
                                : USAT_FAIL(error, USAT_ERROR_INVALID, "its responses are silent");
  if (!status) {
    usat_fourier_init(&draft->fourier, USAT_N_BINS);
    place_points(draft);
    draft->parts.n_ears = is_symmetric(draft) ? 1 : USAT_N_EARS;
    quantise(draft);
  }
  return status;
}

UsatStatus usat_head_of_measurements(const UsatMeasurements* measured,
                                     const char name[USAT_HEAD_NAME_SIZE], const UsatHead** head,
                                     UsatError* error) {
  *head = NULL;
  UsatStatus status = check(measured, error);
  if (status) {
    return status;
  }
  Draft* const draft = calloc(1, sizeof *draft);
  if (!draft) {
    return USAT_FAIL_MEMORY(error);
  }
  draft->measured = measured;
  draft->parts = (UsatHead){.points = draft->points, .taps = draft->steps};
  memcpy(draft->parts.name, name, USAT_HEAD_NAME_SIZE);
  status = complete(draft, error);
  if (!status) {
    status = usat_head_new(&draft->parts, head, error);
  }
  free(draft);
  return status;
}
