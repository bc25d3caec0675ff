// SPDX-License-Identifier: ISC

/** Each output's gain against the azimuth of a source, at the probe's elevation. */

#include "ui/views/views.h"

#include "ui/views/markers.h"
#include "ui/views/parts.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

enum { FEW_CURVES = 24, MAX_CURVES = 72 };

/** Curves that never reach these shares of the highest are left out, and left unlabelled. */
#define DRAWN_SHARE 0.04
#define LABELLED_SHARE 0.2
#define CROWDED_LABELLED_SHARE 0.7

typedef struct {
  UsatRect box;
  double low;
  double high;
  const UsatCurves* curves;
  const UsatFormat* format;
  uint32_t peaks[USAT_MAX_CHANNELS]; ///< The point at which each channel is loudest
  uint32_t order[USAT_MAX_CHANNELS]; ///< The channels that are drawn, the loudest first
  uint32_t n_drawn;
} Chart;

static double peak_of(const Chart* chart, uint32_t channel) {
  return fabsf(chart->curves->gains[chart->peaks[channel]][channel]);
}

static double x_of(const Chart* chart, double azimuth_deg) {
  return chart->box.x + chart->box.width * (180 - azimuth_deg) / 360;
}

static double y_of(const Chart* chart, double gain) {
  return chart->box.y + chart->box.height * (chart->high - gain) / (chart->high - chart->low);
}

static UsatPoint point_of(const Chart* chart, uint32_t channel, uint32_t point) {
  return (UsatPoint){x_of(chart, usat_curve_azimuth_deg(point)),
                     y_of(chart, chart->curves->gains[point][channel])};
}

static void survey(Chart* chart) {
  double lowest = 0;
  double highest = 0;
  for (uint32_t channel = 0; channel < chart->format->n_channels; ++channel) {
    for (uint32_t point = 0; point < USAT_CURVE_POINTS; ++point) {
      const double gain = chart->curves->gains[point][channel];
      lowest = gain < lowest ? gain : lowest;
      highest = gain > highest ? gain : highest;
      chart->peaks[channel] =
          fabs(gain) > peak_of(chart, channel) + 1e-4 ? point : chart->peaks[channel];
    }
    uint32_t place = channel;
    for (; place && peak_of(chart, chart->order[place - 1]) < peak_of(chart, channel); --place) {
      chart->order[place] = chart->order[place - 1];
    }
    chart->order[place] = channel;
  }
  while (chart->n_drawn < chart->format->n_channels && chart->n_drawn < MAX_CURVES &&
         peak_of(chart, chart->order[chart->n_drawn]) > DRAWN_SHARE * fmax(highest, -lowest)) {
    ++chart->n_drawn;
  }
  // The axis moves in steps, so that it stands still through most of a drag.
  chart->low = fmin(-0.2, floor(5 * lowest - 0.2) / 5);
  chart->high = fmax(1.0, ceil(5 * highest + 0.3) / 5);
}

static void draw_axes(UsatScene* scene, const Chart* chart) {
  static const char* const bearings[] = {"Back", "Left", "Front", "Right", "Back"};
  const UsatRect box = chart->box;
  usat_draw_box(scene, box, 0, USAT_INK_GROUND);
  const double step = 0.2 * ceil((chart->high - chart->low) / 2.5);
  for (int i = (int)ceil(chart->low / step - 1e-6); i * step < chart->high + 1e-6; ++i) {
    const double y = round(y_of(chart, i * step));
    usat_draw_box(scene, (UsatRect){box.x, y, box.width, 1}, 0, i ? USAT_INK_RULE : USAT_INK_FAINT);
    usat_draw_text(scene, (UsatRect){box.x - 44, y, 36, 0}, USAT_STYLE(TINY, MUTED, RIGHT),
                   usat_number_text(i * step, 1, "").text);
  }
  for (int azimuth_deg = 180; azimuth_deg >= -180; azimuth_deg -= 30) {
    const double x = round(x_of(chart, azimuth_deg));
    usat_draw_box(scene, (UsatRect){x, box.y, 1, box.height}, 0, USAT_INK_RULE);
    UsatRect label = {x - 24, usat_bottom(box) + 4, 48, 28};
    usat_draw_text(scene, usat_cut_top(&label, 14), USAT_STYLE(TINY, MUTED, CENTRE),
                   usat_number_text(azimuth_deg, 0, USAT_DEGREE).text);
    usat_draw_text(scene, label, USAT_STYLE(TINY, FAINT, CENTRE),
                   azimuth_deg % 90 ? "" : bearings[(180 - azimuth_deg) / 90]);
  }
}

