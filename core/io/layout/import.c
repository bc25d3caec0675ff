// SPDX-License-Identifier: ISC

#include "core/io/layout/import.h"

#include "core/base/number.h"
#include "core/io/layout/labels.h"
#include "core/io/layout/words.h"

#include <stdarg.h>
#include <stdlib.h>

enum { MAX_NOTES = 24 };

USAT_PRINTF(3, 0)
static void describe(UsatError* message, uint32_t line, const char* format, va_list arguments) {
  char text[sizeof message->message];
  usat_vsnprintf(text, sizeof text, format, arguments);
  usat_error_set(message, "%s", text);
  if (line) {
    usat_error_prefix(message, "line %u", line);
  }
}

void usat_import_note(UsatImport* import, uint32_t line, const char* format, ...) {
  // Only notes on single lines can flood, and they must not crowd out those on the whole file.
  import->n_notes += line > 0;
  if (!import->notes || (line && import->n_notes > MAX_NOTES + 1)) {
    return;
  }
  UsatError note;
  va_list arguments;
  va_start(arguments, format);
  describe(&note, line, format, arguments);
  va_end(arguments);
  if (line && import->n_notes > MAX_NOTES) {
    usat_error_set(&note, "further notes on single lines are left out");
  }
  usat_error_prefix(&note, "%s", import->name);
  usat_text_printf(import->notes, "%s\n", note.message);
}

void usat_import_error(UsatImport* import, uint32_t line, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  describe(import->error, line, format, arguments);
  va_end(arguments);
}

UsatStatus usat_import_refuse_nesting(UsatImport* import, uint32_t line) {
  return USAT_REFUSE_LIMIT(import, line,
                           "the nesting is deeper than the limit of %d levels; check that it is "
                           "the right file",
                           USAT_MAX_NESTING);
}

double usat_import_unit_m(const UsatImport* import) {
  return import->options.unit_m > 0 ? import->options.unit_m : 1;
}

UsatStatus usat_import_place(UsatImport* import, UsatEntry* entry, UsatVector position_m) {
  const double distance_m = usat_length(position_m);
  if (distance_m < 1e-6) {
    return entry->is_lfe ? USAT_OK
                         : USAT_REFUSE(import, entry->line,
                                       "the position is the listener's own, so it has no "
                                       "direction; move the speaker or remove it");
  }
  // Rounding drops the noise of single precision, which would tilt a flat ring.
  entry->elevation_deg = round(usat_elevation_deg(position_m) * 1e4) / 1e4;
  entry->azimuth_deg =
      fabs(entry->elevation_deg) < 90 ? round(usat_azimuth_deg(position_m) * 1e4) / 1e4 : 0;
  entry->distance_m = distance_m;
  return USAT_OK;
}

UsatStatus usat_import_gain(UsatImport* import, UsatEntry* entry, double gain) {
  if (gain < 0) {
    return USAT_REFUSE(import, entry->line,
                       "the linear gain %g would invert the speaker; use 0 or more", gain);
  }
  entry->is_muted |= gain == 0;
  entry->trim_db = gain > 0 ? usat_db_of_gain(gain) : 0;
  return USAT_OK;
}

static UsatStatus check_entry(UsatImport* import, const UsatEntry* entry) {
  if (import->layout.n_speakers == USAT_MAX_CHANNELS) {
    return USAT_REFUSE_LIMIT(import, entry->line,
                             "there are more speakers than the limit of %u; split the layout",
                             USAT_MAX_CHANNELS);
  }
  if (!(entry->channel >= 1 && entry->channel <= USAT_MAX_CHANNELS) ||
      entry->channel != floor(entry->channel)) {
    return USAT_REFUSE(import, entry->line,
                       "channel %g is out of range; use a whole number from 1 to %u",
                       entry->channel, USAT_MAX_CHANNELS);
  }
  const UsatSpeaker* const other =
      usat_layout_speaker_on(&import->layout, (uint32_t)entry->channel);
  if (other) {
    return USAT_REFUSE(import, entry->line,
                       "channel %u is taken by the speaker on line %u; give each its own channel",
                       other->channel, import->lines[other - import->layout.speakers]);
  }
  if (!(fabs(entry->azimuth_deg) <= 720 && fabs(entry->elevation_deg) <= 360)) {
    return USAT_REFUSE(import, entry->line,
                       "azimuth %g and elevation %g are no direction; give "
                       "both in degrees",
                       entry->azimuth_deg, entry->elevation_deg);
  }
  if (entry->distance_m != 0 &&
      !(entry->distance_m >= USAT_MIN_DISTANCE_M && entry->distance_m <= USAT_MAX_DISTANCE_M)) {
    return USAT_REFUSE(import, entry->line,
                       "distance %g m is out of range; use %g to %g m, or set the layout option "
                       "unit=cm, mm, in or ft",
                       entry->distance_m, USAT_MIN_DISTANCE_M, USAT_MAX_DISTANCE_M);
  }
  return USAT_OK;
}

UsatStatus usat_import_add(UsatImport* import, const UsatEntry* entry) {
  const UsatStatus status = check_entry(import, entry);
  if (status) {
    return status;
  }
  import->lines[import->layout.n_speakers] = entry->line;
  UsatSpeaker* const speaker = &import->layout.speakers[import->layout.n_speakers++];
  *speaker = (UsatSpeaker){.distance_m = (float)entry->distance_m,
                           .trim_db = (float)usat_clamp(entry->trim_db, -1e6, 1e6),
                           .channel = (uint32_t)entry->channel,
                           .is_lfe = entry->is_lfe,
                           .is_muted = entry->is_muted,
                           .is_solo = entry->is_solo};
  usat_copy_line(speaker->label, sizeof speaker->label, entry->label ? entry->label : "");
  usat_speaker_point(speaker, entry->azimuth_deg, entry->elevation_deg);
  return USAT_OK;
}

