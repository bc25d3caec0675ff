// SPDX-License-Identifier: ISC

/** How the readers of all formats add speakers to an import. */

#ifndef USAT_CORE_IO_LAYOUT_SPEAKERS_H
#define USAT_CORE_IO_LAYOUT_SPEAKERS_H

#include "core/format/position.h"
#include "core/io/text/import.h"

/** A speaker as a file gives it, unchecked. */
typedef struct {
  uint32_t line;
  const char* label; ///< May be NULL
  const char* port;  ///< The JACK port that it is connected to; may be NULL
  double channel;    ///< From 1
  double azimuth_deg;
  double elevation_deg;
  double distance_m; ///< 0 if unknown
  double trim_db;
  double delay_ms;
  bool is_lfe;
  bool is_inverted;
  bool is_muted;
  bool is_solo;
} UsatSpeakerEntry;

/** Set the angles and distance from a position in metres. Only an LFE may be at the origin. */
void usat_import_place(UsatImport* import, UsatSpeakerEntry* entry, UsatVector position_m);

/** Set the trim, and any mute or inversion, from a linear gain. */
void usat_speaker_entry_set_gain(UsatSpeakerEntry* entry, double gain);

void usat_import_add_speaker(UsatImport* import, const UsatSpeakerEntry* entry);

/** Apply the options that all formats share, fill in what is unknown, check the layout, sort it. */
void usat_import_finish_layout(UsatImport* import);

bool usat_layout_has_unequal_distances(const UsatLayout* layout);

/** How well some speakers stand where their labels say. Starts as {0}. */
typedef struct {
  uint32_t n_speakers;
  uint32_t n_telling; ///< Those whose labels name a side, the front or the back
  uint32_t n_wrong;
} UsatLabelTally;

/** Count a speaker. Its position may have any length but zero. */
void usat_label_tally(UsatLabelTally* tally, const char* label, UsatVector position);

/** Whether enough labels tell a place, so that they are not just the letters A, B, C and so on. */
static inline bool usat_label_tally_counts(const UsatLabelTally* tally) {
  return tally->n_telling >= 2 && 3 * tally->n_telling > tally->n_speakers;
}

#endif
