// SPDX-License-Identifier: ISC

/** Each output's gain against the azimuth of a source, at the probe's elevation. */

#include "ui/views/views.h"

#include "ui/views/markers.h"
#include "ui/views/parts.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

static uint32_t point_at(const UsatChart* chart, double x) {
  return (uint32_t)lround((USAT_CURVE_POINTS - 1) *
                          usat_clamp((x - chart->box.x) / chart->box.width, 0, 1));
}

static void show_hovered_curve(UsatGui* gui, const UsatChart* chart) {
  const uint32_t point = point_at(chart, gui->pointer.x);
  uint32_t nearest = USAT_NO_ROW;
  double reach = 10;
  for (uint32_t i = 0; i < chart->n_drawn; ++i) {
    const double distance =
        fabs(usat_chart_point(chart, chart->order[i], point).y - gui->pointer.y);
    if (distance < reach) {
      nearest = chart->order[i];
      reach = distance;
    }
  }
  if (nearest != USAT_NO_ROW) {
    const float gain = chart->curves->gains[point][nearest];
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(chart->format, nearest + 1, label);
    usat_draw_curve(&gui->scene, chart, nearest, 3.5, 1);
    usat_readout(gui, "%s at %s\n%s" USAT_DOT "%s", label,
                 usat_number_text(usat_curve_azimuth_deg(point), 0, USAT_DEGREE).text,
                 usat_number_text(gain, 3, "").text,
                 usat_number_text(usat_db_of_gain(gain), 1, "dB").text);
  }
}

static void show_probe(UsatScreen* screen, const UsatChart* chart) {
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
  const double x = round(chart->box.x + chart->box.width * (180 - probe.azimuth_deg) / 360);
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
  const UsatChart chart = usat_draw_chart(scene, area, usat_heard_curves(heard, elevation_deg),
                                          &heard->formats[USAT_OUTPUT]);
  show_probe(screen, &chart);
}
