// SPDX-License-Identifier: ISC

/** The cells of a table that is being imported, under what each column is taken to hold. */

#include "ui/views/dialogs.h"

#include "ui/widgets/menu.h"
#include "ui/widgets/number.h"
#include "ui/widgets/scroll.h"

#include "core/base/number.h"

enum { ROW_HEIGHT = 20, MIN_COLUMN_WIDTH = 102, MAX_COLUMN_WIDTH = 150, PAGER_WIDTH = 22 };

static void draw_cell(UsatScene* scene, UsatRect box, UsatInk ink, const char* text) {
  usat_draw_text(scene, usat_inset(box, 10, 0), (UsatStyle){USAT_FONT_SMALL, ink, USAT_LEFT}, text);
}

/** For a file that is no table: the speakers as they were understood. */
static void show_speakers(UsatScreen* screen, UsatRect area) {
  static const char* const titles[] = {"Channel", "Label", "Azimuth", "Elevation", "Distance"};
  UsatScene* const scene = &screen->gui.scene;
  const UsatLayout* const layout = &screen->import.review.layout;
  const size_t n_columns = USAT_COUNT(titles);
  const double width = floor(area.width / (double)n_columns);
  UsatRect heading = usat_cut_top(&area, USAT_CONTROL_HEIGHT);
  for (size_t i = 0; layout->n_speakers && i < n_columns; ++i) {
    draw_cell(scene, usat_cut_left(&heading, width), USAT_INK_MUTED, titles[i]);
  }
  const UsatScroll scroll =
      usat_scroll_begin(&screen->gui, usat_id("cells", 0), area, layout->n_speakers * ROW_HEIGHT,
                        &screen->list_offset);
  UsatRect rows = scroll.contents;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    UsatRect row = usat_cut_top(&rows, ROW_HEIGHT);
    const UsatNumberText numbers[] = {
        usat_number_text(speaker->channel, 0, speaker->is_lfe ? "(LFE)" : ""),
        usat_number_text(speaker->azimuth_deg, 1, USAT_DEGREE),
        usat_number_text(speaker->elevation_deg, 1, USAT_DEGREE),
        usat_number_text(speaker->distance_m, 2, "m")};
    const char* const cells[] = {numbers[0].text, speaker->label, numbers[1].text, numbers[2].text,
                                 numbers[3].text};
    for (size_t column = 0; column < n_columns; ++column) {
      draw_cell(scene, usat_cut_left(&row, width), USAT_INK_TEXT, cells[column]);
    }
  }
  usat_scroll_end(&screen->gui, &scroll);
}

static bool is_used(const UsatReviewTable* table, uint32_t column) {
  return table->roles[column] != usat_layout_role(0);
}

/** Returns whether the user has clicked it to say that it holds the azimuths. */
static bool show_cells(UsatScreen* screen, UsatRect box, uint32_t column) {
  UsatGui* const gui = &screen->gui;
  const UsatReviewTable* const table = &screen->import.review.table;
  const UsatContact contact = usat_import_seeks_azimuth(&screen->import)
                                  ? usat_gui_contact(gui, usat_id("column", column), box)
                                  : (UsatContact){0};
  if (contact.is_over) {
    usat_draw_box(&gui->scene, usat_inset(box, 2, 0), 4, USAT_INK_SELECTED);
  }
  if (table->has_headings) {
    draw_cell(&gui->scene, usat_cut_top(&box, ROW_HEIGHT), USAT_INK_MUTED,
              table->headings[column].text);
  }
  const bool is_lit = is_used(table, column) || !screen->import.review.layout.n_speakers;
  for (uint32_t row = 0; row < table->n_rows; ++row) {
    draw_cell(&gui->scene, usat_cut_top(&box, ROW_HEIGHT), is_lit ? USAT_INK_TEXT : USAT_INK_FAINT,
              table->cells[row * table->n_columns + column].text);
  }
  return contact.is_clicked;
}

static void show_role(UsatScreen* screen, UsatRect box, uint32_t column) {
  UsatGui* const gui = &screen->gui;
  const UsatReviewTable* const table = &screen->import.review.table;
  const UsatId id = usat_id("role", column);
  if (usat_menu_button(gui, id, box, table->roles[column]->label,
                       is_used(table, column) ? USAT_INK_ACCENT : USAT_INK_MUTED)) {
    for (uint32_t i = 0; usat_layout_role(i); ++i) {
      usat_menu_add(gui, usat_layout_role(i)->label, i)->is_current =
          usat_layout_role(i) == table->roles[column];
    }
  }
  uint32_t role = 0;
  if (usat_menu_choice(gui, id, &role)) {
    usat_import_set_role(&screen->import, column, usat_layout_role(role));
  }
}

/** Cuts itself from the right of `bar`. */
static void show_pager(UsatScreen* screen, UsatRect* bar, uint32_t last_first) {
  uint32_t* const first = &screen->first_column;
  const UsatButton on = {
      .icon = USAT_ICON_ON, .is_flat = true, .is_disabled = *first == last_first};
  const UsatButton back = {.icon = USAT_ICON_BACK, .is_flat = true, .is_disabled = !*first};
  *first += usat_button(&screen->gui, usat_id("pager", 1), usat_cut_right(bar, PAGER_WIDTH), on);
  *first -= usat_button(&screen->gui, usat_id("pager", 0), usat_cut_right(bar, PAGER_WIDTH), back);
}

static void show_table(UsatScreen* screen, UsatRect area) {
  const UsatReviewTable* const table = &screen->import.review.table;
  UsatRect bar = usat_cut_top(&area, USAT_CONTROL_HEIGHT - 2);
  uint32_t n_shown = table->n_columns;
  if (n_shown * MIN_COLUMN_WIDTH > bar.width) {
    n_shown = (uint32_t)((bar.width - 2 * PAGER_WIDTH) / MIN_COLUMN_WIDTH);
  }
  const uint32_t last_first = table->n_columns - n_shown;
  screen->first_column = screen->first_column < last_first ? screen->first_column : last_first;
  if (last_first) {
    show_pager(screen, &bar, last_first);
  }
  const uint32_t first = screen->first_column;
  const double width = floor(fmin(MAX_COLUMN_WIDTH, bar.width / n_shown));

  usat_cut_top(&area, 4);
  const UsatScroll scroll =
      usat_scroll_begin(&screen->gui, usat_id("cells", 0), area,
                        (table->has_headings + table->n_rows) * ROW_HEIGHT, &screen->list_offset);
  UsatRect columns = scroll.contents;
  uint32_t clicked = USAT_REVIEW_MAX_COLUMNS;
  for (uint32_t column = first; column < first + n_shown; ++column) {
    const UsatRect box = usat_cut_left(&columns, fmin(width, columns.width));
    clicked = show_cells(screen, box, column) ? column : clicked;
  }
  usat_scroll_end(&screen->gui, &scroll);

  // A new role has the file read again, which may leave fewer columns.
  for (uint32_t column = first; column < first + n_shown && column < table->n_columns; ++column) {
    UsatRect box = usat_cut_left(&bar, width);
    usat_cut_right(&box, 3);
    show_role(screen, box, column);
  }
  if (clicked < USAT_REVIEW_MAX_COLUMNS) {
    usat_import_set_azimuth_column(&screen->import, clicked);
  }
}

void usat_show_import_table(UsatScreen* screen, UsatRect area) {
  usat_draw_box(&screen->gui.scene, area, USAT_CORNER, USAT_INK_GROUND);
  (screen->import.review.table.n_columns ? show_table : show_speakers)(screen,
                                                                       usat_inset(area, 6, 6));
}
