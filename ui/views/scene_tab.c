// SPDX-License-Identifier: ISC

/** What is done to the input before the matrix: turning and levels, with the input's meters. */

#include "ui/views/views.h"

#include "ui/views/groups.h"
#include "ui/views/lens.h"

#include "core/play/program.h"

typedef struct {
  const char* label;
  UsatInk ink;
  UsatVector direction;
} Axis;

/** By the code that turns the sound, so that the picture cannot differ. */
static void turn_axes(const UsatSettings* settings, Axis axes[3]) {
  float m[9];
  usat_scene_rotation(settings->values, m);
  for (int i = 0; i < 3; ++i) {
    axes[i].direction = (UsatVector){m[i], m[3 + i], m[6 + i]};
  }
}

static void draw_axis(UsatScene* scene, const UsatLens* lens, const Axis* axis) {
  const UsatVector tip = axis->direction;
  usat_draw_line(scene, lens, tip, (UsatVector){tip.x, tip.y, 0}, 1, USAT_INK_HOVER);
  usat_draw_line(scene, lens, usat_scaled(tip, 0.15), tip, 2, axis->ink);
  const UsatRect box = usat_rect_around(
      usat_lens_point(lens, tip), usat_text_width(scene, USAT_FONT_SMALL, axis->label) + 14, 18);
  usat_draw_box(scene, box, 9, axis->ink);
  usat_draw_text(scene, box, USAT_STYLE(SMALL, WELL, CENTRE), axis->label);
}

/** Where the front, the left and the top end up, seen from behind the listener. */
static void draw_turning(UsatScene* scene, UsatRect area, const UsatSettings* settings) {
  Axis axes[3] = {{.label = "Front", .ink = USAT_INK_ACCENT},
                  {.label = "Left", .ink = USAT_INK_WARM},
                  {.label = "Top", .ink = USAT_INK_TEXT}};
  turn_axes(settings, axes);
  const UsatLens lens =
      usat_lens((UsatCamera){.turn_deg = -24, .tilt_deg = 30, .zoom = 0.8}, area, 1);
  usat_draw_ear_plane(scene, &lens, 0.5);

  // The farthest first.
  for (int n_drawn = 0; n_drawn < 3; ++n_drawn) {
    int next = n_drawn;
    for (int i = n_drawn + 1; i < 3; ++i) {
      next = usat_lens_nearness(&lens, axes[i].direction) <
                     usat_lens_nearness(&lens, axes[next].direction)
                 ? i
                 : next;
    }
    draw_axis(scene, &lens, &axes[next]);
    axes[next] = axes[n_drawn];
  }
}

void usat_show_scene(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  UsatRect column = usat_cut_side_column(&area);
  const double row_height = column.height < 420 ? 30 : USAT_MAX_GROUP_ROW_HEIGHT;
  usat_cut_right(&area, USAT_GAP);
  // The meters start level with the second group.
  draw_turning(
      scene, usat_cut_top(&area, usat_group_n_rows(USAT_GROUP_TURNING) * row_height + USAT_MARGIN),
      &screen->model.document.asked);
  usat_draw_heading(scene, usat_cut_top(&area, row_height), "Input meters");
  usat_cut_top(&area, USAT_GAP);
  usat_show_meters(screen, area, USAT_INPUT);

  usat_show_group(screen, &column, USAT_GROUP_TURNING, row_height,
                  usat_group_label_width(scene, USAT_GROUP_LEVELS), 0);
  usat_cut_top(&column, USAT_MARGIN);
  usat_show_group(screen, &column, USAT_GROUP_LEVELS, row_height,
                  usat_group_label_width(scene, USAT_GROUP_LEVELS), 0);
  if (screen->model.document.sides[USAT_INPUT].format.kind != USAT_KIND_SPEAKERS) {
    usat_draw_paragraph(scene, usat_inset(column, 0, 4), USAT_STYLE(SMALL, FAINT, LEFT),
                        "These levels act only on an input of speakers.");
  }
}
