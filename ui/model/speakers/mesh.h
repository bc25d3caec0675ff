// SPDX-License-Identifier: ISC

/** The lines between neighbouring speakers, which give a picture of a layout its shape. */

#ifndef USAT_UI_MODEL_SPEAKERS_MESH_H
#define USAT_UI_MODEL_SPEAKERS_MESH_H

#include "core/format/layout.h"

enum { USAT_MAX_MESH_EDGES = 3 * USAT_MAX_CHANNELS };

/** Starts as {0}. */
typedef struct {
  UsatLayout layout; ///< For which it was made
  uint32_t n_edges;
  uint32_t edges[USAT_MAX_MESH_EDGES][2]; ///< The rows at their ends
} UsatMesh;

/** Follow `layout`, which may be faulty. It costs next to nothing if that is as it was. */
void usat_mesh_update(UsatMesh* mesh, const UsatLayout* layout);

#endif
