// SPDX-License-Identifier: ISC

#include "core/io/layout/import.h"

#include "core/base/number.h"
#include "core/io/layout/labels.h"
#include "core/io/layout/words.h"

#include <string.h>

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
    return USAT_REFUSE_ASKING(
        import, entry->line, "unit",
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
  if (fabs(remainder(entry->elevation_deg, 360)) > 90.01 && !entry->is_lfe) {
    usat_import_note(import, entry->line,
                     "the elevation of %g degrees is past the pole, so the speaker was put on the "
                     "far side; check that it is not an angle from overhead",
                     entry->elevation_deg);
  }
  double port = 0;
  import->has_other_ports |=
      entry->port && usat_label_number(entry->port, &port) && port != entry->channel;
  import->has_delays |= entry->has_delay;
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

void usat_name_after_file(char name[USAT_NAME_SIZE], const char* path) {
  const char* start = path + strlen(path);
  while (start > path && !strchr("/\\", start[-1])) {
    --start;
  }
  usat_copy_line(name, USAT_NAME_SIZE, start);
  char* const dot = strrchr(name, '.');
  if (dot && dot != name && usat_is_letter(dot[1])) {
    *dot = '\0';
  }
}
