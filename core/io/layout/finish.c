// SPDX-License-Identifier: ISC

// The last step of an import, which is the same for every format.

#include "core/io/layout/speakers.h"

#include "core/base/number.h"
#include "core/io/text/words.h"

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
    import->layout.speakers[i].is_lfe |= usat_label_hints(import->layout.speakers[i].label).is_lfe;
  }
  const LfeList assumed = list_lfes(&import->layout, 0);
  for (uint32_t i = 0; i < import->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &import->layout.speakers[i];
    if (usat_label_hints(speaker->label).is_lfe && !usat_mentions(speaker->label, "lfe")) {
      USAT_ASSUME(import, import->lines[i], USAT_OPTION_LFE, "none, or list the right channels",
                  assumed.text, "took \"%s\" on channel %u for a subwoofer", speaker->label,
                  speaker->channel);
    } else if (!speaker->is_lfe && usat_same_word(speaker->label, "sw")) {
      USAT_ASSUME(import, import->lines[i], USAT_OPTION_LFE,
                  list_lfes(&import->layout, speaker->channel).text, assumed.text,
                  "took \"%s\" for a main speaker, not a subwoofer", speaker->label);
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
      usat_import_add_speaker(
          import, &(UsatSpeakerEntry){.label = "LFE", .channel = channel, .is_lfe = true});
    }
  }
}

/** A lone gap in the channels is all that many files show of an LFE. */
static void note_gap(UsatImport* import) {
  const UsatLayout* const layout = &import->layout;
  const bool is_lone =
      usat_layout_n_channels(layout) == layout->n_speakers + 1 && !usat_layout_n_lfes(layout);
  for (uint32_t channel = 1; is_lone && channel <= layout->n_speakers; ++channel) {
    if (!usat_layout_speaker_on(layout, channel)) {
      USAT_ASSUME(import, 0, USAT_OPTION_LFE, list_lfes(layout, channel).text, "none",
                  "channel %u has no speaker, so assumed that it is unused, not an LFE", channel);
    }
  }
}

/** Whether several labels name a side, and every one of them names the wrong side. */
static bool is_mirrored(const UsatLayout* layout) {
  uint32_t n_wrong = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    const double agreement =
        usat_label_hints(speaker->label).side * usat_speaker_direction(speaker).y;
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
    USAT_NOTE(import, import->lines[first],
              "\"%s\" is at azimuth %.0f, which does not suit its label; check the "
              "positions and their axes",
              layout->speakers[first].label, layout->speakers[first].azimuth_deg);
  }
}

static void orient_azimuths(UsatImport* import) {
  const int chosen = import->options.azimuth_sense;
  int sense = chosen ? chosen : import->azimuth_sense;
  if (!sense && is_mirrored(&import->layout)) {
    sense = -USAT_AXIS_LEFT;
    USAT_ASSUME(
        import, 0, USAT_OPTION_CLOCKWISE, "no", "yes",
        "assumed that azimuths run clockwise, as that puts the speakers labelled left on the left");
  }
  for (uint32_t i = 0; sense < 0 && i < import->layout.n_speakers; ++i) {
    UsatSpeaker* const speaker = &import->layout.speakers[i];
    usat_speaker_set_direction(speaker, -speaker->azimuth_deg, speaker->elevation_deg);
  }
  if (!is_mirrored(&import->layout)) {
    note_contradiction(import);
  } else if (!chosen) {
    USAT_ASSUME(import, 0, USAT_OPTION_CLOCKWISE, sense < 0 ? "no" : "yes",
                sense < 0 ? "yes" : "no", "the speakers labelled left are on the right");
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
    USAT_ASSUME(import, 0, USAT_OPTION_LFE, list_lfes(layout, pair[1]->channel).text,
                list_lfes(layout, 0).text,
                "the speakers on channels %u and %u coincide in direction%s, but assumed that %u "
                "is no subwoofer",
                pair[0]->channel, pair[1]->channel, n_repeats > 1 ? ", as do others" : "",
                pair[1]->channel);
  }
}

/** A file's delays may already hold those that make up for its distances. */
static void note_delays(UsatImport* import) {
  bool has_delays = false;
  for (uint32_t i = 0; i < import->layout.n_speakers; ++i) {
    has_delays |= import->layout.speakers[i].delay_ms != 0;
  }
  if (has_delays && usat_layout_has_unequal_distances(&import->layout)) {
    USAT_NOTE(import, 0,
              "the file's delays add to those for distance; if they already make up for it, turn "
              "distance_compensation off");
  }
}

/** An unknown distance is taken for the farthest, since that changes no other speaker's delay. */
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
      USAT_NOTE(import, import->lines[i], "there is no distance; assumed the farthest, %g m",
                farthest_m);
    }
  }
}

static int compare_channels(const void* a, const void* b) {
  return (int)((const UsatSpeaker*)a)->channel - (int)((const UsatSpeaker*)b)->channel;
}

void usat_import_finish_layout(UsatImport* import) {
  UsatLayout* const layout = &import->layout;
  if (!layout->n_speakers) {
    USAT_REFUSE(import, 0, "the file lists no real speakers; add at least one");
  }
  if (import->status) {
    return;
  }
  if (import->options.has[USAT_OPTION_LFE]) {
    set_lfe_by_option(import);
  } else if (!import->has_lfe_flags) {
    find_lfe_by_label(import);
    note_gap(import);
  }
  orient_azimuths(import);
  fill_distances(import);
  note_coinciding(import);
  note_delays(import);
  if (import->has_other_ports) {
    USAT_NOTE(import, 0,
              "channels follow the order of the speakers, as %s's outputs do; its JACK "
              "connections differ from that, so make them in your host",
              import->tool);
  }
  UsatError fault;
  uint32_t bad_row = UINT32_MAX;
  const UsatStatus status = usat_layout_check(layout, &bad_row, &fault);
  if (status) {
    usat_import_report(import, status, bad_row == UINT32_MAX ? 0 : import->lines[bad_row], NULL,
                       "%s", fault.message);
  }
  qsort(layout->speakers, layout->n_speakers, sizeof(UsatSpeaker), compare_channels);
  usat_import_name_after_file(import, layout->name);
}
