// SPDX-License-Identifier: ISC

#include "ui/views/markers.h"

#include "ui/views/parts.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

#include <string.h>

enum { MANY_SPEAKERS = 32, MAX_NAME_WIDTH = 100 };

/** Among many markers smaller than this, only the lit and the selected are labelled. */
#define CROWDED_RADIUS 6.0

#define REACH_PIXELS 13.0
#define GLOW_RANGE_DB 30.0
#define LABELLED_GAIN_DB (-20.0)
#define ANTIPHASE_INK 0xF59AD0FFU
#define SHADOW_INK 0x0D1014D8U

/** How each row is to look. */
typedef struct {
  UsatPoint places[USAT_MAX_CHANNELS];
  float gains[USAT_MAX_CHANNELS];
  uint32_t selected;
  uint32_t partner;
  uint32_t faulty;
  bool has_probe;
} Styles;

typedef struct {
  UsatRect boxes[2 * USAT_MAX_CHANNELS + USAT_MAX_RESERVED + 1];
  uint32_t n_boxes;
} Crowd;

static double radius_of(const UsatMarkers* markers) {
  const double spacing =
      sqrt(markers->area.width * markers->area.height / fmax(markers->layout->n_speakers, 1));
  return round(usat_clamp(spacing / 10, 4, 8));
}

/** Whether a subwoofer at `marker` would touch a main speaker, or a subwoofer before it. */
static bool is_place_taken(const UsatMarkers* markers, const UsatPoint* places, uint32_t row,
                           double reach) {
  for (uint32_t other = 0; other < markers->layout->n_speakers; ++other) {
    if ((other < row || !markers->layout->speakers[other].is_lfe) &&
        usat_point_distance(places[row], places[other]) < reach) {
      return true;
    }
  }
  return false;
}

/** Where each row is drawn: in its place, but a subwoofer steps aside for any other speaker. */
static void place_markers(const UsatMarkers* markers, UsatPoint places[USAT_MAX_CHANNELS]) {
  static const UsatPoint ways[] = {{0, 1}, {1, 0}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {0, 2}};
  const double reach = 2 * radius_of(markers);
  memcpy(places, markers->speakers, sizeof markers->speakers);
  for (uint32_t row = 0; row < markers->layout->n_speakers; ++row) {
    for (size_t way = 0; markers->layout->speakers[row].is_lfe && way < USAT_COUNT(ways) &&
                         is_place_taken(markers, places, row, reach);
         ++way) {
      places[row] = (UsatPoint){markers->speakers[row].x + ways[way].x * (reach + 3),
                                markers->speakers[row].y + ways[way].y * (reach + 3)};
    }
  }
}

uint32_t usat_marker_at(const UsatMarkers* markers, UsatPoint pointer) {
  UsatPoint places[USAT_MAX_CHANNELS];
  place_markers(markers, places);
  uint32_t nearest = USAT_NO_ROW;
  double reach = REACH_PIXELS;
  for (uint32_t row = 0; row < markers->layout->n_speakers; ++row) {
    const double distance = usat_point_distance(pointer, places[row]);
    if (distance < reach) {
      nearest = row;
      reach = distance;
    }
  }
  return nearest;
}

UsatMarkerDrag usat_drag_markers(UsatScreen* screen, const UsatMarkers* markers) {
  UsatGui* const gui = &screen->gui;
  const UsatContact contact = usat_gui_contact(gui, usat_id("markers", 0), markers->area);
  if (contact.is_pressed) {
    // The probe is drawn on top, and a speaker under it is not what the user is after.
    const bool is_on_probe = usat_point_distance(gui->pointer, markers->probe) < REACH_PIXELS;
    const uint32_t row = is_on_probe ? USAT_NO_ROW : usat_marker_at(markers, gui->pointer);
    screen->drags_probe = row == USAT_NO_ROW;
    usat_select_speaker(screen, row);
    const UsatPoint held = screen->drags_probe ? gui->pointer : markers->speakers[row];
    gui->grip = (UsatPoint){held.x - gui->pointer.x, held.y - gui->pointer.y};
  }
  return (UsatMarkerDrag){
      .moves_probe = contact.is_held && screen->drags_probe,
      .moves_speaker = contact.is_dragged && screen->selected < markers->layout->n_speakers,
      .target = {gui->pointer.x + gui->grip.x, gui->pointer.y + gui->grip.y},
  };
}

