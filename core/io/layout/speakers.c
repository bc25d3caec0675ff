// SPDX-License-Identifier: ISC

#include "core/io/layout/speakers.h"

#include "core/base/number.h"
#include "core/io/text/words.h"

/** How far off the middle, as a sine, a speaker clearly stands to one side. */
#define MARGIN 0.05

void usat_import_place(UsatImport* import, UsatSpeakerEntry* entry, UsatVector position_m) {
  const double distance_m = usat_length(position_m);
  if (distance_m >= 1e-6) {
    // Rounding drops the noise of single precision, which would tilt a flat ring.
    entry->elevation_deg = round(usat_elevation_deg(position_m) * 1e4) / 1e4;
    entry->azimuth_deg =
        fabs(entry->elevation_deg) < 90 ? round(usat_azimuth_deg(position_m) * 1e4) / 1e4 : 0;
    entry->distance_m = distance_m;
  } else if (!entry->is_lfe) {
    USAT_REFUSE(import, entry->line,
                "the position is the listener's own, so it has no direction; move the speaker or "
                "remove it");
  }
}

void usat_speaker_entry_set_gain(UsatSpeakerEntry* entry, double gain) {
  entry->is_inverted ^= gain < 0;
  entry->is_muted |= gain == 0;
  entry->trim_db = gain != 0 ? usat_db_of_gain(gain) : 0;
}

static void check_entry(UsatImport* import, const UsatSpeakerEntry* entry) {
  const UsatLayout* const layout = &import->layout;
  const double channel = entry->channel;
  const bool is_channel = channel >= 1 && channel <= USAT_MAX_CHANNELS && channel == floor(channel);
  const UsatSpeaker* const other =
      is_channel ? usat_layout_speaker_on(layout, (uint32_t)channel) : NULL;
  if (layout->n_speakers == USAT_MAX_CHANNELS) {
    USAT_REFUSE_LIMIT(import, entry->line, USAT_TOO_MANY_SPEAKERS, USAT_MAX_CHANNELS);
  } else if (!is_channel) {
    USAT_REFUSE(import, entry->line, "channel %g is out of range; use a whole number from 1 to %u",
                channel, USAT_MAX_CHANNELS);
  } else if (other) {
    USAT_REFUSE(import, entry->line,
                "channel %u is taken by the speaker on line %u; give each its own channel",
                other->channel, import->lines[other - layout->speakers]);
  } else if (!(fabs(entry->azimuth_deg) <= 720 && fabs(entry->elevation_deg) <= 360)) {
    USAT_REFUSE(import, entry->line,
                "azimuth %g and elevation %g are no direction; give both in degrees",
                entry->azimuth_deg, entry->elevation_deg);
  } else if (entry->distance_m != 0 && !(entry->distance_m >= USAT_MIN_DISTANCE_M &&
                                         entry->distance_m <= USAT_MAX_DISTANCE_M)) {
    USAT_ASK(import, entry->line, USAT_OPTION_UNIT, "cm, mm, in or ft",
             "distance %g m is out of range; use %g to %g m", entry->distance_m,
             USAT_MIN_DISTANCE_M, USAT_MAX_DISTANCE_M);
  } else if (fabs(remainder(entry->elevation_deg, 360)) > 90.01 && !entry->is_lfe) {
    USAT_NOTE(import, entry->line,
              "the elevation of %g degrees is past the pole, so the speaker was put on the "
              "far side; check that it is not an angle from overhead",
              entry->elevation_deg);
  }
}

void usat_import_add_speaker(UsatImport* import, const UsatSpeakerEntry* entry) {
  check_entry(import, entry);
  if (import->status) {
    return;
  }
  double port = 0;
  import->has_other_ports |=
      entry->port && usat_trailing_number(entry->port, &port) && port != entry->channel;
  import->lines[import->layout.n_speakers] = entry->line;
  UsatSpeaker* const speaker = &import->layout.speakers[import->layout.n_speakers++];
  *speaker = (UsatSpeaker){.distance_m = (float)entry->distance_m,
                           .trim_db = (float)usat_clamp(entry->trim_db, -1e6, 1e6),
                           .delay_ms = (float)usat_clamp(entry->delay_ms, -1e6, 1e6),
                           .channel = (uint32_t)entry->channel,
                           .is_lfe = entry->is_lfe,
                           .is_muted = entry->is_muted,
                           .is_solo = entry->is_solo,
                           .is_inverted = entry->is_inverted};
  usat_copy_line(speaker->label, sizeof speaker->label, entry->label ? entry->label : "");
  usat_speaker_set_direction(speaker, entry->azimuth_deg, entry->elevation_deg);
}

bool usat_layout_has_unequal_distances(const UsatLayout* layout) {
  bool is_unequal = false;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    is_unequal |= layout->speakers[i].distance_m != layout->speakers[0].distance_m;
  }
  return is_unequal;
}

void usat_label_tally(UsatLabelTally* tally, const char* label, UsatVector position) {
  const UsatLabelHints hints = usat_label_hints(label);
  const UsatVector at = usat_unit(position);
  ++tally->n_speakers;
  tally->n_telling += hints.side || hints.depth;
  tally->n_wrong += (hints.side && hints.side * at.y < MARGIN) || hints.depth * at.x < -MARGIN ||
                    (hints.is_front_centre && at.x <= fabs(at.y));
}
