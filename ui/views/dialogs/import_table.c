// SPDX-License-Identifier: ISC

/** The cells of a table that is being imported, under what each column is taken to hold. */

#include "ui/views/dialogs/dialogs.h"

#include "ui/widgets/menu.h"
#include "ui/widgets/scroll.h"

#include "core/base/number.h"

enum { ROW_HEIGHT = 20, MAX_COLUMN_WIDTH = 150, PAGER_WIDTH = 22 };

/** The least for a column with a menu of roles above it, and for one without. */
enum { MENU_COLUMN_WIDTH = 102, PLAIN_COLUMN_WIDTH = 76 };

static bool is_used(const UsatReview* review, uint32_t column) {
  return review->roles[column] != usat_layout_role(0);
}

/** Returns whether the user has clicked it to say that it holds the azimuths. */
static bool show_cells(UsatScreen* screen, UsatRect box, uint32_t column) {
  UsatGui* const gui = &screen->gui;
  const UsatReview* const table = &screen->import.review;
  const UsatContact contact = usat_preview_asks(&screen->import, USAT_OPTION_AZIMUTH_COLUMN)
                                  ? usat_gui_contact(gui, usat_id("column", column), box)
                                  : (UsatContact){0};
  if (contact.is_over) {
    usat_draw_box(&gui->scene, usat_inset(box, 2, 0), 4, USAT_INK_SELECTED);
  }
  const UsatInk heading_ink =
      table->doubted_columns >> column & 1U ? USAT_INK_WARM : USAT_INK_MUTED;
  const UsatInk ink =
      is_used(table, column) || screen->import.status ? USAT_INK_TEXT : USAT_INK_FAINT;
  for (uint32_t row = 0; row < table->n_rows; ++row) {
    const UsatStyle style = {USAT_FONT_SMALL, !row && table->has_headings ? heading_ink : ink,
                             USAT_LEFT};
    usat_draw_text(&gui->scene, usat_inset(usat_cut_top(&box, ROW_HEIGHT), 10, 0), style,
                   table->cells[row][column]);
  }
  return contact.is_clicked;
}

static void show_role(UsatScreen* screen, UsatRect box, uint32_t column) {
  UsatGui* const gui = &screen->gui;
  const UsatReview* const table = &screen->import.review;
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
    usat_preview_set_role(&screen->import, column, usat_layout_role(role));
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

/** List the columns from left to right. If one in doubt would be out of sight, those come first. */
static void order_columns(const UsatImportPreview* import, uint32_t n_shown, uint32_t* order) {
  const uint64_t doubted = n_shown < import->review.n_columns && import->doubted_columns >> n_shown
                               ? import->doubted_columns
                               : 0;
  for (uint32_t pass = 0; pass < 2; ++pass) {
    for (uint32_t column = 0; column < import->review.n_columns; ++column) {
      if ((doubted >> column & 1U) != pass) {
        *order++ = column;
      }
    }
  }
}

static void show_table(UsatScreen* screen, UsatRect area) {
  const UsatReview* const table = &screen->import.review;
  const bool has_roles = table->roles[0] != NULL;
  const double least_width = has_roles ? MENU_COLUMN_WIDTH : PLAIN_COLUMN_WIDTH;
  uint32_t n_shown = table->n_columns;
  if (n_shown * least_width > area.width) {
    n_shown = (uint32_t)((area.width - 2 * PAGER_WIDTH) / least_width);
  }
  const uint32_t last_first = table->n_columns - n_shown;
  UsatRect bar = usat_cut_top(&area, has_roles || last_first ? USAT_CONTROL_HEIGHT - 2 : 0);
  screen->first_column = screen->first_column < last_first ? screen->first_column : last_first;
  if (last_first) {
    show_pager(screen, &bar, last_first);
  }
  uint32_t order[USAT_REVIEW_MAX_COLUMNS] = {0};
  order_columns(&screen->import, n_shown, order);
  const uint32_t* const shown = order + screen->first_column;
  const double width = floor(fmin(MAX_COLUMN_WIDTH, bar.width / n_shown));
  usat_cut_top(&area, 4);
  const UsatScroll scroll = usat_scroll_begin(&screen->gui, usat_id("cells", 0), area,
                                              table->n_rows * ROW_HEIGHT, &screen->list_offset);
  UsatRect columns = scroll.contents;
  uint32_t clicked = USAT_REVIEW_MAX_COLUMNS;
  for (uint32_t i = 0; i < n_shown; ++i) {
    clicked = show_cells(screen, usat_cut_left(&columns, fmin(width, columns.width)), shown[i])
                  ? shown[i]
                  : clicked;
  }
  usat_scroll_end(&screen->gui, &scroll);

  // A new role has the file read again, which may leave fewer columns.
  for (uint32_t i = 0; i < n_shown && table->roles[shown[i]]; ++i) {
    UsatRect box = usat_cut_left(&bar, width);
    usat_cut_right(&box, 3);
    show_role(screen, box, shown[i]);
  }
  if (clicked < USAT_REVIEW_MAX_COLUMNS) {
    usat_preview_set_azimuth_column(&screen->import, clicked);
  }
}

void usat_show_import_table(UsatScreen* screen, UsatRect area) {
  usat_draw_box(&screen->gui.scene, area, USAT_CORNER, USAT_INK_GROUND);
  if (screen->import.review.n_columns) {
    show_table(screen, usat_inset(area, 6, 6));
  }
}
