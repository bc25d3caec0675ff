// SPDX-License-Identifier: ISC

#include "core/play/headphones_level.h"

#include "core/base/number.h"
#include "core/format/encoder.h"

#include <stdlib.h>
#include <string.h>

enum { N_SPIRAL_SOURCES = 64, PAIR_SIZE = USAT_N_EARS * USAT_SPECTRUM_SIZE };

/** The equaliser stays within these ratios of power. */
#define MIN_RATIO 0.01
#define MAX_RATIO 4.0

/** An equaliser within 0.01 dB of flat is none. */
#define FLAT_RATIO 0.002

typedef struct {
  const UsatFormat* output;
  bool is_main[USAT_MAX_CHANNELS];
  float spectra[USAT_MAX_CHANNELS][PAIR_SIZE];
  float channel_powers[USAT_MAX_CHANNELS]; ///< Summed over the sources, as are those below
  float feed_power;                        ///< Of a linear format's virtual speakers
  float heard[USAT_N_BINS];
} PowerSums;

static void add_powers(const float* pair, float weight, float* powers) {
  usat_spectrum_add_powers(pair, weight, powers);
  usat_spectrum_add_powers(pair + USAT_SPECTRUM_SIZE, weight, powers);
}

/** `outputs` start as zeros. */
static void feed(const UsatMatrix* matrix, const float* inputs, float* outputs) {
  for (uint32_t column = 0; column < matrix->n_columns; ++column) {
    for (uint32_t row = 0; inputs[column] != 0.0f && row < matrix->n_rows; ++row) {
      outputs[row] += inputs[column] * usat_matrix_row(matrix, row)[column];
    }
  }
}

static void add_source(PowerSums* sums, const UsatMatrix* matrix, const float* gains) {
  float feeds[USAT_MAX_CHANNELS] = {0};
  float pair[PAIR_SIZE] = {0};
  feed(matrix, gains, feeds);
  for (uint32_t i = 0; i < matrix->n_rows; ++i) {
    if (sums->is_main[i]) {
      usat_add_scaled(pair, sums->spectra[i], feeds[i], PAIR_SIZE);
      sums->channel_powers[i] += feeds[i] * feeds[i];
    }
  }
  add_powers(pair, 1.0f, sums->heard);

  const UsatLinearFormat* const decoder = sums->output->linear;
  if (decoder) {
    float speakers[USAT_MAX_LINEAR_DIRECTIONS] = {0};
    feed(&decoder->gains, feeds, speakers);
    for (uint32_t i = 0; i < decoder->gains.n_rows; ++i) {
      sums->feed_power += speakers[i] * speakers[i];
    }
  }
}

/** The sources of a bed are its channels. Other formats have theirs all round. */
static UsatStatus add_sources(PowerSums* sums, const UsatFormat* input, const UsatMatrix* matrix,
                              UsatError* error) {
  UsatEncoder* const encoder = input->layout.n_speakers ? NULL : usat_encoder_new(input);
  float* const gains = calloc(matrix->n_columns, sizeof(float));
  const bool has_memory = gains && (encoder || input->layout.n_speakers);
  UsatVector spiral[N_SPIRAL_SOURCES];
  usat_fibonacci_sphere(spiral, N_SPIRAL_SOURCES);
  for (uint32_t i = 0; has_memory && i < (encoder ? N_SPIRAL_SOURCES : matrix->n_columns); ++i) {
    if (encoder) {
      usat_encoder_gains(encoder, spiral[i], gains);
    } else {
      memset(gains, 0, matrix->n_columns * sizeof(float));
      gains[i] = 1.0f;
    }
    add_source(sums, matrix, gains);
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

static void design_equaliser(const PowerSums* sums, const UsatHeardMatrices* matrices,
                             UsatLevelEqualiser* equaliser) {
  float incoherent[USAT_N_BINS];
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    incoherent[bin] = sums->feed_power;
  }
  for (uint32_t i = 0; !sums->output->linear && i < sums->output->n_channels; ++i) {
    add_powers(sums->spectra[i], sums->channel_powers[i], incoherent);
  }
  float wanted[USAT_N_BINS];
  float heard[USAT_N_BINS];
  usat_smooth_powers(incoherent, wanted);
  usat_smooth_powers(sums->heard, heard);
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    const double ratio = (wanted[bin] + 1e-20) / (heard[bin] + 1e-20);
    wanted[bin] = (float)spare_low_band(usat_clamp(ratio, MIN_RATIO, MAX_RATIO), bin, matrices);
    equaliser->is_needed |= fabs(ratio - 1.0) >= FLAT_RATIO;
  }
  usat_minimum_phase(&equaliser->fft, wanted, equaliser->spectrum);
}

void usat_level_equaliser_apply(const UsatLevelEqualiser* equaliser, float* pair) {
  for (UsatEar ear = 0; equaliser->is_needed && ear < USAT_N_EARS; ++ear) {
    float spectrum[USAT_SPECTRUM_SIZE];
    usat_fft_forward(&equaliser->fft, pair + ear * USAT_HRIR_N_TAPS, spectrum);
    usat_spectrum_filter(spectrum, equaliser->spectrum);
    usat_truncated_hrir(&equaliser->fft, spectrum, pair + ear * USAT_HRIR_N_TAPS);
  }
}

UsatStatus usat_level_virtual_speakers(const UsatFormat* input, const UsatFormat* output,
                                       const UsatHeardMatrices* heard, UsatMatrix* taps,
                                       UsatLevelEqualiser* equaliser, UsatError* error) {
  PowerSums* const sums = calloc(1, sizeof *sums);
  if (!sums) {
    return USAT_FAIL_MEMORY(error);
  }
  sums->output = output;
  equaliser->is_needed = false;
  usat_fft_init(&equaliser->fft);
  for (uint32_t i = 0; i < output->n_channels; ++i) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&output->layout, i + 1);
    sums->is_main[i] = output->linear || (speaker && !speaker->is_lfe);
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      usat_fft_forward(&equaliser->fft, usat_matrix_row(taps, USAT_N_EARS * i + ear),
                       sums->spectra[i] + ear * USAT_SPECTRUM_SIZE);
    }
  }
  const UsatStatus status = add_sources(sums, input, &heard->high, error);
  if (!status) {
    design_equaliser(sums, heard, equaliser);
  }
  for (uint32_t i = 0; i < output->n_channels; ++i) {
    if (sums->is_main[i]) {
      usat_level_equaliser_apply(equaliser, usat_matrix_row(taps, USAT_N_EARS * i));
    }
  }
  free(sums);
  return status;
}
