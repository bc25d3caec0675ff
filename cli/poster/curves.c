// SPDX-License-Identifier: ISC

// The speaker gains against azimuth, as in the paper's figures.

#include "cli/poster/panels.h"
#include "core/base/number.h"

#define DEGREES "\xC2\xB0"

/** From the back round the left to the front, then round the right, as on the maps. */
enum { N_STEPS = 360, TICK_DEG = 45 };
enum { AXIS_WIDTH = 30, AXIS_HEIGHT = 26, CAPTION_HEIGHT = 20, LABEL_HEIGHT = 11 };

/** Speakers above this count as a height layer. */
#define MIN_HEIGHT_DEG 15.0

typedef struct {
  Box room;
  char text[USAT_LABEL_SIZE];
  Paint paint;
} Label;

typedef struct {
  Box box;
  double low;
  double high;
  UsatMatrix gains; ///< A row for each step, a column for each output
  bool is_held[N_STEPS + 1];
  Label labels[USAT_MAX_CHANNELS];
  uint32_t n_labels;
} Plot;

static double x_of(const Plot* plot, uint32_t step) {
  return plot->box.x + plot->box.width * step / N_STEPS;
}

static double y_of(const Plot* plot, double gain) {
  return plot->box.y + plot->box.height * (plot->high - gain) / (plot->high - plot->low);
}

static void sweep(Plot* plot, UsatAnalysis* analysis, double elevation_deg) {
  plot->low = 0.0;
  plot->high = 1.0;
  plot->n_labels = 0;
  for (uint32_t step = 0; step <= N_STEPS; ++step) {
    const UsatVector direction = usat_direction(180.0 - 360.0 * step / N_STEPS, elevation_deg);
    float* const gains = usat_matrix_row(&plot->gains, step);
    plot->is_held[step] = usat_analysis_holds(analysis, direction);
    usat_analysis_gains(analysis, direction, gains);
    for (uint32_t i = 0; plot->is_held[step] && i < plot->gains.n_columns; ++i) {
      plot->low = fmin(plot->low, gains[i]);
      plot->high = fmax(plot->high, gains[i]);
    }
  }
  // Headroom for the labels.
  plot->high += (plot->high - plot->low) * LABEL_HEIGHT / plot->box.height;
}

static void draw_axes(UsatText* svg, const Plot* plot) {
  const Box box = plot->box;
  for (uint32_t step = 0; step <= N_STEPS; step += TICK_DEG * N_STEPS / 360) {
    const double x = x_of(plot, step);
    svg_line(svg, x, box.y, x, box.y + box.height, SVG_RULE);
    svg_text(svg, x, box.y + box.height + 14, STYLE_SMALL, ALIGN_MIDDLE, NULL, "%g" DEGREES,
             180.0 - 360.0 * step / N_STEPS);
  }
  const double tick = exp2(ceil(log2((plot->high - plot->low) * fmax(24 / box.height, 0.125))));
  for (int i = (int)ceil(plot->low / tick); i * tick <= plot->high; ++i) {
    const double y = y_of(plot, i * tick);
    svg_line(svg, box.x, y, box.x + box.width, y, i ? SVG_RULE : SVG_MUTED);
    svg_text(svg, box.x - 6, y + 3.5, STYLE_SMALL, ALIGN_END, NULL, "%g", i * tick);
  }
}

