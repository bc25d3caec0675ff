// SPDX-License-Identifier: ISC

/** Where each input channel goes, in dB, beside the input's levels and meters. */

#include "ui/views/views.h"

#include "ui/views/parameters.h"
#include "ui/widgets/scroll.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"
#include "core/picture/colour.h"

enum { MIN_ROW_HEIGHT = 17, MAX_ROW_HEIGHT = 56, LEVELS_WIDTH = 270 };
enum { NAME_WIDTH = 56, TOTAL_WIDTH = 52, SEND_WIDTH = 78, MORE_WIDTH = 26, MIN_FLOW_WIDTH = 110 };
enum { N_FLOW_POINTS = 25 };

/** Fainter gains are not listed. */
#define MIN_SEND_DB (-40.0)

/** The outputs that one input goes to, from 0, the loudest first. */
typedef struct {
  uint32_t n;
  uint32_t outputs[USAT_MAX_CHANNELS];
  float gains[USAT_MAX_CHANNELS];
  double energy;
} Sends;

typedef struct {
  UsatMatrix matrix;
  const UsatFormat* formats;
  uint32_t n_listed; ///< The sends that a row has room for
  UsatRect flow;     ///< Of the lines to the outputs, or empty if there is no room for them
} RoutingDiagram;

static Sends sends_of(const UsatMatrix* matrix, uint32_t input) {
  Sends sends = {0};
  for (uint32_t output = 0; output < matrix->n_rows; ++output) {
    const float gain = usat_matrix_row(matrix, output)[input];
    sends.energy += gain * gain;
    if (usat_db_of_gain(gain) > MIN_SEND_DB) {
      uint32_t place = sends.n++;
      for (; place && fabsf(sends.gains[place - 1]) < fabsf(gain) - 1e-4f; --place) {
        sends.outputs[place] = sends.outputs[place - 1];
        sends.gains[place] = sends.gains[place - 1];
      }
      sends.outputs[place] = output;
      sends.gains[place] = gain;
    }
  }
  return sends;
}

/** A channel's name in a box, which a mute or a solo colours. */
static void draw_name(UsatScene* scene, UsatRect row, const UsatFormat* format, uint32_t index,
                      UsatInk ink) {
  const UsatMuting muting = usat_muting(&format->layout, index + 1);
  const UsatRect box = usat_band(row, fmin(row.height - 2, 26));
  char label[USAT_LABEL_SIZE];
  usat_format_channel_label(format, index + 1, label);
  usat_shorten_label(scene, USAT_FONT_SMALL, box.width - 4, index + 1, label);
  usat_draw_box(scene, box, USAT_CORNER,
                usat_has_badge(muting) ? usat_muting_ink(muting, 0) : USAT_INK_CONTROL);
  ink = usat_has_badge(muting) ? USAT_INK_WELL : usat_muting_ink(muting, ink);
  usat_draw_text(scene, box, (UsatStyle){USAT_FONT_SMALL, ink, USAT_CENTRE}, label);
}

static UsatRect output_row(const RoutingDiagram* routing, uint32_t output) {
  const double n_outputs = routing->matrix.n_rows;
  const double height = fmin(routing->flow.height / n_outputs, 2 * MAX_ROW_HEIGHT);
  return (UsatRect){usat_right(routing->flow),
                    usat_centre(routing->flow).y + height * (output - n_outputs / 2), NAME_WIDTH,
                    height};
}

/** A line that is as thick as its gain. */
static void draw_flow(UsatScene* scene, const RoutingDiagram* routing, double y, uint32_t output,
                      float gain) {
  const double rise = usat_centre(output_row(routing, output)).y - y;
  UsatPoint points[N_FLOW_POINTS];
  for (int i = 0; i < N_FLOW_POINTS; ++i) {
    const double share = (double)i / (N_FLOW_POINTS - 1);
    points[i] = (UsatPoint){routing->flow.x + share * routing->flow.width,
                            y + rise * share * share * (3 - 2 * share)};
  }
  const double strength = fmin(1, fabsf(gain));
  usat_draw_path(scene, points, N_FLOW_POINTS, 1 + 3 * strength,
                 usat_faded(usat_series_ink(output), 0.3 + 0.5 * strength));
}

