// SPDX-License-Identifier: ISC

/** A meter for each channel of a side. */

#include "ui/views/views.h"

#include "ui/views/parts.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

enum {
  SCALE_WIDTH = 26,
  LABEL_HEIGHT = 13,
  MAX_PITCH = 30,
  MAX_SMALL_PITCH = 5,
  BADGE_HEIGHT = 13
};

/** The height above which a meter turns warm: 6 dB below full scale. */
#define WARM_HEIGHT (1 - 6 / USAT_METER_RANGE_DB)

/** The meters of one side, placed. */
typedef struct {
  const UsatFormat* format;
  UsatMeter* meters;
  uint32_t n_kept; ///< The host discards the channels after these
  UsatRect box;
  double pitch;
} Bank;

/** Its box is as wide as it needs, at the left of `area`. */
static Bank bank_of(UsatModel* model, UsatSide side, UsatRect area, double max_pitch) {
  Bank bank = {usat_model_metered_format(model, side), model->meters[side].channels,
               USAT_MAX_CHANNELS, area, 0};
  if (side == USAT_OUTPUT && model->n_track_outputs) {
    bank.n_kept = model->n_track_outputs;
  }
  const double pitch = fmin(max_pitch, area.width / fmax(bank.format->n_channels, 1));
  bank.pitch = pitch >= 3 ? floor(pitch) : pitch;
  bank.box.width = bank.pitch * bank.format->n_channels;
  return bank;
}

static UsatRect bar_of(const Bank* bank, uint32_t index) {
  const double pitch = bank->pitch;
  const double gap = (pitch >= 3) + (pitch >= 8) + (pitch >= 14);
  return (UsatRect){bank->box.x + index * pitch + floor(gap / 2), bank->box.y, pitch - gap,
                    bank->box.height};
}

static UsatMuting muting_of(const Bank* bank, uint32_t index) {
  return usat_muting(&bank->format->layout, index + 1);
}

static void draw_level(UsatScene* scene, UsatRect box, const Bank* bank, uint32_t index) {
  const UsatMeter* const meter = &bank->meters[index];
  const bool is_lost = index >= bank->n_kept || usat_is_silenced(muting_of(bank, index));
  const double height = box.height;
  const double cool = round(height * fmin(meter->height, WARM_HEIGHT));
  usat_draw_box(scene, usat_cut_bottom(&box, cool), 0,
                is_lost ? USAT_INK_FAINT : usat_faded(USAT_INK_GOOD, 0.85));
  usat_draw_box(scene, usat_cut_bottom(&box, round(height * meter->height) - cool), 0,
                is_lost ? USAT_INK_FAINT : USAT_INK_WARM);
}