UsatAngles usat_tidy_angles(const UsatGui* gui, UsatAngles angles) {
  const double n_steps = gui->has_shift ? 10 : 1;
  return (UsatAngles){round(angles.azimuth_deg * n_steps) / n_steps,
                      round(angles.elevation_deg * n_steps) / n_steps};
}

/** From 0 for a speaker that is all but silent to 1 at unity. */
static double glow_of(float gain) {
  return usat_clamp(1 + usat_db_of_gain(gain) / GLOW_RANGE_DB, 0, 1);
}

static UsatInk ring_ink(const UsatSpeaker* speaker, UsatMuting muting, const Styles* styles,
                        uint32_t row) {
  if (row == styles->faulty) {
    return USAT_INK_ERROR;
  }
  if (row == styles->selected || row == styles->partner) {
    return USAT_INK_WARM;
  }
  return usat_muting_ink(muting, speaker->is_lfe ? USAT_INK_MUTED : USAT_INK_TEXT);
}

static void draw_speaker(UsatScene* scene, const UsatMarkers* markers, const Styles* styles,
                         uint32_t row) {
  const UsatSpeaker* const speaker = &markers->layout->speakers[row];
  const UsatMuting muting = usat_muting(markers->layout, speaker->channel);
  const UsatPoint centre = styles->places[row];
  const double radius = radius_of(markers) * (1 + 0.3 * markers->nearness[row]);
  const double glow = glow_of(styles->gains[row]);
  const UsatInk light = styles->gains[row] < 0 ? ANTIPHASE_INK : USAT_INK_WHITE;
  if (speaker->is_lfe) {
    const UsatRect box = usat_rect_around(centre, 2 * radius - 2, 2 * radius - 2);
    usat_draw_box(scene, box, 2, SHADOW_INK);
    usat_draw_border(scene, box, 2, ring_ink(speaker, muting, styles, row));
    return;
  }
  for (int halo = 1; glow > 0.25 && halo <= 3; ++halo) {
    usat_draw_circle(scene, centre, radius * (1 + 0.6 * halo * glow), 0,
                     usat_faded(light, 0.16 * glow));
  }
  usat_draw_circle(scene, centre, radius + 1, 0, SHADOW_INK);
  if (glow > 0.05) {
    usat_draw_circle(scene, centre, (radius - 1) * sqrt(glow), 0, usat_faded(light, sqrt(glow)));
  }
  usat_draw_circle(scene, centre, radius, row == styles->selected ? 2.5 : 1.5,
                   ring_ink(speaker, muting, styles, row));
}

/** Finds a free place beside a marker, and takes it. */
static bool place_label(Crowd* crowd, const UsatMarkers* markers, UsatPoint marker, UsatRect* box) {
  static const UsatPoint ways[] = {{0, 1},   {0, -1},   {1, 0},    {-1, 0},
                                   {0.6, 1}, {-0.6, 1}, {0.6, -1}, {-0.6, -1}};
  const double reach = radius_of(markers) + 2.5;
  for (size_t way = 0; usat_rect_holds(markers->area, marker) && way < USAT_COUNT(ways); ++way) {
    const UsatPoint centre = {marker.x + ways[way].x * (reach + box->width / 2),
                              marker.y + ways[way].y * (reach + box->height / 2)};
    *box = usat_kept_inside(usat_rect_around(centre, box->width, box->height), markers->area);
    uint32_t n_clear = 0;
    while (n_clear < crowd->n_boxes && !usat_rects_overlap(*box, crowd->boxes[n_clear])) {
      ++n_clear;
    }
    if (n_clear == crowd->n_boxes) {
      crowd->boxes[crowd->n_boxes++] = usat_inset(*box, -1, -1);
      return true;
    }
  }
  return false;
}