static void draw_send(UsatScene* scene, UsatRect cell, const RoutingDiagram* routing,
                      uint32_t output, float gain) {
  char label[USAT_LABEL_SIZE];
  char level[64];
  usat_snprintf(level, sizeof level, "%s%s", gain < 0 ? USAT_INVERTED : "",
                usat_number_text(usat_db_of_gain(gain), 1, "").text);
  cell = usat_band(usat_inset(cell, 2, 0), fmin(cell.height - 2, 26));
  usat_draw_box(scene, cell, USAT_CORNER, usat_faded(usat_series_ink(output), 0.14));
  const UsatMuting muting = usat_muting(&routing->formats[USAT_OUTPUT].layout, output + 1);
  if (usat_has_badge(muting)) {
    usat_draw_border(scene, cell, USAT_CORNER, usat_muting_ink(muting, 0));
  }
  cell = usat_inset(cell, 5, 0);
  usat_draw_text(scene, usat_cut_right(&cell, usat_text_width(scene, USAT_FONT_SMALL, level)),
                 USAT_STYLE(SMALL, TEXT, RIGHT), level);
  usat_format_channel_label(&routing->formats[USAT_OUTPUT], output + 1, label);
  usat_shorten_label(scene, USAT_FONT_SMALL, cell.width - 1, output + 1, label);
  usat_draw_text(scene, cell, (UsatStyle){USAT_FONT_SMALL, usat_series_ink(output), USAT_LEFT},
                 label);
}

static void show_row(UsatGui* gui, UsatRect row, const RoutingDiagram* routing, uint32_t input) {
  UsatScene* const scene = &gui->scene;
  const Sends sends = sends_of(&routing->matrix, input);
  draw_name(scene, usat_cut_left(&row, NAME_WIDTH), &routing->formats[USAT_INPUT], input,
            USAT_INK_TEXT);
  usat_draw_text(scene, usat_inset(usat_cut_left(&row, TOTAL_WIDTH), USAT_GAP, 0),
                 USAT_STYLE(SMALL, MUTED, RIGHT),
                 sends.energy > 1e-9
                     ? usat_number_text(usat_db_of_gain(sqrt(sends.energy)), 1, "").text
                     : USAT_DASH);
  if (!sends.n) {
    usat_draw_text(scene, usat_inset(row, 7, 0), USAT_STYLE(SMALL, FAINT, LEFT),
                   sends.energy > 0 ? "Below " USAT_MINUS "40" : "Left out");
  }
  for (uint32_t i = 0; i < sends.n && i < routing->n_listed; ++i) {
    draw_send(scene, usat_cut_left(&row, SEND_WIDTH), routing, sends.outputs[i], sends.gains[i]);
    if (routing->flow.width > 0) {
      draw_flow(scene, routing, usat_centre(row).y, sends.outputs[i], sends.gains[i]);
    }
  }
  if (sends.n > routing->n_listed) {
    char more[16];
    usat_snprintf(more, sizeof more, "+%u", sends.n - routing->n_listed);
    const UsatRect box = usat_cut_left(&row, MORE_WIDTH);
    usat_draw_text(scene, box, USAT_STYLE(TINY, FAINT, CENTRE), more);
    usat_tip(gui, box, "It goes to more outputs than fit here. The Matrix tab shows them all.");
  } else if (sends.n && routing->flow.width > 0) {
    usat_draw_box(scene,
                  (UsatRect){row.x + 2, usat_centre(row).y - 0.5, routing->flow.x - row.x - 2, 1},
                  0, USAT_INK_HOVER);
  }
}

/** Gives the sends the width that they need, and the lines what is left of `rows`, if it is enough.
 */
