// SPDX-License-Identifier: ISC

/** The room as a plan or in perspective, beside the room stage's parameters. */

#include "ui/views/views.h"

#include "ui/views/parameters.h"

#include "core/base/number.h"

void usat_show_room(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  usat_show_probe_bar(screen, &area);
  UsatRect bar = usat_cut_top(&area, USAT_CONTROL_HEIGHT);
  static const char* const views[] = {"Plan", "3D"};
  usat_segments(&screen->gui, "room view", usat_cut_left(&bar, 112), views, USAT_COUNT(views),
                &usat_view(screen)->is_3d);
  usat_show_side_controls(screen, &bar);
  usat_cut_top(&area, USAT_GAP);

  UsatRect column = usat_cut_right(&area, round(usat_clamp(0.42 * area.width, 310, 400)));
  usat_cut_right(&area, USAT_MARGIN);
  (usat_view(screen)->is_3d ? usat_show_room_3d : usat_show_plan)(screen, area);
  usat_show_group(screen, &column, USAT_GROUP_ROOM, column.height < 360 ? 29 : 32,
                  usat_group_label_width(scene, USAT_GROUP_ROOM), 0);
  usat_cut_top(&column, USAT_GAP);
  usat_draw_paragraph(
      scene, column, USAT_STYLE(SMALL, FAINT, LEFT),
      usat_view(screen)->is_3d
          ? "Drag to rotate, use the wheel to zoom, and double-click to reset. The "
            "disc lies at the height of the ears."
          : "Drag a speaker round the listener to set its azimuth, and in or out to set "
            "its distance. Height speakers are shown over the floor.");
}
