// SPDX-License-Identifier: ISC

#include "core/format/layout.h"

#include "core/base/number.h"

#include <string.h>

UsatVector usat_speaker_direction(const UsatSpeaker* speaker) {
  return usat_direction(speaker->azimuth_deg, speaker->elevation_deg);
}

void usat_speaker_set_direction(UsatSpeaker* speaker, double azimuth_deg, double elevation_deg) {
  elevation_deg = remainder(elevation_deg, 360.0);
  if (fabs(elevation_deg) > 90.0) {
    elevation_deg = copysign(180.0, elevation_deg) - elevation_deg;
    azimuth_deg += 180.0;
  }
  // Straight behind is always +180, and adding zero turns -0 into 0.
  const float wrapped_deg = (float)remainder(azimuth_deg, 360.0);
  speaker->azimuth_deg = wrapped_deg == -180.0f ? 180.0f : wrapped_deg + 0.0f;
  speaker->elevation_deg = (float)elevation_deg + 0.0f;
}

static UsatStatus check_speaker(const UsatSpeaker* speaker, UsatError* error) {
  const struct {
    const char* name;
    double value;
    double low;
    double high;
    const char* unit;
  } fields[] = {
      {"channel", speaker->channel, 1, USAT_MAX_CHANNELS, ""},
      {"azimuth", speaker->azimuth_deg, -180, 180, " degrees"},
      {"elevation", speaker->elevation_deg, -90, 90, " degrees"},
      {"distance", speaker->distance_m, USAT_MIN_DISTANCE_M, USAT_MAX_DISTANCE_M, " m"},
      {"trim", speaker->trim_db, USAT_MIN_TRIM_DB, USAT_MAX_TRIM_DB, " dB"},
      {"delay", speaker->delay_ms, 0, USAT_MAX_DELAY_MS, " ms"},
  };
  for (size_t i = 0; i < USAT_COUNT(fields); ++i) {
    if (!(fields[i].value >= fields[i].low && fields[i].value <= fields[i].high)) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "%s %g is out of range; use %g to %g%s",
                       fields[i].name, fields[i].value, fields[i].low, fields[i].high,
                       fields[i].unit);
    }
  }
  return USAT_OK;
}

static UsatStatus check_row(const UsatLayout* layout, uint32_t row, UsatError* error) {
  const UsatSpeaker* const speaker = &layout->speakers[row];
  const UsatSpeaker* const first = usat_layout_speaker_on(layout, speaker->channel);
  if (first != speaker) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "channel %u is taken by speaker %td; give each speaker its own channel",
                     speaker->channel, first - layout->speakers + 1);
  }
  return check_speaker(speaker, error);
}

UsatStatus usat_layout_check(const UsatLayout* layout, uint32_t* bad_row, UsatError* error) {
  if (bad_row) {
    *bad_row = UINT32_MAX;
  }
  if (layout->n_speakers > USAT_MAX_CHANNELS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "the layout has %u speakers; use %u at most",
                     layout->n_speakers, USAT_MAX_CHANNELS);
  }
  bool has_main = false;
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    const UsatStatus status = check_row(layout, row, error);
    if (status) {
      usat_error_prefix(error, "speaker %u", row + 1);
      if (bad_row) {
        *bad_row = row;
      }
      return status;
    }
    has_main |= !layout->speakers[row].is_lfe;
  }
  return has_main ? USAT_OK
                  : USAT_FAIL(error, USAT_ERROR_INVALID,
                              "the layout has no main speaker; add one that is not an LFE");
}

uint32_t usat_layout_n_channels(const UsatLayout* layout) {
  uint32_t highest = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    highest = layout->speakers[i].channel > highest ? layout->speakers[i].channel : highest;
  }
  return highest;
}

const UsatSpeaker* usat_layout_speaker_on(const UsatLayout* layout, uint32_t channel) {
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    if (layout->speakers[i].channel == channel) {
      return &layout->speakers[i];
    }
  }
  return NULL;
}

uint32_t usat_layout_n_lfes(const UsatLayout* layout) {
  uint32_t n_lfes = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    n_lfes += layout->speakers[i].is_lfe;
  }
  return n_lfes;
}

uint32_t usat_layout_mains(const UsatLayout* layout, UsatVector* directions) {
  uint32_t n_mains = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    if (!layout->speakers[i].is_lfe) {
      directions[n_mains++] = usat_speaker_direction(&layout->speakers[i]);
    }
  }
  return n_mains;
}

void usat_layout_levels(const UsatLayout* layout, float* gains) {
  bool has_solo = false;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    has_solo |= layout->speakers[i].is_solo;
  }
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    const bool is_heard = !speaker->is_muted && (speaker->is_solo || !has_solo);
    gains[speaker->channel - 1] = is_heard ? (float)usat_gain_of_db(speaker->trim_db) : 0.0f;
  }
}

static bool same_direction(const UsatSpeaker* a, const UsatSpeaker* b) {
  return a->azimuth_deg == b->azimuth_deg && a->elevation_deg == b->elevation_deg;
}

static bool same_speaker(const UsatSpeaker* a, const UsatSpeaker* b) {
  return !strcmp(a->label, b->label) && same_direction(a, b) && a->distance_m == b->distance_m &&
         a->trim_db == b->trim_db && a->delay_ms == b->delay_ms &&
         a->is_inverted == b->is_inverted && a->channel == b->channel && a->is_lfe == b->is_lfe &&
         a->is_muted == b->is_muted && a->is_solo == b->is_solo;
}

bool usat_layout_equals(const UsatLayout* a, const UsatLayout* b) {
  bool is_same = a->n_speakers == b->n_speakers && !strcmp(a->name, b->name);
  for (uint32_t i = 0; is_same && i < a->n_speakers; ++i) {
    is_same = same_speaker(&a->speakers[i], &b->speakers[i]);
  }
  return is_same;
}

bool usat_layout_same_geometry(const UsatLayout* a, const UsatLayout* b) {
  bool is_same = a->n_speakers == b->n_speakers;
  for (uint32_t i = 0; is_same && i < a->n_speakers; ++i) {
    const UsatSpeaker* const ours = &a->speakers[i];
    const UsatSpeaker* const theirs = usat_layout_speaker_on(b, ours->channel);
    is_same =
        theirs && ours->is_lfe == theirs->is_lfe && (ours->is_lfe || same_direction(ours, theirs));
  }
  return is_same;
}
