// SPDX-License-Identifier: ISC

#include "ui/model/speakers/mesh.h"

#include "core/format/panning/hull.h"

#include <stdlib.h>

#define SAME_PLACE_DEG 0.5

/** A longer edge would cut through the room, and not run round it. */
#define MAX_EDGE_DEG 145.0

static void add_edges(UsatMesh* mesh, const UsatHull* hull, const UsatVector* points,
                      const uint32_t* rows) {
  for (const UsatFace* face = hull->faces; face < hull->faces + hull->n_faces; ++face) {
    const uint16_t* const corners = &hull->corners[face->first_corner];
    for (uint32_t i = 0; i < face->n_corners && mesh->n_edges < USAT_MAX_MESH_EDGES; ++i) {
      // Each edge is in two faces, once each way.
      const uint32_t from = corners[i];
      const uint32_t to = corners[(i + 1) % face->n_corners];
      if (from < to && usat_angle_deg(points[from], points[to]) < MAX_EDGE_DEG) {
        mesh->edges[mesh->n_edges][0] = rows[from];
        mesh->edges[mesh->n_edges++][1] = rows[to];
      }
    }
  }
}

void usat_mesh_update(UsatMesh* mesh, const UsatLayout* layout) {
  if (usat_layout_equals(&mesh->layout, layout)) {
    return;
  }
  mesh->layout = *layout;
  mesh->n_edges = 0;
  UsatVector points[USAT_MAX_CHANNELS];
  uint32_t rows[USAT_MAX_CHANNELS];
  uint32_t n_points = 0;
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    const UsatVector point = usat_speaker_direction(&layout->speakers[row]);
    if (!layout->speakers[row].is_lfe &&
        (!n_points ||
         usat_angle_deg(point, points[usat_nearest(points, n_points, point)]) > SAME_PLACE_DEG)) {
      points[n_points] = point;
      rows[n_points++] = row;
    }
  }
  UsatHull* const hull = n_points >= 3 ? malloc(sizeof *hull) : NULL;
  if (hull) {
    usat_hull_wrap(hull, points, n_points);
    add_edges(mesh, hull, points, rows);
  }
  free(hull);
}