static void arrange(RoutingDiagram* routing, UsatRect rows, bool is_scrolled) {
  uint32_t n_most = 1;
  for (uint32_t input = 0; input < routing->matrix.n_columns; ++input) {
    n_most = usat_larger(n_most, sends_of(&routing->matrix, input).n);
  }
  usat_cut_left(&rows, NAME_WIDTH + TOTAL_WIDTH + MORE_WIDTH);
  routing->n_listed = (uint32_t)fmin(n_most, rows.width / SEND_WIDTH);
  usat_cut_left(&rows, routing->n_listed * SEND_WIDTH);
  if (!is_scrolled && rows.width >= MIN_FLOW_WIDTH &&
      rows.height >= routing->matrix.n_rows * MIN_ROW_HEIGHT) {
    usat_cut_right(&rows, NAME_WIDTH);
    routing->flow = rows;
  }
}

static void show_diagram(UsatScreen* screen, UsatRect area, RoutingDiagram* routing) {
  UsatGui* const gui = &screen->gui;
  UsatRect titles = usat_cut_top(&area, 30);
  usat_draw_heading(&gui->scene, titles, "");
  usat_draw_text(&gui->scene, usat_cut_left(&titles, NAME_WIDTH), USAT_STYLE(SMALL, MUTED, CENTRE),
                 "Input");
  const UsatRect total = usat_cut_left(&titles, TOTAL_WIDTH);
  usat_draw_text(&gui->scene, usat_inset(total, USAT_GAP, 0), USAT_STYLE(SMALL, MUTED, RIGHT),
                 "Total");
  usat_tip(gui, total, "The energy that this input has in all outputs together, in dB.");
  usat_draw_text(&gui->scene, usat_inset(titles, 7, 0), USAT_STYLE(SMALL, MUTED, LEFT),
                 "Goes to, in dB");

  const uint32_t n_inputs = routing->matrix.n_columns;
  const double height = usat_clamp(floor(area.height / n_inputs), MIN_ROW_HEIGHT, MAX_ROW_HEIGHT);
  const UsatScroll scroll =
      usat_scroll_begin(gui, usat_id("routing", 0), area, fmax(area.height, n_inputs * height),
                        &screen->routing_offset);
  arrange(routing, scroll.contents, n_inputs * height > area.height);
  UsatRect rows = usat_band(scroll.contents, n_inputs * height);
  for (uint32_t input = 0; input < n_inputs; ++input) {
    show_row(gui, usat_cut_top(&rows, height), routing, input);
  }
  for (uint32_t output = 0; routing->flow.width > 0 && output < routing->matrix.n_rows; ++output) {
    draw_name(&gui->scene, output_row(routing, output), &routing->formats[USAT_OUTPUT], output,
              usat_series_ink(output));
  }
  usat_scroll_end(gui, &scroll);
}

void usat_show_routing(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  UsatRect column = usat_cut_right(&area, LEVELS_WIDTH);
  usat_cut_right(&area, USAT_MARGIN + USAT_GAP);
  usat_show_group(screen, &column, USAT_GROUP_LEVELS, 30,
                  usat_group_label_width(scene, USAT_GROUP_LEVELS), 0);
  usat_cut_top(&column, USAT_MARGIN);
  usat_draw_heading(scene, usat_cut_top(&column, 30), "Input meters");
  usat_cut_top(&column, USAT_GAP);
  usat_show_meters(screen, column, USAT_INPUT);

  const UsatHeard* const heard = &screen->model.heard;
  const UsatSettings settings = usat_model_heard_settings(&screen->model);
  RoutingDiagram routing = {.formats = heard->formats};
  if (!usat_show_waiting(screen, area) &&
      !usat_channel_matrix(&routing.matrix, &heard->matrices.high, &settings, NULL)) {
    show_diagram(screen, area, &routing);
    usat_matrix_clear(&routing.matrix);
  }
}
