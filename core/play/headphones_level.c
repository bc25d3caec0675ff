// SPDX-License-Identifier: ISC

#include "core/play/headphones_level.h"

#include "core/base/number.h"
#include "core/binaural/fourier.h"
#include "core/format/encoder.h"

#include <stdlib.h>
#include <string.h>

enum { N_SPIRAL_SOURCES = 64, PAIR_SIZE = USAT_N_EARS * USAT_SPECTRUM_SIZE };

/** The equaliser stays within these ratios of power. */
#define LEAST_RATIO 0.01
#define MOST_RATIO 4.0

/** An equaliser within 0.01 dB of flat is none. */
#define FLAT_RATIO 0.002

typedef struct {
  const UsatFormat* output;
  UsatFourier fourier;
  bool is_main[USAT_MAX_CHANNELS];
  float spectra[USAT_MAX_CHANNELS][PAIR_SIZE];
  float channel_powers[USAT_MAX_CHANNELS]; ///< Summed over the sources, as are those below
  float feed_power;                        ///< Of a linear format's virtual speakers
  float heard[USAT_N_BINS];
} Survey;

static void add_powers(const float* pair, float weight, float* powers) {
  usat_spectrum_add_powers(pair, weight, powers, USAT_N_BINS);
  usat_spectrum_add_powers(pair + USAT_SPECTRUM_SIZE, weight, powers, USAT_N_BINS);
}

/** `outputs` start as zeros. */
static void feed(const UsatMatrix* matrix, const float* inputs, float* outputs) {
  for (uint32_t column = 0; column < matrix->n_columns; ++column) {
    for (uint32_t row = 0; inputs[column] != 0.0f && row < matrix->n_rows; ++row) {
      outputs[row] += inputs[column] * usat_matrix_row(matrix, row)[column];
    }
  }
}

static void add_source(Survey* survey, const UsatMatrix* matrix, const float* gains) {
  float feeds[USAT_MAX_CHANNELS] = {0};
  float pair[PAIR_SIZE] = {0};
  feed(matrix, gains, feeds);
  for (uint32_t i = 0; i < matrix->n_rows; ++i) {
    if (survey->is_main[i]) {
      usat_add_scaled(pair, survey->spectra[i], feeds[i], PAIR_SIZE);
      survey->channel_powers[i] += feeds[i] * feeds[i];
    }
  }
  add_powers(pair, 1.0f, survey->heard);

  const UsatLinearFormat* const decoder = survey->output->linear;
  if (decoder) {
    float speakers[USAT_MAX_LINEAR_DIRECTIONS] = {0};
    feed(&decoder->gains, feeds, speakers);
    for (uint32_t i = 0; i < decoder->gains.n_rows; ++i) {
      survey->feed_power += speakers[i] * speakers[i];
    }
  }
}

/** The sources of a bed are its channels. Other formats have theirs all round. */
static UsatStatus add_sources(Survey* survey, const UsatFormat* input, const UsatMatrix* matrix,
                              UsatError* error) {
  UsatEncoder* const encoder = input->layout.n_speakers ? NULL : usat_encoder_new(input);
  float* const gains = calloc(matrix->n_columns, sizeof(float));
  const bool has_memory = gains && (encoder || input->layout.n_speakers);
  UsatVector spiral[N_SPIRAL_SOURCES];
  usat_spiral(spiral, N_SPIRAL_SOURCES);
  for (uint32_t i = 0; has_memory && i < (encoder ? N_SPIRAL_SOURCES : matrix->n_columns); ++i) {
    if (encoder) {
      usat_encoder_gains(encoder, spiral[i], gains);
    } else {
      memset(gains, 0, matrix->n_columns * sizeof(float));
      gains[i] = 1.0f;
    }
    add_source(survey, matrix, gains);
  }
  free(gains);
  usat_encoder_free(encoder);
  return has_memory ? USAT_OK : USAT_FAIL_MEMORY(error);
}

/** A low band is solved to add in phase, so only the high band's part of a bin needs `ratio`. */
static double spare_low_band(double ratio, uint32_t bin, const UsatHeardMatrices* matrices) {
  if (!matrices->low.values) {
    return ratio;
  }
  const double frequency_hz = (bin + 0.5) * USAT_BIN_HZ;
  const double low_share = 1 / (1 + pow(frequency_hz / matrices->crossover_hz, 4));
  return pow(low_share + (1 - low_share) / sqrt(ratio), -2);
}

/** Returns false if it is flat. */
static bool design_equaliser(const Survey* survey, const UsatHeardMatrices* matrices,
                             float* equaliser) {
  float apart[USAT_N_BINS];
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    apart[bin] = survey->feed_power;
  }
  for (uint32_t i = 0; !survey->output->linear && i < survey->output->n_channels; ++i) {
    add_powers(survey->spectra[i], survey->channel_powers[i], apart);
  }
  float wanted[USAT_N_BINS];
  float heard[USAT_N_BINS];
  usat_smooth_powers(apart, wanted, USAT_N_BINS);
  usat_smooth_powers(survey->heard, heard, USAT_N_BINS);
  bool is_flat = true;
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    const double ratio = (wanted[bin] + 1e-20) / (heard[bin] + 1e-20);
    wanted[bin] = (float)spare_low_band(usat_clamp(ratio, LEAST_RATIO, MOST_RATIO), bin, matrices);
    is_flat &= fabs(ratio - 1.0) < FLAT_RATIO;
  }
  usat_minimum_phase(&survey->fourier, wanted, equaliser);
  return !is_flat;
}

static void equalise(Survey* survey, const float* equaliser, UsatMatrix* taps) {
  for (uint32_t row = 0; row < taps->n_rows; ++row) {
    float* const spectrum =
        survey->spectra[row / USAT_N_EARS] + row % USAT_N_EARS * USAT_SPECTRUM_SIZE;
    if (survey->is_main[row / USAT_N_EARS]) {
      usat_spectrum_filter(spectrum, equaliser, USAT_N_BINS);
      usat_fourier_inverse(&survey->fourier, spectrum, usat_matrix_row(taps, row),
                           USAT_HEAD_N_TAPS);
      usat_fade_out(usat_matrix_row(taps, row));
    }
  }
}

UsatStatus usat_level_virtual_speakers(const UsatFormat* input, const UsatFormat* output,
                                       const UsatHeardMatrices* heard, UsatMatrix* taps,
                                       UsatError* error) {
  Survey* const survey = calloc(1, sizeof *survey);
  if (!survey) {
    return USAT_FAIL_MEMORY(error);
  }
  survey->output = output;
  usat_fourier_init(&survey->fourier, USAT_N_BINS);
  for (uint32_t i = 0; i < output->n_channels; ++i) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&output->layout, i + 1);
    survey->is_main[i] = output->linear || (speaker && !speaker->is_lfe);
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      usat_fourier_forward(&survey->fourier, usat_matrix_row(taps, USAT_N_EARS * i + ear),
                           USAT_HEAD_N_TAPS, survey->spectra[i] + ear * USAT_SPECTRUM_SIZE);
    }
  }
  float equaliser[USAT_SPECTRUM_SIZE];
  const UsatStatus status = add_sources(survey, input, &heard->high, error);
  if (!status && design_equaliser(survey, heard, equaliser)) {
    equalise(survey, equaliser, taps);
  }
  free(survey);
  return status;
}
