// SPDX-License-Identifier: ISC

#include "core/play/headphones.h"

#include "core/binaural/interpolation.h"
#include "core/binaural/resampler.h"
#include "core/play/headphones_level.h"

#include <stdlib.h>
#include <string.h>

/** Gives the HRIRs of any direction at the sample rate of a program. */
typedef struct {
  const UsatHrtf* hrtf;
  UsatLevelEqualiser equaliser;
  UsatResampler resampler;
} Interpolator;

static uint32_t n_taps_at(double sample_rate_hz) {
  return (uint32_t)ceil(USAT_HRIR_N_TAPS * sample_rate_hz / USAT_HRIR_RATE_HZ);
}

static void resample_pair(const UsatResampler* resampler, const float* sources, float* targets) {
  usat_resample(resampler, sources, targets);
  usat_resample(resampler, sources + USAT_HRIR_N_TAPS, targets + resampler->n_targets);
}

static void respond(const void* context, const float direction[3], float* taps) {
  const Interpolator* const interpolator = context;
  float pair[USAT_N_EARS * USAT_HRIR_N_TAPS];
  usat_hrtf_interpolate(interpolator->hrtf, (UsatVector){direction[0], direction[1], direction[2]},
                        pair);
  usat_level_equaliser_apply(&interpolator->equaliser, pair);
  resample_pair(&interpolator->resampler, pair, taps);
}

static void free_interpolator(void* context) {
  Interpolator* const interpolator = context;
  usat_hrtf_release(interpolator->hrtf);
  usat_resampler_clear(&interpolator->resampler);
  free(interpolator);
}

/** Complete a design with `taps`, which hold `equaliser` already, and make its convolver. */
static UsatStatus new_convolver(UsatConvolverDesign* design, const UsatMatrix* taps,
                                const UsatHrtf* hrtf, const UsatLevelEqualiser* equaliser,
                                bool rotates, UsatConvolver** convolver, UsatError* error) {
  const uint32_t n_taps = n_taps_at(design->sample_rate_hz);
  Interpolator* const interpolator = calloc(1, sizeof *interpolator);
  if (!interpolator) {
    return USAT_FAIL_MEMORY(error);
  }
  interpolator->hrtf = usat_hrtf_share(hrtf);
  interpolator->equaliser = *equaliser;
  UsatStatus status = usat_resampler_init(&interpolator->resampler, USAT_HRIR_N_TAPS, n_taps,
                                          design->sample_rate_hz / USAT_HRIR_RATE_HZ, error);
  if (!status) {
    status = usat_matrix_init(&design->taps, taps->n_rows, n_taps, error);
  }
  for (uint32_t row = 0; !status && row < taps->n_rows; row += USAT_N_EARS) {
    resample_pair(&interpolator->resampler, usat_matrix_row(taps, row),
                  usat_matrix_row(&design->taps, row));
  }
  if (rotates && !status) {
    design->responder = (UsatHrirSource){respond, free_interpolator, interpolator};
  } else {
    free_interpolator(interpolator);
  }
  design->simd_level = usat_simd_level();
  status = status ? status : usat_convolver_new(design, convolver, error);
  usat_matrix_clear(&design->taps);
  return status;
}

/** Copy the taps of one side's format from the solution, or make them. */
static UsatStatus find_taps(const UsatSettings* settings, const UsatSolution* solution,
                            UsatSide side, const UsatFormat* format, UsatMatrix* taps,
                            UsatError* error) {
  // Under the switch, the method is that of the matrix, and the filters are the same for all.
  const bool is_reference =
      side == USAT_INPUT && usat_settings_choice(settings, USAT_METHOD) != USAT_METHOD_USAT;
  if (usat_binaural_filters_suit(&solution->filters, format, usat_settings_hrtf(settings))) {
    return usat_matrix_copy(taps, usat_binaural_filters_taps(&solution->filters, is_reference),
                            error);
  }
  UsatBinauralFilters filters;
  UsatStatus status = side == USAT_INPUT
                          ? usat_binaural_filters_design(format, usat_settings_hrtf(settings), NULL,
                                                         &filters, error)
                          : usat_binaural_filters_of_output(format, usat_settings_hrtf(settings),
                                                            NULL, &filters, error);
  if (!status) {
    status = usat_matrix_copy(taps, usat_binaural_filters_taps(&filters, is_reference), error);
  }
  usat_binaural_filters_clear(&filters);
  return status;
}