/** Returns whether there was room. */
static bool draw_label(UsatScene* scene, Crowd* crowd, const UsatMarkers* markers,
                       const Styles* styles, uint32_t row, const char* level) {
  const UsatMuting muting = usat_muting(markers->layout, markers->layout->speakers[row].channel);
  const double badge_width = usat_has_badge(muting) ? 15 : 0;
  const UsatFont font =
      markers->layout->n_speakers > MANY_SPEAKERS ? USAT_FONT_TINY : USAT_FONT_SMALL;
  char name[USAT_LABEL_SIZE];
  usat_copy_line(name, sizeof name, markers->layout->speakers[row].label);
  usat_shorten_label(scene, font, MAX_NAME_WIDTH, markers->layout->speakers[row].channel, name);
  const double name_width = usat_text_width(scene, font, name);
  const double level_width = level[0] ? usat_text_width(scene, font, level) + 6 : 0;
  UsatRect box = {.width = badge_width + name_width + level_width + 8,
                  .height = usat_font_size(font) + 5};
  if (!place_label(crowd, markers, styles->places[row], &box)) {
    return false;
  }
  usat_draw_box(scene, box, 3, usat_faded(SHADOW_INK, level[0] ? 1 : 0.6));
  usat_draw_muting(scene, usat_cut_left(&box, badge_width), muting);
  box = usat_inset(box, 4, 0);
  usat_draw_text(
      scene, usat_cut_left(&box, name_width),
      (UsatStyle){font, usat_is_silenced(muting) ? USAT_INK_MUTED : USAT_INK_TEXT, USAT_LEFT},
      name);
  const UsatInk ink = styles->gains[row] < 0 ? ANTIPHASE_INK : USAT_INK_ACCENT;
  usat_draw_text(scene, box, (UsatStyle){font, ink, USAT_RIGHT}, level);
  return true;
}

static bool is_lit(float gain) {
  return usat_db_of_gain(gain) > LABELLED_GAIN_DB;
}

/** Where not all labels fit, those of higher rank get the room. */
static double rank_of(const UsatMarkers* markers, const Styles* styles, uint32_t row) {
  if (row == styles->selected) {
    return INFINITY;
  }
  if (markers->layout->speakers[row].is_muted || markers->layout->speakers[row].is_solo) {
    return 1e6;
  }
  return is_lit(styles->gains[row]) ? fabsf(styles->gains[row]) : 0;
}

static void draw_labels(UsatScene* scene, const UsatMarkers* markers, const Styles* styles) {
  const double size = 2 * radius_of(markers) + 2;
  Crowd crowd = {.n_boxes = markers->n_reserved};
  memcpy(crowd.boxes, markers->reserved, sizeof markers->reserved);
  if (styles->has_probe) {
    crowd.boxes[crowd.n_boxes++] = usat_rect_around(markers->probe, 20, 20);
  }
  uint32_t order[USAT_MAX_CHANNELS];
  const uint32_t n_speakers = markers->layout->n_speakers;
  for (uint32_t row = 0; row < n_speakers; ++row) {
    crowd.boxes[crowd.n_boxes++] = usat_rect_around(styles->places[row], size, size);
    const double rank = rank_of(markers, styles, row);
    uint32_t place = row;
    for (; place && rank > 0 && rank_of(markers, styles, order[place - 1]) < rank; --place) {
      order[place] = order[place - 1];
    }
    order[place] = row;
  }

  const bool is_crowded = radius_of(markers) < CROWDED_RADIUS && n_speakers > MANY_SPEAKERS;
  for (uint32_t i = 0; i < n_speakers && (!is_crowded || rank_of(markers, styles, order[i]) > 0);
       ++i) {
    const float gain = styles->gains[order[i]];
    const UsatNumberText level = usat_level_text(usat_db_of_gain(gain), 0);
    if (!is_lit(gain) || !draw_label(scene, &crowd, markers, styles, order[i], level.text)) {
      draw_label(scene, &crowd, markers, styles, order[i], "");
    }
  }
}

