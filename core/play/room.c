// SPDX-License-Identifier: ISC

#include "core/play/room.h"

#include "core/base/number.h"
#include "core/dsp/filters.h"

#include <math.h>

/** How much louder than the other channels an LFE channel is played. */
#define LFE_PLAYBACK_DB 10.0

/** A subwoofer in a speaker's own direction gets 13 dB more of its bass than one at 90 degrees. */
#define FOLLOWING_SHARPNESS 1.5

void usat_align_speakers(const UsatLayout* layout, double sample_rate_hz, uint32_t* delay_frames,
                         float* gains) {
  double farthest_m = 0.0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    farthest_m = fmax(farthest_m, layout->speakers[i].distance_m);
  }
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    const double lead_s = (farthest_m - speaker->distance_m) / USAT_SPEED_OF_SOUND_M_S;
    delay_frames[speaker->channel - 1] = (uint32_t)round(lead_s * sample_rate_hz);
    gains[speaker->channel - 1] *= (float)(speaker->distance_m / farthest_m);
  }
}

double usat_near_field_distance_m(const UsatLayout* layout) {
  double curvature_sum = 0.0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    curvature_sum += layout->speakers[i].is_lfe ? 0.0 : 1.0 / layout->speakers[i].distance_m;
  }
  return usat_layout_n_mains(layout) / curvature_sum;
}

static bool is_fed(const UsatMatrix* transcoder, const UsatSpeaker* speaker) {
  const float* const row = usat_matrix_row(transcoder, speaker->channel - 1);
  for (uint32_t column = 0; column < transcoder->n_columns; ++column) {
    if (row[column] != 0.0f) {
      return true;
    }
  }
  return false;
}

/** Whether there are too few LFE signals for each subwoofer to have its own. */
static bool shares_lfe(const UsatLayout* layout, const UsatMatrix* transcoder) {
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    if (layout->speakers[i].is_lfe && !is_fed(transcoder, &layout->speakers[i])) {
      return true;
    }
  }
  return false;
}

/** A subwoofer stands on the floor, so only its azimuth counts. Never 0. */
static double nearness(const UsatSpeaker* subwoofer, const UsatSpeaker* speaker) {
  const double cosine =
      usat_dot(usat_direction(subwoofer->azimuth_deg, 0.0), usat_speaker_direction(speaker));
  return exp(FOLLOWING_SHARPNESS * cosine);
}

/** A subwoofer's part of a main speaker's bass. The parts sum to one. */
static float following_share(const UsatLayout* layout, const UsatSpeaker* subwoofer,
                             const UsatSpeaker* speaker) {
  double sum = 0.0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    sum += layout->speakers[i].is_lfe ? nearness(&layout->speakers[i], speaker) : 0.0;
  }
  return (float)(nearness(subwoofer, speaker) / sum);
}

UsatStatus usat_bass_matrices(const UsatLayout* layout, const UsatMatrix* transcoder,
                              UsatBassRule rule, UsatMatrix* high, UsatMatrix* low,
                              UsatError* error) {
  const uint32_t n_channels = transcoder->n_rows;
  const UsatStatus high_status = usat_matrix_init(high, n_channels, n_channels, error);
  const UsatStatus low_status = usat_matrix_init(low, n_channels, n_channels, error);
  if (high_status || low_status) {
    return USAT_ERROR_MEMORY;
  }
  // Subwoofers add in phase, so it is their amplitudes that sum to one.
  const float share = 1.0f / (float)usat_layout_n_lfes(layout);
  const float bass_gain = (float)usat_gain_of_db(rule.trim_db - LFE_PLAYBACK_DB);
  const bool is_shared = shares_lfe(layout, transcoder);
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const target = &layout->speakers[i];
    float* const high_row = usat_matrix_row(high, target->channel - 1);
    float* const low_row = usat_matrix_row(low, target->channel - 1);
    high_row[target->channel - 1] = 1.0f;
    for (uint32_t j = 0; target->is_lfe && j < layout->n_speakers; ++j) {
      const UsatSpeaker* const source = &layout->speakers[j];
      const uint32_t column = source->channel - 1;
      if (!source->is_lfe) {
        low_row[column] =
            bass_gain * (rule.follows ? following_share(layout, target, source) : share);
        continue;
      }
      // An LFE signal keeps both of its bands, and so stays in phase with the bass that joins it.
      high_row[column] = is_shared ? share : high_row[column];
      low_row[column] = high_row[column];
    }
  }
  return USAT_OK;
}