static void place_channels(UsatConvolverDesign* design, const UsatFormat* format) {
  design->is_object = format->kind == USAT_KIND_OBJECT;
  design->directions[0][0] = design->is_object ? 1.0f : 0.0f;
  for (uint32_t i = 0; i < format->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &format->layout.speakers[i];
    if (!speaker->is_lfe) {
      const UsatVector direction = usat_speaker_direction(speaker);
      const float home[] = {(float)direction.x, (float)direction.y, (float)direction.z};
      memcpy(design->directions[speaker->channel - 1], home, sizeof home);
    }
  }
}

UsatStatus usat_binaural_design(const UsatSettings* settings, const UsatSolution* solution,
                                const float* input_gains, double sample_rate_hz,
                                UsatConvolver** convolver, UsatError* error) {
  *convolver = NULL;
  UsatFormat input;
  UsatMatrix taps = {0};
  UsatStatus status = usat_settings_format(settings, USAT_INPUT, &input, error);
  if (!status) {
    status = find_taps(settings, solution, USAT_INPUT, &input, &taps, error);
  }
  if (!status) {
    UsatConvolverDesign design = {.sample_rate_hz = sample_rate_hz};
    memcpy(design.gains, input_gains, input.n_channels * sizeof(float));
    place_channels(&design, &input);
    status = new_convolver(&design, &taps, usat_settings_hrtf(settings), &(UsatLevelEqualiser){0},
                           design.is_object || input.layout.n_speakers, convolver, error);
  }
  usat_matrix_clear(&taps);
  return status;
}

/** Virtual speakers are all equally far, so they share the mean of what distance did to gains. */
static void even_out_distances(const UsatLayout* layout, const UsatMatrix* heard, float* gains) {
  double sum = 1e-20;
  double power = 1e-20;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    const float* const row = usat_matrix_row(heard, speaker->channel - 1);
    for (uint32_t column = 0; !speaker->is_lfe && column < heard->n_columns; ++column) {
      power += row[column] * row[column];
      sum += row[column] * row[column] * speaker->distance_m * speaker->distance_m;
    }
  }
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    gains[layout->speakers[i].channel - 1] *=
        (float)(sqrt(sum / power) / layout->speakers[i].distance_m);
  }
}

UsatStatus usat_headphones_design(const UsatSettings* settings, const UsatSolution* solution,
                                  const UsatHeardMatrices* heard, const float* speaker_gains,
                                  double sample_rate_hz, UsatConvolver** convolver,
                                  UsatError* error) {
  *convolver = NULL;
  UsatFormat input;
  UsatFormat output;
  UsatLevelEqualiser equaliser = {0};
  UsatMatrix taps = {0};
  UsatStatus status = usat_settings_format(settings, USAT_INPUT, &input, error);
  if (!status) {
    status = usat_settings_format(settings, USAT_OUTPUT, &output, error);
  }
  if (!status) {
    status = find_taps(settings, solution, USAT_OUTPUT, &output, &taps, error);
  }
  if (!status && output.kind != USAT_KIND_AMBISONICS) {
    status = usat_level_virtual_speakers(&input, &output, heard, &taps, &equaliser, error);
  }
  if (!status) {
    UsatConvolverDesign design = {.sample_rate_hz = sample_rate_hz};
    memcpy(design.gains, speaker_gains, output.n_channels * sizeof(float));
    if (output.kind == USAT_KIND_SPEAKERS &&
        usat_settings_is_on(settings, USAT_DISTANCE_COMPENSATION)) {
      even_out_distances(&output.layout, &heard->high, design.gains);
    }
    // Under head tracking the virtual speakers rotate.
    place_channels(&design, &output);
    status = new_convolver(&design, &taps, usat_settings_hrtf(settings), &equaliser,
                           output.kind == USAT_KIND_SPEAKERS, convolver, error);
  }
  usat_matrix_clear(&taps);
  return status;
}