/** Speakers take the colours in turn round the room, so that neighbouring curves differ. */
static UsatColour colour_of(const Chart* chart, uint32_t channel) {
  const UsatLayout* const layout = &chart->format->layout;
  const UsatSpeaker* const own = usat_layout_speaker_on(layout, channel + 1);
  uint32_t rank = own ? 0 : channel;
  for (const UsatSpeaker* other = layout->speakers;
       own && other < layout->speakers + layout->n_speakers; ++other) {
    rank += !other->is_lfe && (other->azimuth_deg > own->azimuth_deg ||
                               (other->azimuth_deg == own->azimuth_deg && other < own));
  }
  return usat_series_colour(rank);
}

/** Lighter, as thin letters need. */
static UsatInk label_ink(UsatColour colour) {
  return usat_ink_of(
      (UsatColour){0.3 + 0.7 * colour.red, 0.3 + 0.7 * colour.green, 0.3 + 0.7 * colour.blue});
}

static void draw_curve(UsatScene* scene, const Chart* chart, uint32_t channel, double stroke,
                       double opacity) {
  UsatPoint points[USAT_CURVE_POINTS];
  for (uint32_t point = 0; point < USAT_CURVE_POINTS; ++point) {
    points[point] = point_of(chart, channel, point);
  }
  usat_draw_path(scene, points, USAT_CURVE_POINTS, stroke,
                 usat_faded(usat_ink_of(colour_of(chart, channel)), opacity));
}

static UsatMuting muting_of(const Chart* chart, uint32_t channel) {
  return usat_muting(&chart->format->layout, channel + 1);
}

static bool is_prominent(const Chart* chart, uint32_t channel) {
  const double share = chart->n_drawn > FEW_CURVES ? CROWDED_LABELLED_SHARE : LABELLED_SHARE;
  return peak_of(chart, channel) >= share * peak_of(chart, chart->order[0]);
}

/** Names each curve at its peak, unless a louder one's name is in the way. */
static void draw_labels(UsatScene* scene, const Chart* chart) {
  UsatRect taken[MAX_CURVES];
  uint32_t n_taken = 0;
  for (uint32_t i = 0; i < chart->n_drawn && is_prominent(chart, chart->order[i]); ++i) {
    const uint32_t channel = chart->order[i];
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(chart->format, channel + 1, label);
    UsatPoint centre = point_of(chart, channel, chart->peaks[channel]);
    centre.y += centre.y < y_of(chart, 0) ? -11 : 11;
    usat_shorten_label(scene, USAT_FONT_SMALL, 100, channel + 1, label);
    const double badge_width = usat_has_badge(muting_of(chart, channel)) ? 15 : 0;
    const double width = badge_width + usat_text_width(scene, USAT_FONT_SMALL, label) + 8;
    UsatRect box = usat_kept_inside(usat_rect_around(centre, width, 16), chart->box);
    uint32_t n_clear = 0;
    while (n_clear < n_taken && !usat_rects_overlap(box, taken[n_clear])) {
      ++n_clear;
    }
    if (n_clear == n_taken) {
      taken[n_taken++] = box;
      usat_draw_box(scene, box, 3, usat_faded(USAT_INK_GROUND, 0.85));
      usat_draw_muting(scene, usat_cut_left(&box, badge_width), muting_of(chart, channel));
      const UsatInk ink = usat_is_silenced(muting_of(chart, channel))
                              ? USAT_INK_FAINT
                              : label_ink(colour_of(chart, channel));
      usat_draw_text(scene, usat_inset(box, 4, 0), (UsatStyle){USAT_FONT_SMALL, ink, USAT_CENTRE},
                     label);
    }
  }
}

