// SPDX-License-Identifier: ISC

#include "core/binaural/filters.h"
#include "core/binaural/fit/errors.h"
#include "core/binaural/fit/magls.h"
#include "core/binaural/fit/optimiser.h"
#include "core/binaural/interpolation.h"

/** Above this, hearing no longer follows interaural phase, so a fit need not. */
#define PHASE_LIMIT_HZ 1500.0

/** Higher orders can follow it further, but they then match levels less well. */
#define MAGLS_HZ_PER_ORDER 500.0
#define OPTIMISED_HZ_PER_ORDER 300.0

static UsatStatus new_taps(UsatMatrix* taps, const UsatFormat* format, UsatError* error) {
  return usat_matrix_init(taps, USAT_N_EARS * format->n_channels, USAT_HRIR_N_TAPS, error);
}

static UsatStatus store_filters(const UsatFitProblem* problem, const UsatFormat* format,
                                const UsatMatrix* spectra, UsatMatrix* taps,
                                UsatBinauralErrors* errors, UsatError* error) {
  const UsatStatus status = new_taps(taps, format, error);
  if (status) {
    return status;
  }
  usat_fit_add_taps(problem, format, spectra, taps);
  return usat_fit_errors(problem, spectra, errors, error);
}

static UsatStatus store_reference(const UsatFitProblem* problem, const UsatFormat* format,
                                  const UsatMatrix* spectra, UsatBinauralFilters* filters,
                                  UsatError* error) {
  UsatMatrix truncated;
  UsatStatus status = usat_matrix_copy(&truncated, spectra, error);
  if (!status) {
    usat_fit_truncate(problem, &truncated);
    status = store_filters(problem, format, &truncated, &filters->reference,
                           &filters->reference_errors, error);
  }
  usat_matrix_clear(&truncated);
  return status;
}

static UsatStatus fit_both(const UsatFitProblem* problem, const UsatFormat* format,
                           const atomic_bool* cancel, UsatMatrix* spectra,
                           UsatBinauralFilters* filters, UsatError* error) {
  const double reference_hz = fmax(PHASE_LIMIT_HZ, MAGLS_HZ_PER_ORDER * problem->order);
  const double cutoff_hz = fmax(PHASE_LIMIT_HZ, OPTIMISED_HZ_PER_ORDER * problem->order);
  UsatStatus status = usat_magls(problem, reference_hz, spectra, error);
  if (!status) {
    status = store_reference(problem, format, spectra, filters, error);
  }
  if (!status && cutoff_hz != reference_hz) {
    status = usat_magls(problem, cutoff_hz, spectra, error);
  }
  if (!status) {
    status = usat_fit_optimise(problem, cutoff_hz, cancel, spectra, error);
  }
  return status ? status
                : store_filters(problem, format, spectra, &filters->optimised,
                                &filters->optimised_errors, error);
}

static UsatStatus fit(const UsatFormat* format, const UsatHrtf* hrtf, const atomic_bool* cancel,
                      UsatBinauralFilters* filters, UsatError* error) {
  UsatFitProblem problem;
  UsatMatrix spectra = {0};
  UsatStatus status = usat_fit_problem_init(&problem, format, hrtf, error);
  if (!status) {
    status = usat_matrix_init(&spectra, problem.basis.n_rows, USAT_SPECTRUM_SIZE, error);
  }
  if (!status) {
    status = fit_both(&problem, format, cancel, &spectra, filters, error);
  }
  usat_matrix_clear(&spectra);
  usat_fit_problem_clear(&problem);
  return status;
}

/** An LFE channel has no direction. It reaches both ears as it is, in time with the others. */
static void place_speakers(const UsatLayout* layout, const UsatHrtf* hrtf, UsatMatrix* taps) {
  const uint32_t delay = (uint32_t)usat_hrtf_mean_delay(hrtf);
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    float* const pair = usat_matrix_row(taps, USAT_N_EARS * (speaker->channel - 1));
    if (speaker->is_lfe) {
      pair[delay] = pair[USAT_HRIR_N_TAPS + delay] = 1.0f;
    } else {
      usat_hrtf_interpolate(hrtf, usat_speaker_direction(speaker), pair);
    }
  }
}

static void place_virtual_speakers(const UsatLinearFormat* decoder, const UsatHrtf* hrtf,
                                   UsatMatrix* taps) {
  for (uint32_t row = 0; row < decoder->gains.n_rows; ++row) {
    const float* const angles = usat_matrix_row(&decoder->directions, row);
    float pair[USAT_N_EARS * USAT_HRIR_N_TAPS];
    usat_hrtf_interpolate(hrtf, usat_direction(angles[0], angles[1]), pair);
    for (uint32_t i = 0; i < decoder->gains.n_columns; ++i) {
      usat_add_scaled(usat_matrix_row(taps, USAT_N_EARS * i), pair,
                      usat_matrix_row(&decoder->gains, row)[i], USAT_COUNT(pair));
    }
  }
}

static UsatStatus use_hrirs(const UsatFormat* format, const UsatHrtf* hrtf,
                            UsatBinauralFilters* filters, UsatError* error) {
  *filters = (UsatBinauralFilters){.hrtf_id = usat_hrtf_id(hrtf)};
  const UsatStatus status = new_taps(&filters->optimised, format, error);
  if (status) {
    *filters = (UsatBinauralFilters){0};
  } else if (format->kind == USAT_KIND_LINEAR) {
    place_virtual_speakers(format->linear, hrtf, &filters->optimised);
  } else if (format->kind == USAT_KIND_OBJECT) {
    usat_hrtf_interpolate(hrtf, usat_direction(0, 0), filters->optimised.values);
  } else {
    place_speakers(&format->layout, hrtf, &filters->optimised);
  }
  return status;
}

UsatStatus usat_binaural_filters_design(const UsatFormat* format, const UsatHrtf* hrtf,
                                        const atomic_bool* cancel, UsatBinauralFilters* filters,
                                        UsatError* error) {
  if (format->kind != USAT_KIND_AMBISONICS && format->kind != USAT_KIND_LINEAR) {
    return use_hrirs(format, hrtf, filters, error);
  }
  *filters = (UsatBinauralFilters){.hrtf_id = usat_hrtf_id(hrtf)};
  const UsatStatus status = fit(format, hrtf, cancel, filters, error);
  if (status) {
    usat_binaural_filters_clear(filters);
  }
  return status;
}

UsatStatus usat_binaural_filters_of_output(const UsatFormat* format, const UsatHrtf* hrtf,
                                           const atomic_bool* cancel, UsatBinauralFilters* filters,
                                           UsatError* error) {
  return format->kind == USAT_KIND_LINEAR
             ? use_hrirs(format, hrtf, filters, error)
             : usat_binaural_filters_design(format, hrtf, cancel, filters, error);
}
