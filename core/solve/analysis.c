// SPDX-License-Identifier: ISC

#include "core/solve/analysis.h"

#include "core/base/grid.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/solve/cost/objective.h"
#include "core/solve/reference/reference.h"
#include "core/solve/sampling/cloud.h"

#include <stdlib.h>
#include <string.h>

struct UsatAnalysis {
  UsatTranscoding* transcoding;
  bool is_coherent;
  char region_name[USAT_NAME_SIZE];
  UsatMatrix channels; ///< The loaded matrix
  UsatMatrix feeds;    ///< The speakers' gains, a row for each column of that matrix
  float* encoding;     ///< Scratch, a value for each column
  UsatCloud cloud;
  UsatQuality* qualities;
  float* scratch;
};

static void name_region(UsatAnalysis* analysis) {
  const UsatTranscoding* const transcoding = analysis->transcoding;
  const UsatSphereZone band = transcoding->coverage.judged;
  const long low_deg = lround(usat_degrees(asin(band.low_z)));
  const long high_deg = lround(usat_degrees(asin(band.high_z)));
  char* const name = analysis->region_name;
  const size_t size = sizeof analysis->region_name;
  if (transcoding->input->n_directions) {
    usat_copy_line(name, size, "all that the input holds");
  } else if (low_deg == 0 && high_deg == 0) {
    usat_copy_line(name, size, "the horizon");
  } else if (low_deg == -90 && high_deg == 90) {
    usat_copy_line(name, size, "the whole sphere");
  } else {
    usat_snprintf(name, size, "elevations from %ld\xC2\xB0 to %ld\xC2\xB0", low_deg, high_deg);
  }
}

static UsatStatus set_up(UsatAnalysis* analysis, const UsatSettings* settings, UsatError* error) {
  UsatStatus status = usat_transcoding_new(settings, &analysis->transcoding, error);
  if (status) {
    return status;
  }
  const UsatTranscoding* const transcoding = analysis->transcoding;
  const UsatObjective objective = usat_objective_of(settings->values, NULL);
  analysis->is_coherent = usat_objective_is_coherent(&objective);
  name_region(analysis);
  const uint32_t n_columns = usat_format_n_columns(transcoding->input->format);
  if ((status = usat_matrix_init(&analysis->channels, transcoding->output->format->n_channels,
                                 n_columns, error)) ||
      (status = usat_matrix_init(&analysis->feeds, n_columns, transcoding->n_speakers, error)) ||
      (status = usat_cloud_for_judging(&analysis->cloud, transcoding, error))) {
    return status;
  }
  analysis->encoding = calloc(n_columns, sizeof(float));
  analysis->qualities = calloc(analysis->cloud.n, sizeof(UsatQuality));
  analysis->scratch = calloc(analysis->cloud.n, 4 * sizeof(float));
  return analysis->encoding && analysis->qualities && analysis->scratch ? USAT_OK
                                                                        : USAT_FAIL_MEMORY(error);
}

UsatStatus usat_analysis_new(const UsatSettings* settings, UsatAnalysis** analysis,
                             UsatError* error) {
  *analysis = calloc(1, sizeof **analysis);
  const UsatStatus status =
      *analysis ? set_up(*analysis, settings, error) : USAT_FAIL_MEMORY(error);
  if (status) {
    usat_analysis_free(*analysis);
    *analysis = NULL;
  }
  return status;
}

void usat_analysis_free(UsatAnalysis* analysis) {
  if (analysis) {
    free(analysis->scratch);
    free(analysis->qualities);
    usat_cloud_clear(&analysis->cloud);
    free(analysis->encoding);
    usat_matrix_clear(&analysis->feeds);
    usat_matrix_clear(&analysis->channels);
    usat_transcoding_free(analysis->transcoding);
    free(analysis);
  }
}

const char* usat_analysis_reference_name(const UsatAnalysis* analysis) {
  return usat_reference_name(analysis->transcoding);
}

const char* usat_analysis_region_name(const UsatAnalysis* analysis) {
  return analysis->region_name;
}