static bool overlap(Box a, Box b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Finds a label the room over its curve's peak, unless another has taken it. */
static void place_label(Plot* plot, double x, double y, Label label) {
  const double width = svg_text_width(STYLE_SMALL, label.text) + 2;
  const double left = usat_clamp(x - width / 2, plot->box.x, plot->box.x + plot->box.width - width);
  label.room = (Box){left, y - 3 - LABEL_HEIGHT, width, LABEL_HEIGHT};
  for (uint32_t i = 0; i < plot->n_labels; ++i) {
    if (overlap(label.room, plot->labels[i].room)) {
      return;
    }
  }
  plot->labels[plot->n_labels++] = label;
}

static void draw_labels(UsatText* svg, const Plot* plot) {
  for (const Label* label = plot->labels; label < plot->labels + plot->n_labels; ++label) {
    const Box room = label->room;
    svg_rectangle(svg, room, SVG_CARD);
    svg_text(svg, room.x + room.width / 2, room.y + room.height - 2, STYLE_SMALL, ALIGN_MIDDLE,
             label->paint.hex, "%s", label->text);
  }
}

static void draw_curve(UsatText* svg, const Plot* plot, uint32_t output, Paint paint,
                       bool is_minor) {
  usat_text_printf(svg, "<path fill=\"none\" stroke=\"%s\" stroke-linejoin=\"round\" %s d=\"",
                   paint.hex, is_minor ? "opacity=\".4\"" : "stroke-width=\"1.8\"");
  for (uint32_t step = 0; step <= N_STEPS; ++step) {
    if (plot->is_held[step]) {
      usat_text_printf(svg, "%c%.1f %.1f", step && plot->is_held[step - 1] ? 'L' : 'M',
                       x_of(plot, step), y_of(plot, usat_matrix_row(&plot->gains, step)[output]));
    }
  }
  usat_text_printf(svg, "\"/>\n");
}

/** The step at which an output is loudest, in either phase. */
static uint32_t find_peak(const Plot* plot, uint32_t output, float* peak) {
  uint32_t peak_step = 0;
  *peak = 0.0f;
  for (uint32_t step = 0; step <= N_STEPS; ++step) {
    const float gain = usat_matrix_row(&plot->gains, step)[output];
    if (plot->is_held[step] && fabsf(gain) > fabsf(*peak)) {
      *peak = gain;
      peak_step = step;
    }
  }
  return peak_step;
}

/** An output that is among the loudest at its peak is drawn bold and labelled; the rest, faint. */
static void draw_output(UsatText* svg, Plot* plot, const UsatFormat* format, uint32_t output) {
  float peak = 0.0f;
  const uint32_t step = find_peak(plot, output, &peak);
  if (fabsf(peak) < 1e-3f) {
    return;
  }
  bool leads = true;
  for (uint32_t i = 0; i < plot->gains.n_columns; ++i) {
    leads &= fabsf(peak) > 0.8f * fabsf(usat_matrix_row(&plot->gains, step)[i]);
  }
  Label label = {.paint = svg_paint(usat_series_colour(output))};
  draw_curve(svg, plot, output, label.paint, !leads);
  if (leads) {
    usat_format_channel_label(format, output + 1, label.text);
    place_label(plot, x_of(plot, step), y_of(plot, peak), label);
  }
}

/** The mean elevation of the height speakers, or 0 if there are none or the input is flat. */
static double height_layer_deg(const UsatAnalysis* analysis, const UsatLayout* layout) {
  double sum_deg = 0.0;
  uint32_t n_high = 0;
  for (const UsatSpeaker* next = layout->speakers; next < layout->speakers + layout->n_speakers;
       ++next) {
    if (!next->is_lfe && next->elevation_deg > MIN_HEIGHT_DEG &&
        next->elevation_deg < 90 - MIN_HEIGHT_DEG) {
      sum_deg += next->elevation_deg;
      ++n_high;
    }
  }
  const double mean_deg = n_high ? round(sum_deg / n_high) : 0.0;
  return usat_analysis_holds(analysis, usat_direction(0.0, mean_deg)) ? mean_deg : 0.0;
}

UsatStatus curves_draw(UsatText* svg, Box box, const Study* study, UsatError* error) {
  const UsatFormat* const format = usat_analysis_format(study->analysis, USAT_OUTPUT);
  const Box room = svg_card(svg, box, format->layout.n_speakers ? "Speaker gains" : "Output gains");
  const double elevations_deg[] = {0.0, height_layer_deg(study->analysis, &format->layout)};
  const uint32_t n_plots = elevations_deg[1] > 0.0 ? 2 : 1;
  const double height = (room.height + 14) / n_plots;
  usat_analysis_load(study->analysis, study_matrix(study, 0));

  Plot plot;
  const UsatStatus status = usat_matrix_init(&plot.gains, N_STEPS + 1, format->n_channels, error);
  for (uint32_t i = 0; !status && i < n_plots; ++i) {
    const double top = room.y + i * height;
    plot.box = (Box){room.x + AXIS_WIDTH, top + CAPTION_HEIGHT, room.width - AXIS_WIDTH - 12,
                     height - CAPTION_HEIGHT - AXIS_HEIGHT - 6};
    svg_text(svg, room.x, top + 8, STYLE_BODY, ALIGN_START, NULL,
             "Against the azimuth of a source at %g" DEGREES " elevation", elevations_deg[i]);
    sweep(&plot, study->analysis, elevations_deg[i]);
    draw_axes(svg, &plot);
    for (uint32_t output = 0; output < format->n_channels; ++output) {
      draw_output(svg, &plot, format, output);
    }
    draw_labels(svg, &plot);
  }
  usat_matrix_clear(&plot.gains);
  return status;
}
