// SPDX-License-Identifier: ISC

// The matrix as coloured cells.

#include "cli/poster/panels.h"
#include "core/base/number.h"

enum {
  LABEL_WIDTH = 42,
  LABEL_HEIGHT = 34,
  SCALE_HEIGHT = 36,
  LINE_HEIGHT = 12,
  MAX_LABEL_BYTES = 7
};

/** Labels every channel that there is room for, and fewer where they would touch. */
static void draw_labels(UsatText* svg, Box grid, const UsatFormat* format, UsatSide side) {
  const double pitch = (side == USAT_INPUT ? grid.width : grid.height) / format->n_channels;
  const uint32_t stride = (uint32_t)ceil(LINE_HEIGHT / pitch);
  for (uint32_t i = 0; i < format->n_channels; i += stride) {
    char whole[USAT_LABEL_SIZE];
    char label[MAX_LABEL_BYTES + 1];
    usat_format_channel_label(format, i + 1, whole);
    usat_copy_line(label, sizeof label, whole);
    const double middle = (i + 0.5) * pitch;
    if (side == USAT_OUTPUT) {
      svg_text(svg, grid.x - 6, grid.y + middle + 3.5, STYLE_SMALL, ALIGN_END, NULL, "%s", label);
    } else {
      usat_text_printf(svg, "<g transform=\"translate(%.1f %.1f) rotate(-90)\">", grid.x + middle,
                       grid.y + grid.height + 6);
      svg_text(svg, 0, 3.5, STYLE_SMALL, ALIGN_END, NULL, "%s", label);
      usat_text_printf(svg, "</g>\n");
    }
  }
}

static void draw_cells(UsatText* svg, Box grid, const UsatMatrix* matrix,
                       const UsatMapScale* scale) {
  const double width = grid.width / matrix->n_columns;
  const double height = grid.height / matrix->n_rows;
  const double gap = fmin(width, height) > 6 ? 1 : 0;
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      const float gain = usat_matrix_row(matrix, row)[column];
      svg_rectangle(
          svg, (Box){grid.x + column * width, grid.y + row * height, width - gap, height - gap},
          gain == 0.0f ? SVG_RULE : svg_paint(usat_scale_colour(scale, gain)).hex);
    }
  }
}

UsatStatus heat_map_draw(UsatText* svg, Box box, const Study* study, UsatError* error) {
  UsatMatrix matrix;
  const UsatStatus status =
      usat_channel_matrix(&matrix, study_matrix(study, 0), &study->request.settings, error);
  if (status) {
    return status;
  }
  double largest = 0.1;
  for (size_t i = 0; i < usat_matrix_size(&matrix); ++i) {
    largest = fmax(largest, fabsf(matrix.values[i]));
  }
  const double reach = ceil(largest * 10) / 10;
  const UsatMapScale scale = {"Gain", "", -reach, reach, reach / 2, USAT_RAMP_DIVERGING};

  const Box room = svg_card(svg, box, "Matrix");
  const Box grid = {room.x + LABEL_WIDTH, room.y + 20, room.width - LABEL_WIDTH,
                    room.height - 20 - LABEL_HEIGHT - SCALE_HEIGHT - 6};
  svg_text(svg, room.x, room.y + 8, STYLE_BODY, ALIGN_START, NULL,
           "The gain from each input (across) to each output");
  draw_cells(svg, grid, &matrix, &scale);
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    draw_labels(svg, grid, usat_analysis_format(study->analysis, side), side);
  }
  svg_scale(svg, (Box){room.x + 12, room.y + room.height - 24, room.width - 24, 24}, &scale);
  usat_matrix_clear(&matrix);
  return USAT_OK;
}