static void draw_speakers(UsatScene* scene, const UsatMarkers* markers, Styles* styles) {
  place_markers(markers, styles->places);
  for (uint32_t row = 0; row < markers->layout->n_speakers; ++row) {
    draw_speaker(scene, markers, styles, row);
  }
  draw_labels(scene, markers, styles);
}

void usat_draw_markers(UsatScene* scene, const UsatMarkers* markers) {
  Styles styles = {.selected = USAT_NO_ROW, .partner = USAT_NO_ROW, .faulty = USAT_NO_ROW};
  draw_speakers(scene, markers, &styles);
}

/** By the gains for the probe, or else the one speaker that plays the test signal. */
static void light_up(UsatScreen* screen, const UsatLayout* layout, Styles* styles) {
  UsatHeard* const heard = &screen->model.heard;
  const UsatAngles probe = usat_model_probe(&screen->model);
  const UsatTestSignal* const test = &screen->model.test;
  if (test->mode == USAT_TEST_SPEAKER && screen->side == USAT_OUTPUT) {
    for (uint32_t row = 0; row < layout->n_speakers; ++row) {
      styles->gains[row] = layout->speakers[row].channel == test->channel ? 1.0f : 0.0f;
    }
    return;
  }
  float gains[USAT_MAX_CHANNELS];
  // The channels of some other format, which is heard until a solve ends, are not these speakers.
  if (heard->is_known && heard->formats[screen->side].layout.n_speakers == layout->n_speakers) {
    usat_heard_gains(heard, screen->side, usat_direction(probe.azimuth_deg, probe.elevation_deg),
                     gains);
    for (uint32_t row = 0; row < layout->n_speakers; ++row) {
      const uint32_t channel = layout->speakers[row].channel;
      const bool is_silent = usat_is_silenced(usat_muting(layout, channel));
      styles->gains[row] = is_silent ? 0 : gains[(channel - 1) % USAT_MAX_CHANNELS];
    }
  }
}

void usat_draw_probe(UsatScene* scene, UsatPoint centre) {
  usat_draw_circle(scene, centre, 10.5, 6, SHADOW_INK);
  usat_draw_circle(scene, centre, 9, 3, USAT_INK_ACCENT);
  usat_draw_circle(scene, centre, 3.5, 0, SHADOW_INK);
  usat_draw_circle(scene, centre, 2.2, 0, USAT_INK_ACCENT);
}

static void describe_speaker(UsatGui* gui, const UsatSpeaker* speaker, float gain) {
  char level[96] = "";
  if (gain != 0) {
    usat_snprintf(level, sizeof level, "\nGain %s%s",
                  usat_level_text(usat_db_of_gain(gain), 1).text, gain < 0 ? ", in antiphase" : "");
  }
  usat_readout(gui, "%s%sChannel %u\nAzimuth %s" USAT_DOT "Elevation %s" USAT_DOT "%s%s",
               speaker->label, speaker->label[0] ? USAT_DOT : "", speaker->channel,
               usat_number_text(speaker->azimuth_deg, 1, USAT_DEGREE).text,
               usat_number_text(speaker->elevation_deg, 1, USAT_DEGREE).text,
               usat_number_text(speaker->distance_m, 2, "m").text, level);
}

void usat_show_markers(UsatScreen* screen, const UsatMarkers* markers) {
  UsatGui* const gui = &screen->gui;
  Styles styles = {.selected = screen->selected,
                   .partner = usat_view(screen)->moves_pairs ? screen->partner : USAT_NO_ROW,
                   .faulty = screen->model.document.sides[screen->side].fault_row,
                   .has_probe = true};
  light_up(screen, markers->layout, &styles);
  draw_speakers(&gui->scene, markers, &styles);
  usat_draw_probe(&gui->scene, markers->probe);

  uint32_t row = gui->held == usat_id("markers", 0) ? screen->selected : USAT_NO_ROW;
  if (!gui->held && usat_gui_is_over(gui, markers->area)) {
    row = usat_marker_at(markers, gui->pointer);
  }
  if (row < markers->layout->n_speakers) {
    describe_speaker(gui, &markers->layout->speakers[row], styles.gains[row]);
  }
}