static void draw_bar(UsatScene* scene, const Bank* bank, uint32_t index) {
  const UsatMeter* const meter = &bank->meters[index];
  UsatRect box = bar_of(bank, index);
  usat_draw_box(scene, usat_cut_top(&box, 3), 0,
                meter->has_clipped ? USAT_INK_ERROR : USAT_INK_WELL);
  usat_cut_top(&box, 2);
  usat_draw_box(scene, box, 0, USAT_INK_WELL);
  if (meter->held_height > 0) {
    const double y = round(usat_bottom(box) - box.height * meter->held_height);
    usat_draw_box(scene, (UsatRect){box.x, y, box.width, 1}, 0, USAT_INK_TEXT);
  }
  draw_level(scene, box, bank, index);
  usat_draw_muting(scene, usat_cut_bottom(&box, BADGE_HEIGHT), muting_of(bank, index));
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

/** Below the bars: names if they fit in one row or two, and else some of the channels' numbers. */
static void draw_labels(UsatScene* scene, const Bank* bank) {
  const double pitch = bank->pitch;
  const double widest = widest_label(scene, bank->format);
  const bool has_names = widest <= 2 * pitch;
  uint32_t stride = 1;
  while (!has_names && stride * pitch < 22) {
    stride *= 2;
  }
  for (uint32_t i = 0; i < bank->format->n_channels; i += stride) {
    char label[USAT_LABEL_SIZE];
    usat_snprintf(label, sizeof label, "%u", i + 1);
    if (has_names) {
      usat_format_channel_label(bank->format, i + 1, label);
    }
    const bool is_lowered = has_names && widest + 2 > pitch && i % 2;
    const UsatPoint centre = {bank->box.x + (i + 0.5) * pitch,
                              usat_bottom(bank->box) + (0.7 + is_lowered) * LABEL_HEIGHT};
    const UsatInk ink = i < bank->n_kept ? USAT_INK_MUTED : USAT_INK_WARM;
    usat_draw_text(
        scene, usat_rect_around(centre, 2 * MAX_PITCH, 0),
        (UsatStyle){USAT_FONT_TINY, usat_muting_ink(muting_of(bank, i), ink), USAT_CENTRE}, label);
  }
}

static void describe_meter(UsatGui* gui, const Bank* bank, uint32_t index) {
  static const char* const mutings[] = {[USAT_MUTING_NONE] = "",
                                        [USAT_MUTING_SOLO] = USAT_DOT "Solo",
                                        [USAT_MUTING_MUTED] = USAT_DOT "Muted",
                                        [USAT_MUTING_BY_SOLO] = USAT_DOT "Another is in solo"};
  const UsatMeter* const meter = &bank->meters[index];
  char label[USAT_LABEL_SIZE];
  usat_format_channel_label(bank->format, index + 1, label);
  const UsatNumberText peak =
      usat_number_text((meter->held_height - 1) * USAT_METER_RANGE_DB, 1, "dB");
  usat_readout(gui, "%s" USAT_DOT "Channel %u\n%s%s%s%s", label, index + 1,
               meter->held_height > 0 ? peak.text : "Silent", mutings[muting_of(bank, index)],
               index < bank->n_kept ? "" : "\nThe track is too narrow for it.",
               meter->has_clipped ? "\nIt went over full scale. Click to clear." : "");
}

static void follow_pointer(UsatGui* gui, UsatId id, const Bank* bank) {
  const UsatContact contact = usat_gui_contact(gui, id, bank->box);
  for (uint32_t i = 0; contact.is_clicked && i < bank->format->n_channels; ++i) {
    bank->meters[i].has_clipped = false;
  }
  if (contact.is_over) {
    describe_meter(
        gui, bank,
        (uint32_t)fmin((gui->pointer.x - bank->box.x) / bank->pitch, bank->format->n_channels - 1));
  }
}

void usat_show_meters(UsatScreen* screen, UsatRect area, UsatSide side) {
  UsatGui* const gui = &screen->gui;
  usat_cut_bottom(&area, 2 * LABEL_HEIGHT + 2);
  draw_scale(&gui->scene, &area);
  Bank bank = bank_of(&screen->model, side, area, MAX_PITCH);
  bank.box.x += floor((area.width - bank.box.width) / 2);
  follow_pointer(gui, usat_id("meters", side), &bank);
  for (uint32_t i = 0; i < bank.format->n_channels; ++i) {
    draw_bar(&gui->scene, &bank, i);
  }
  draw_labels(&gui->scene, &bank);
}

void usat_show_small_meters(UsatScreen* screen, UsatRect area, UsatSide side) {
  UsatGui* const gui = &screen->gui;
  Bank bank = bank_of(&screen->model, side, area, MAX_SMALL_PITCH);
  bank.box.x = usat_right(area) - bank.box.width;
  follow_pointer(gui, usat_id("small meters", side), &bank);
  for (uint32_t i = 0; i < bank.format->n_channels; ++i) {
    UsatRect box = bar_of(&bank, i);
    // With a foot that is always lit, silent bars still read as meters.
    usat_draw_box(&gui->scene, box, 0, USAT_INK_CONTROL);
    usat_draw_box(&gui->scene, (UsatRect){box.x, usat_bottom(box) - 2, box.width, 2}, 0,
                  usat_faded(USAT_INK_GOOD, 0.4));
    draw_level(&gui->scene, box, &bank, i);
    if (bank.meters[i].has_clipped) {
      usat_draw_box(&gui->scene, usat_cut_top(&box, 2), 0, USAT_INK_ERROR);
    }
    usat_draw_muting(&gui->scene, usat_cut_bottom(&box, 4), muting_of(&bank, i));
  }
}