static void find_lfe_by_label(UsatImport* import) {
  for (uint32_t i = 0; i < import->layout.n_speakers; ++i) {
    UsatSpeaker* const speaker = &import->layout.speakers[i];
    const bool is_named_so = usat_label_is_lfe(speaker->label);
    speaker->is_lfe |= is_named_so;
    if (is_named_so && !usat_mentions(speaker->label, "lfe")) {
      usat_import_note(import, import->lines[i],
                       "took \"%s\" on channel %u for a subwoofer; if it is not, set the layout "
                       "option lfe=none or list the right channels",
                       speaker->label, speaker->channel);
    } else if (!speaker->is_lfe && usat_same_word(speaker->label, "sw")) {
      usat_import_note(import, import->lines[i],
                       "took \"%s\" for a main speaker; if it is a subwoofer, set the layout "
                       "option lfe=%u",
                       speaker->label, speaker->channel);
    }
  }
}

static void set_lfe_by_option(UsatImport* import) {
  UsatLayout* const layout = &import->layout;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    layout->speakers[i].is_lfe = import->options.is_lfe[layout->speakers[i].channel - 1];
  }
  for (uint32_t channel = 1; channel <= USAT_MAX_CHANNELS; ++channel) {
    if (import->options.is_lfe[channel - 1] && !usat_layout_speaker_on(layout, channel)) {
      usat_import_add(import, &(UsatEntry){.label = "LFE", .channel = channel, .is_lfe = true});
    }
  }
}

/** A lone gap in the channels is all that many files show of an LFE. */
static void note_gap(UsatImport* import) {
  const UsatLayout* const layout = &import->layout;
  bool is_lone = usat_layout_n_channels(layout) == layout->n_speakers + 1;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    is_lone &= !layout->speakers[i].is_lfe;
  }
  for (uint32_t channel = 1; is_lone && channel <= layout->n_speakers; ++channel) {
    if (!usat_layout_speaker_on(layout, channel)) {
      usat_import_note(import, 0,
                       "channel %u has no speaker and stays silent; if it is an LFE, set the "
                       "layout option lfe=%u",
                       channel, channel);
    }
  }
}

/** Whether several labels name a side, and every one of them names the wrong side. */
static bool is_mirrored(const UsatLayout* layout) {
  uint32_t n_wrong = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    const double agreement = usat_label_side(speaker->label) * usat_speaker_direction(speaker).y;
    if (agreement > 0.01 && !speaker->is_lfe) {
      return false;
    }
    n_wrong += agreement < -0.01 && !speaker->is_lfe;
  }
  return n_wrong >= 2;
}

static void turn_azimuths(UsatImport* import) {
  int way = import->options.azimuth_way ? import->options.azimuth_way : import->azimuth_way;
  if (!way && is_mirrored(&import->layout)) {
    way = -USAT_WAY_LEFT;
    usat_import_note(import, 0,
                     "assumed that azimuths run clockwise, as that puts the speakers labelled left "
                     "on the left; if not, set the layout option clockwise=no");
  }
  for (uint32_t i = 0; way < 0 && i < import->layout.n_speakers; ++i) {
    UsatSpeaker* const speaker = &import->layout.speakers[i];
    usat_speaker_point(speaker, -speaker->azimuth_deg, speaker->elevation_deg);
  }
  if (!import->options.azimuth_way && is_mirrored(&import->layout)) {
    usat_import_note(import, 0,
                     "the speakers labelled left are on the right; to mirror the layout, set the "
                     "layout option clockwise=%s",
                     way < 0 ? "no" : "yes");
  }
}

/** The farthest distance stands in for an unknown one, since it changes no other speaker's delay.
 */
static void fill_distances(UsatImport* import) {
  UsatLayout* const layout = &import->layout;
  float farthest_m = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    farthest_m = fmaxf(farthest_m, layout->speakers[i].distance_m);
  }
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    UsatSpeaker* const speaker = &layout->speakers[i];
    if (speaker->distance_m > 0) {
      continue;
    }
    speaker->distance_m = farthest_m > 0 ? farthest_m : 1;
    if (farthest_m > 0 && !speaker->is_lfe) {
      usat_import_note(import, import->lines[i], "there is no distance; assumed the farthest, %g m",
                       farthest_m);
    }
  }
}

static int compare_channels(const void* a, const void* b) {
  return (int)((const UsatSpeaker*)a)->channel - (int)((const UsatSpeaker*)b)->channel;
}

UsatStatus usat_import_finish(UsatImport* import) {
  if (!import->layout.n_speakers) {
    return USAT_REFUSE(import, 0, "the file lists no real speakers; add at least one");
  }
  if (import->options.has_lfe) {
    set_lfe_by_option(import);
  } else if (!import->has_lfe_flags) {
    find_lfe_by_label(import);
    note_gap(import);
  }
  turn_azimuths(import);
  fill_distances(import);

  uint32_t bad_row = UINT32_MAX;
  const UsatStatus status = usat_layout_check(&import->layout, &bad_row, import->error);
  if (bad_row != UINT32_MAX) {
    usat_error_prefix(import->error, "line %u", import->lines[bad_row]);
  }
  qsort(import->layout.speakers, import->layout.n_speakers, sizeof(UsatSpeaker), compare_channels);
  return status;
}
