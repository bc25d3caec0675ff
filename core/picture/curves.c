// SPDX-License-Identifier: ISC

#include "core/picture/curves.h"

#include "core/base/number.h"
#include "core/picture/colour.h"
#include "core/picture/labels.h"

enum { FEW_CURVES = 24, MAX_CURVES = 72 };

/** Curves that never reach these shares of the highest are left out, and left unlabelled. */
#define DRAWN_SHARE 0.04
#define LABELLED_SHARE 0.2
#define CROWDED_LABELLED_SHARE 0.7

void usat_curves_sample(UsatCurves* curves, UsatAnalysis* analysis, double elevation_deg) {
  for (uint32_t point = 0; point < USAT_CURVE_POINTS; ++point) {
    const UsatVector direction = usat_direction(usat_curve_azimuth_deg(point), elevation_deg);
    usat_analysis_gains(analysis, direction, curves->gains[point]);
    curves->is_held[point] = usat_analysis_holds(analysis, direction);
  }
  curves->elevation_deg = elevation_deg;
}

static double peak_of(const UsatChart* chart, uint32_t channel) {
  return fabsf(chart->curves->gains[chart->peaks[channel]][channel]);
}

static double x_of(const UsatChart* chart, double azimuth_deg) {
  return chart->box.x + chart->box.width * (180 - azimuth_deg) / 360;
}

static double y_of(const UsatChart* chart, double gain) {
  return chart->box.y + chart->box.height * (chart->high - gain) / (chart->high - chart->low);
}

UsatPoint usat_chart_point(const UsatChart* chart, uint32_t channel, uint32_t point) {
  return (UsatPoint){x_of(chart, usat_curve_azimuth_deg(point)),
                     y_of(chart, chart->curves->gains[point][channel])};
}

static void find_peaks(UsatChart* chart) {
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

static void draw_axes(UsatScene* scene, const UsatChart* chart) {
  static const char* const bearings[] = {"Back", "Left", "Front", "Right", "Back"};
  const UsatRect box = chart->box;
  usat_draw_box(scene, box, 0, USAT_INK_GROUND);
  const double step = 0.2 * ceil((chart->high - chart->low) / fmin(2.5, box.height / 80));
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
static UsatInk ink_of(const UsatChart* chart, uint32_t channel) {
  const UsatLayout* const layout = &chart->format->layout;
  const UsatSpeaker* const own = usat_layout_speaker_on(layout, channel + 1);
  uint32_t rank = own ? 0 : channel;
  for (const UsatSpeaker* other = layout->speakers;
       own && other < layout->speakers + layout->n_speakers; ++other) {
    rank += !other->is_lfe && (other->azimuth_deg > own->azimuth_deg ||
                               (other->azimuth_deg == own->azimuth_deg && other < own));
  }
  return usat_series_ink(rank);
}

void usat_draw_curve(UsatScene* scene, const UsatChart* chart, uint32_t channel, double stroke,
                     double opacity) {
  UsatPoint points[USAT_CURVE_POINTS];
  for (uint32_t point = 0; point < USAT_CURVE_POINTS; ++point) {
    points[point] = usat_chart_point(chart, channel, point);
  }
  usat_draw_path(scene, points, USAT_CURVE_POINTS, stroke,
                 usat_faded(ink_of(chart, channel), opacity));
}

static UsatMuting muting_of(const UsatChart* chart, uint32_t channel) {
  return usat_muting(&chart->format->layout, channel + 1);
}

static bool is_prominent(const UsatChart* chart, uint32_t channel) {
  const double share = chart->n_drawn > FEW_CURVES ? CROWDED_LABELLED_SHARE : LABELLED_SHARE;
  return peak_of(chart, channel) >= share * peak_of(chart, chart->order[0]);
}

/** Names each curve at its peak, unless a louder one's name is in the way. */
static void draw_labels(UsatScene* scene, const UsatChart* chart) {
  UsatRect taken[MAX_CURVES];
  uint32_t n_taken = 0;
  for (uint32_t i = 0; i < chart->n_drawn && is_prominent(chart, chart->order[i]); ++i) {
    const uint32_t channel = chart->order[i];
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(chart->format, channel + 1, label);
    UsatPoint centre = usat_chart_point(chart, channel, chart->peaks[channel]);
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
      const UsatInk ink =
          usat_is_silenced(muting_of(chart, channel)) ? USAT_INK_FAINT : ink_of(chart, channel);
      usat_draw_text(scene, usat_inset(box, 4, 0), (UsatStyle){USAT_FONT_SMALL, ink, USAT_CENTRE},
                     label);
    }
  }
}

/** Shades the azimuths at which the input cannot put a source, as the map does. */
static void shade_unheld(UsatScene* scene, const UsatChart* chart) {
  for (uint32_t first = 0, end = 0; first < USAT_CURVE_POINTS; first = end + 1) {
    for (end = first; end < USAT_CURVE_POINTS && !chart->curves->is_held[end];) {
      ++end;
    }
    if (end > first) {
      const double left = x_of(chart, usat_curve_azimuth_deg(first));
      const double right = x_of(chart, usat_curve_azimuth_deg(end - 1));
      usat_draw_box(scene, (UsatRect){left, chart->box.y, right - left, chart->box.height}, 0,
                    usat_faded(USAT_INK_WELL, 0.6));
    }
  }
}

UsatChart usat_draw_chart(UsatScene* scene, UsatRect area, const UsatCurves* curves,
                          const UsatFormat* output) {
  char title[128];
  usat_snprintf(title, sizeof title, "Gain of each output for a source at %s of elevation",
                usat_number_text(curves->elevation_deg, 0, USAT_DEGREE).text);
  usat_draw_text(scene, usat_cut_top(&area, USAT_CONTROL_HEIGHT), USAT_STYLE(BODY, MUTED, LEFT),
                 title);
  UsatChart chart = {.box = {area.x + 36, area.y + 10, area.width - 52, area.height - 46},
                     .curves = curves,
                     .format = output};
  find_peaks(&chart);
  draw_axes(scene, &chart);
  for (uint32_t i = chart.n_drawn; i > 0; --i) {
    const uint32_t channel = chart.order[i - 1];
    const bool is_strong =
        is_prominent(&chart, channel) && !usat_is_silenced(muting_of(&chart, channel));
    usat_draw_curve(scene, &chart, channel, is_strong ? 1.8 : 1, is_strong ? 1 : 0.35);
  }
  shade_unheld(scene, &chart);
  draw_labels(scene, &chart);
  return chart;
}
