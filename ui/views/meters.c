// SPDX-License-Identifier: ISC

/** A meter for each output channel. */

#include "ui/views/views.h"

#include "ui/widgets/number.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

enum { SCALE_WIDTH = 26, LABEL_HEIGHT = 13, MAX_PITCH = 30 };

/** The height above which a meter turns warm: 6 dB below full scale. */
#define WARM_HEIGHT (1 - 6 / USAT_METER_RANGE_DB)

static void draw_bar(UsatScene* scene, UsatRect box, const UsatMeter* meter) {
  usat_draw_box(scene, usat_cut_top(&box, 3), 0,
                meter->has_clipped ? USAT_INK_ERROR : USAT_INK_WELL);
  usat_cut_top(&box, 2);
  usat_draw_box(scene, box, 0, USAT_INK_WELL);
  const double height = box.height;
  if (meter->held_height > 0) {
    const double y = round(usat_bottom(box) - height * meter->held_height);
    usat_draw_box(scene, (UsatRect){box.x, y, box.width, 1}, 0, USAT_INK_TEXT);
  }
  const double cool = round(height * fmin(meter->height, WARM_HEIGHT));
  usat_draw_box(scene, usat_cut_bottom(&box, cool), 0, usat_faded(USAT_INK_GOOD, 0.85));
  usat_draw_box(scene, usat_cut_bottom(&box, round(height * meter->height) - cool), 0,
                USAT_INK_WARM);
}

/** Cuts the numbers from the left of `area`, and rules the rest. */
static void draw_scale(UsatScene* scene, UsatRect* area) {
  UsatRect box = usat_cut_left(area, SCALE_WIDTH);
  usat_cut_top(&box, 5);
  const int step_db = box.height < 90 ? 30 : 12;
  for (int level_db = 0; level_db <= (int)USAT_METER_RANGE_DB; level_db += step_db) {
    const double y = round(box.y + (box.height - 1) * level_db / USAT_METER_RANGE_DB);
    usat_draw_box(scene, (UsatRect){area->x, y, area->width, 1}, 0, USAT_INK_RULE);
    usat_draw_text(scene, (UsatRect){box.x, y, box.width - 5, 0}, USAT_STYLE(TINY, FAINT, RIGHT),
                   usat_number_text(-level_db, 0, "").text);
  }
}

static double widest_label(const UsatScene* scene, const UsatFormat* format) {
  double widest = 0;
  for (uint32_t channel = 1; channel <= format->n_channels; ++channel) {
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(format, channel, label);
    widest = fmax(widest, usat_text_width(scene, USAT_FONT_TINY, label));
  }
  return widest + 2;
}

/** Names if they fit in one row or two, and else some of the channels' numbers. */
static void draw_labels(UsatScene* scene, UsatRect box, const UsatFormat* format, double pitch) {
  const double widest = widest_label(scene, format);
  const bool has_names = widest <= 2 * pitch;
  uint32_t stride = 1;
  while (!has_names && stride * pitch < 22) {
    stride *= 2;
  }
  for (uint32_t i = 0; i < format->n_channels; i += stride) {
    char label[USAT_LABEL_SIZE];
    usat_snprintf(label, sizeof label, "%u", i + 1);
    if (has_names) {
      usat_format_channel_label(format, i + 1, label);
    }
    const bool is_lowered = has_names && widest > pitch && i % 2;
    const UsatPoint centre = {box.x + (i + 0.5) * pitch, box.y + (0.7 + is_lowered) * LABEL_HEIGHT};
    usat_draw_text(scene, usat_rect_around(centre, 2 * MAX_PITCH, 0),
                   USAT_STYLE(TINY, MUTED, CENTRE), label);
  }
}

static void describe_meter(UsatGui* gui, const UsatFormat* format, uint32_t index,
                           const UsatMeter* meter) {
  char label[USAT_LABEL_SIZE];
  usat_format_channel_label(format, index + 1, label);
  const UsatNumberText peak =
      usat_number_text((meter->held_height - 1) * USAT_METER_RANGE_DB, 1, "dB");
  usat_readout(gui, "%s" USAT_DOT "Channel %u\n%s%s", label, index + 1,
               meter->held_height > 0 ? peak.text : "Silent",
               meter->has_clipped ? "\nIt went over full scale. Click to clear." : "");
}

void usat_show_meters(UsatScreen* screen, UsatRect area) {
  UsatGui* const gui = &screen->gui;
  UsatModel* const model = &screen->model;
  const UsatFormat* const format = model->heard.analysis
                                       ? &model->heard.formats[USAT_OUTPUT]
                                       : &model->document.sides[USAT_OUTPUT].format;
  UsatRect labels = usat_cut_bottom(&area, 2 * LABEL_HEIGHT + 2);
  draw_scale(&gui->scene, &area);
  if (!format->n_channels) {
    return;
  }

  const double widest_pitch = fmin(MAX_PITCH, area.width / format->n_channels);
  const double pitch = widest_pitch >= 3 ? floor(widest_pitch) : widest_pitch;
  const double gap = (pitch >= 3) + (pitch >= 8) + (pitch >= 14);
  area.x += floor((area.width - pitch * format->n_channels) / 2);
  area.width = pitch * format->n_channels;
  labels.x = area.x;
  const UsatContact contact = usat_gui_contact(gui, usat_id("meters", 0), area);
  for (uint32_t i = 0; i < format->n_channels; ++i) {
    UsatMeter* const meter = &model->meters[USAT_OUTPUT].channels[i];
    const UsatRect column = usat_cut_left(&area, pitch);
    meter->has_clipped &= !contact.is_clicked;
    draw_bar(&gui->scene,
             (UsatRect){column.x + floor(gap / 2), column.y, pitch - gap, column.height}, meter);
    if (contact.is_over && usat_rect_holds(column, gui->pointer)) {
      describe_meter(gui, format, i, meter);
    }
  }
  draw_labels(&gui->scene, labels, format, pitch);
}
