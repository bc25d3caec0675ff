// SPDX-License-Identifier: ISC

/** What the views share: the widgets, the model, and what the user is looking at. */

#ifndef USAT_UI_VIEWS_SCREEN_H
#define USAT_UI_VIEWS_SCREEN_H

#include "ui/model/files/exports.h"
#include "ui/model/files/folder.h"
#include "ui/model/files/import.h"
#include "ui/model/model.h"
#include "ui/model/speakers/mesh.h"
#include "ui/widgets/gui.h"

typedef enum {
  USAT_DIALOG_NONE,
  USAT_DIALOG_OPEN_LAYOUT,
  USAT_DIALOG_OPEN_PRESET,
  USAT_DIALOG_OPEN_MATRIX,
  USAT_DIALOG_OPEN_HRTF,
  USAT_DIALOG_SAVE,
  USAT_DIALOG_IMPORT,
  USAT_DIALOG_ROOMS,
} UsatDialog;

typedef struct {
  char title[128];
  UsatFolder folder; ///< Stays from one use to the next
  double offset;
  char name[USAT_EDITOR_SIZE];
  UsatError fault;
  bool is_confirming; ///< The user has been asked whether to replace the file
  UsatExport choice;  ///< What is to be saved
  UsatText contents;
  UsatText notes; ///< On what the contents leave out
} UsatBrowser;

typedef struct {
  UsatGui gui;
  UsatModel model;

  UsatSide side; ///< Whose speakers are shown and edited
  bool has_chosen_side;
  uint32_t selected;             ///< A row of them, or USAT_NO_ROW
  uint32_t partner;              ///< Its mirror image when it was selected
  uint32_t revealed;             ///< The row to which the table last scrolled
  UsatParameterId dragged_angle; ///< What a drag on the scene sets
  bool drags_probe;              ///< A drag on a map moves the probe, and not the selected speaker

  UsatGlobe globe;
  double plan_reach_m;
  UsatMesh mesh;
  double table_offset;
  double routing_offset;
  double tuning_offset;

  UsatDialog dialog;
  UsatBrowser browser;
  UsatImportPreview import;
  uint32_t dialog_side;  ///< Of the import, or of the rooms
  uint32_t first_column; ///< Of those of the import's table that are in sight
  double list_offset;    ///< Of that table, or of the rooms
  double questions_offset;
  double remarks_offset;
  UsatError rooms_fault;
} UsatScreen;

static inline UsatView* usat_view(UsatScreen* screen) {
  return &screen->model.view.shown;
}

#endif