static uint32_t point_at(const Chart* chart, double x) {
  return (uint32_t)lround((USAT_CURVE_POINTS - 1) *
                          usat_clamp((x - chart->box.x) / chart->box.width, 0, 1));
}

static void show_hovered_curve(UsatGui* gui, const Chart* chart) {
  const uint32_t point = point_at(chart, gui->pointer.x);
  uint32_t nearest = USAT_NO_ROW;
  double reach = 10;
  for (uint32_t i = 0; i < chart->n_drawn; ++i) {
    const double distance = fabs(point_of(chart, chart->order[i], point).y - gui->pointer.y);
    if (distance < reach) {
      nearest = chart->order[i];
      reach = distance;
    }
  }
  if (nearest != USAT_NO_ROW) {
    const float gain = chart->curves->gains[point][nearest];
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(chart->format, nearest + 1, label);
    draw_curve(&gui->scene, chart, nearest, 3.5, 1);
    usat_readout(gui, "%s at %s\n%s" USAT_DOT "%s", label,
                 usat_number_text(usat_curve_azimuth_deg(point), 0, USAT_DEGREE).text,
                 usat_number_text(gain, 3, "").text,
                 usat_number_text(usat_db_of_gain(gain), 1, "dB").text);
  }
}

static void show_probe(UsatScreen* screen, const Chart* chart) {
  UsatGui* const gui = &screen->gui;
  UsatAngles probe = usat_model_probe(&screen->model);
  const UsatContact contact = usat_gui_contact(gui, usat_id("curves", 0), chart->box);
  if (contact.is_held) {
    const double share = usat_clamp((gui->pointer.x - chart->box.x) / chart->box.width, 0, 1);
    probe.azimuth_deg = usat_tidy_angles(gui, (UsatAngles){180 - 360 * share, 0}).azimuth_deg;
    usat_model_move_probe(&screen->model, probe);
  } else if (contact.is_over) {
    show_hovered_curve(gui, chart);
  }
  const double x = round(x_of(chart, probe.azimuth_deg));
  usat_draw_box(&gui->scene, (UsatRect){x, chart->box.y, 1, chart->box.height}, 0, USAT_INK_ACCENT);
  usat_draw_circle(&gui->scene, (UsatPoint){x + 0.5, chart->box.y}, 5, 0, USAT_INK_ACCENT);
}

void usat_show_curves(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  UsatHeard* const heard = &screen->model.heard;
  usat_show_probe_bar(screen, &area);
  if (usat_show_waiting(screen, area)) {
    return;
  }
  if (!heard->analysis) {
    usat_draw_placeholder(scene, area, "Binaural output has filters, not gains",
                          "To see and hear the curves of a speaker layout, choose it as the "
                          "output and switch the headphones on.");
    return;
  }
  const double elevation_deg = usat_model_probe(&screen->model).elevation_deg;
  char title[128];
  usat_snprintf(title, sizeof title, "Gain of each output for a source at %s of elevation",
                usat_number_text(elevation_deg, 0, USAT_DEGREE).text);
  usat_draw_text(scene, usat_cut_top(&area, USAT_CONTROL_HEIGHT), USAT_STYLE(BODY, MUTED, LEFT),
                 title);

  Chart chart = {.box = {area.x + 36, area.y + 10, area.width - 52, area.height - 46},
                 .curves = usat_heard_curves(heard, elevation_deg),
                 .format = &heard->formats[USAT_OUTPUT]};
  survey(&chart);
  draw_axes(scene, &chart);
  for (uint32_t i = chart.n_drawn; i > 0; --i) {
    const uint32_t channel = chart.order[i - 1];
    const bool is_strong =
        is_prominent(&chart, channel) && !usat_is_silenced(muting_of(&chart, channel));
    draw_curve(scene, &chart, channel, is_strong ? 1.8 : 1, is_strong ? 1 : 0.35);
  }
  show_probe(screen, &chart);
  draw_labels(scene, &chart);
}