bool usat_analysis_holds(const UsatAnalysis* analysis, UsatVector direction) {
  return usat_encoder_covers(analysis->transcoding->input, direction);
}

void usat_analysis_load(UsatAnalysis* analysis, const UsatMatrix* matrix) {
  const UsatEncoder* const output = analysis->transcoding->output;
  memcpy(analysis->channels.values, matrix->values,
         usat_matrix_size(&analysis->channels) * sizeof(float));
  for (uint32_t column = 0; column < matrix->n_columns; ++column) {
    float signals[USAT_MAX_CHANNELS];
    for (uint32_t n = 0; n < output->n_signals; ++n) {
      signals[n] = usat_matrix_row(matrix, output->columns[n])[column] / output->scales[n];
    }
    usat_transcoding_decode(analysis->transcoding, signals,
                            usat_matrix_row(&analysis->feeds, column));
  }
}

void usat_analysis_gains(UsatAnalysis* analysis, UsatVector direction, float* gains) {
  const UsatMatrix* const matrix = &analysis->channels;
  usat_encoder_gains(analysis->transcoding->input, direction, analysis->encoding);
  memset(gains, 0, matrix->n_rows * sizeof(float));
  for (uint32_t column = 0; column < matrix->n_columns; ++column) {
    const float gain = analysis->encoding[column];
    for (uint32_t row = 0; gain != 0 && row < matrix->n_rows; ++row) {
      gains[row] += gain * usat_matrix_row(matrix, row)[column];
    }
  }
}

UsatQuality usat_analysis_quality(UsatAnalysis* analysis, UsatVector direction) {
  const UsatTranscoding* const transcoding = analysis->transcoding;
  float gains[USAT_MAX_SPEAKERS];
  memset(gains, 0, transcoding->n_speakers * sizeof(float));
  usat_encoder_gains(transcoding->input, direction, analysis->encoding);
  for (uint32_t column = 0; column < analysis->feeds.n_rows; ++column) {
    usat_add_scaled(gains, usat_matrix_row(&analysis->feeds, column), analysis->encoding[column],
                    transcoding->n_speakers);
  }
  double pressure = 0.0;
  double total = 1e-12;
  UsatVector sum = {0};
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    const double share = analysis->is_coherent ? gains[p] : gains[p] * gains[p];
    pressure += gains[p];
    total += share;
    sum = usat_plus_scaled(sum, transcoding->speakers[p], share);
  }
  return usat_quality(analysis->is_coherent ? total * total : total, pressure,
                      usat_scaled(sum, 1 / total), usat_transcoding_target(transcoding, direction));
}

UsatFigures usat_analysis_figures(UsatAnalysis* analysis) {
  for (uint32_t l = 0; l < analysis->cloud.n; ++l) {
    analysis->qualities[l] = usat_analysis_quality(analysis, analysis->cloud.directions[l]);
  }
  return usat_figures(analysis->qualities, analysis->cloud.n, analysis->scratch);
}

static double column_energy(const UsatAnalysis* analysis, uint32_t column) {
  const UsatLayout* const layout = &analysis->transcoding->output->format->layout;
  double energy = 0.0;
  for (uint32_t p = 0; p < analysis->feeds.n_columns; ++p) {
    energy += pow(usat_matrix_row(&analysis->feeds, column)[p], 2);
  }
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    if (layout->speakers[i].is_lfe) {
      energy +=
          pow(usat_matrix_row(&analysis->channels, layout->speakers[i].channel - 1)[column], 2);
    }
  }
  return energy;
}

float usat_analysis_input_level_db(const UsatAnalysis* analysis, uint32_t channel) {
  // A moving object is judged straight ahead.
  const bool is_grid = analysis->transcoding->input->format->kind == USAT_KIND_OBJECT;
  const uint32_t column = is_grid ? usat_grid_cell(0.0f, 0.0f).points[0] : channel - 1;
  return (float)usat_db_of_gain(sqrt(column_energy(analysis, column)));
}
