// SPDX-License-Identifier: ISC

#include "core/solve/jury.h"

#include <stdlib.h>

/** Enough to find a median within about a tenth of a degree. */
enum { N_ON_SPHERE = 2400 };

UsatStatus usat_jury_init(UsatJury* jury, const UsatProblem* problem, UsatError* error) {
  const UsatPair* const pair = problem->pair;
  *jury = (UsatJury){0};
  UsatCloud cloud;
  const UsatStatus status =
      usat_cloud_for_judging(&cloud, pair, &problem->symmetry, N_ON_SPHERE, error);
  if (status) {
    return status;
  }
  usat_cloud_encode(&cloud, pair->input);
  const UsatCostSpec spec = {cloud.directions, &cloud.encoding, pair->n_speakers,   pair->speakers,
                             &pair->decoding,  false,           problem->simd_level};
  *jury = (UsatJury){cloud.n, usat_cost_new(&spec), calloc(cloud.n, sizeof(UsatImage)),
                     calloc(cloud.n, sizeof(float))};
  usat_cloud_clear(&cloud);
  return jury->cost && jury->images && jury->scratch ? USAT_OK : USAT_FAIL_MEMORY(error);
}

void usat_jury_clear(UsatJury* jury) {
  free(jury->scratch);
  free(jury->images);
  usat_cost_free(jury->cost);
  *jury = (UsatJury){0};
}

UsatFigures usat_jury_judge(UsatJury* jury, const UsatMatrix* matrix) {
  usat_cost_images(jury->cost, matrix->values, jury->images);
  return usat_figures(jury->images, jury->n_directions, jury->scratch);
}
