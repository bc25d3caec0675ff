// SPDX-License-Identifier: ISC

/** What the views share: the widgets, the model, and what the user is looking at. */

#ifndef USAT_UI_VIEWS_SCREEN_H
#define USAT_UI_VIEWS_SCREEN_H

#include "ui/model/folder.h"
#include "ui/model/import.h"
#include "ui/model/model.h"
#include "ui/widgets/gui.h"

enum { USAT_GLOBE_COLUMNS = 4 * USAT_MAP_COLUMNS, USAT_GLOBE_ROWS = 4 * USAT_MAP_ROWS };

/** A map in colour. */
typedef struct {
  uint32_t pixels[USAT_GLOBE_ROWS][USAT_GLOBE_COLUMNS];
  uint32_t revision; ///< Of the map that it shows
  UsatMapKind kind;
} UsatGlobe;

typedef enum {
  USAT_DIALOG_NONE,
  USAT_DIALOG_OPEN_LAYOUT,
  USAT_DIALOG_OPEN_PRESET,
  USAT_DIALOG_SAVE,
  USAT_DIALOG_IMPORT,
} UsatDialog;

typedef struct {
  char title[128];
  UsatFolder folder; ///< Stays from one use to the next
  double offset;
  char name[USAT_EDITOR_SIZE];
  UsatError fault;
  bool is_confirming; ///< The user has been asked whether to replace the file
  UsatText contents;  ///< To be saved
  bool is_preset;     ///< Those are
} UsatBrowser;

typedef struct {
  UsatGui gui;
  UsatModel model;

  uint32_t tab;
  UsatSide side; ///< Whose speakers are shown and edited
  bool has_chosen_side;
  uint32_t selected; ///< A row of them, or USAT_NO_ROW
  uint32_t partner;  ///< Its mirror image when it was selected
  uint32_t revealed; ///< The row to which the table last scrolled
  bool mirrors;
  bool drags_probe; ///< A drag on a map moves the probe, and not the selected speaker

  uint32_t map_kind;
  UsatGlobe globe;
  double plan_reach_m;
  double table_offset;
  double tuning_offset;

  UsatDialog dialog;
  UsatBrowser browser;
  UsatLayoutImport import;
  uint32_t import_side;
  double remarks_offset;
} UsatScreen;

#endif
