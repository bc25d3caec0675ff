// SPDX-License-Identifier: ISC

// The last step of an import, which is the same for every format.

#include "core/io/layout/import.h"

#include "core/base/number.h"
#include "core/io/layout/labels.h"
#include "core/io/layout/words.h"

#include <stdlib.h>

/** Speakers that are nearer than this coincide. */
#define SAME_DIRECTION_DEG 0.1

/** A value for the option `lfe`, which lists every subwoofer. */
typedef struct {
  char text[64];
} LfeList;

/** The layout's subwoofers, and `channel` unless it is 0. */
static LfeList list_lfes(const UsatLayout* layout, uint32_t channel) {
  LfeList list = {"none"};
  size_t length = 0;
  for (uint32_t i = 1; i <= USAT_MAX_CHANNELS && length + sizeof ",256" < sizeof list.text; ++i) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(layout, i);
    if (i == channel || (speaker && speaker->is_lfe)) {
      length += (size_t)usat_snprintf(list.text + length, sizeof list.text - length, "%s%u",
                                      length ? "," : "", i);
    }
  }
  return list;
}

static void find_lfe_by_label(UsatImport* import) {
  for (uint32_t i = 0; i < import->layout.n_speakers; ++i) {
    import->layout.speakers[i].is_lfe |= usat_label_is_lfe(import->layout.speakers[i].label);
  }
  const LfeList assumed = list_lfes(&import->layout, 0);
  for (uint32_t i = 0; i < import->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &import->layout.speakers[i];
    if (usat_label_is_lfe(speaker->label) && !usat_mentions(speaker->label, "lfe")) {
      usat_import_assume(import, import->lines[i], "lfe", assumed.text,
                         "took \"%s\" on channel %u for a subwoofer; if it is not, set the layout "
                         "option lfe=none or list the right channels",
                         speaker->label, speaker->channel);
    } else if (!speaker->is_lfe && usat_same_word(speaker->label, "sw")) {
      usat_import_assume(
          import, import->lines[i], "lfe", assumed.text,
          "took \"%s\" for a main speaker; if it is a subwoofer, set the layout option lfe=%s",
          speaker->label, list_lfes(&import->layout, speaker->channel).text);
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
      usat_import_assume(import, 0, "lfe", "none",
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

static void note_contradiction(UsatImport* import) {
  const UsatLayout* const layout = &import->layout;
  UsatLabelTally tally = {0};
  uint32_t first = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    first = tally.n_wrong ? first : i;
    if (!speaker->is_lfe) {
      usat_label_tally(&tally, speaker->label, usat_speaker_direction(speaker));
    }
  }
  if (tally.n_wrong && usat_label_tally_counts(&tally)) {
    usat_import_note(import, import->lines[first],
                     "\"%s\" is at azimuth %.0f, which does not suit its label; check the "
                     "positions and their axes",
                     layout->speakers[first].label, layout->speakers[first].azimuth_deg);
  }
}

static void turn_azimuths(UsatImport* import) {
  int way = import->options.azimuth_way ? import->options.azimuth_way : import->azimuth_way;
  if (!way && is_mirrored(&import->layout)) {
    way = -USAT_WAY_LEFT;
    usat_import_assume(
        import, 0, "clockwise", "yes",
        "assumed that azimuths run clockwise, as that puts the speakers labelled left "
        "on the left; if not, set the layout option clockwise=no");
  }
  for (uint32_t i = 0; way < 0 && i < import->layout.n_speakers; ++i) {
    UsatSpeaker* const speaker = &import->layout.speakers[i];
    usat_speaker_point(speaker, -speaker->azimuth_deg, speaker->elevation_deg);
  }
  if (!is_mirrored(&import->layout)) {
    note_contradiction(import);
  } else if (!import->options.azimuth_way) {
    usat_import_assume(import, 0, "clockwise", way < 0 ? "yes" : "no",
                       "the speakers labelled left are on the right; to mirror the layout, set the "
                       "layout option clockwise=%s",
                       way < 0 ? "no" : "yes");
  }
}

static void note_coinciding(UsatImport* import) {
  const UsatLayout* const layout = &import->layout;
  UsatVector directions[USAT_MAX_CHANNELS];
  const UsatSpeaker* pair[2] = {NULL, NULL};
  uint32_t n_repeats = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    directions[i] = usat_speaker_direction(&layout->speakers[i]);
    uint32_t other = 0;
    while (other < i &&
           (layout->speakers[other].is_lfe ||
            usat_dot(directions[i], directions[other]) < cos(usat_radians(SAME_DIRECTION_DEG)))) {
      ++other;
    }
    if (other < i && !layout->speakers[i].is_lfe && !n_repeats++) {
      pair[0] = &layout->speakers[other];
      pair[1] = &layout->speakers[i];
    }
  }
  if (n_repeats) {
    usat_import_assume(import, 0, "lfe", list_lfes(layout, 0).text,
                       "the speakers on channels %u and %u coincide in direction%s; if %u is a "
                       "subwoofer, set the layout option lfe=%s",
                       pair[0]->channel, pair[1]->channel,
                       n_repeats > 1 ? ", and so do others" : "", pair[1]->channel,
                       list_lfes(layout, pair[1]->channel).text);
  }
}

static void note_omissions(UsatImport* import) {
  if (import->has_delays) {
    usat_import_note(import, 0,
                     "left out the file's delays, as USAT works delays out from the distances");
  }
  if (import->has_other_ports) {
    usat_import_note(import, 0,
                     "channels follow the order of the speakers, as %s's outputs do; its JACK "
                     "connections differ from that, so make them in your host",
                     import->kind);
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
  note_coinciding(import);
  note_omissions(import);

  uint32_t bad_row = UINT32_MAX;
  const UsatStatus status = usat_layout_check(&import->layout, &bad_row, import->error);
  if (bad_row != UINT32_MAX) {
    usat_error_prefix(import->error, "line %u", import->lines[bad_row]);
  }
  qsort(import->layout.speakers, import->layout.n_speakers, sizeof(UsatSpeaker), compare_channels);
  return status;
}
