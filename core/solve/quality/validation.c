// SPDX-License-Identifier: ISC

#include "core/solve/quality/validation.h"

#include <stdlib.h>

/** Enough to find a median within about a tenth of a degree. */
enum { N_ON_SPHERE = 2400 };

UsatStatus usat_validation_init(UsatValidation* validation, const UsatProblem* problem,
                                UsatError* error) {
  const UsatTranscoding* const transcoding = problem->transcoding;
  *validation = (UsatValidation){0};
  UsatCloud cloud;
  const UsatStatus status =
      usat_cloud_for_judging(&cloud, transcoding, &problem->symmetry, N_ON_SPHERE, error);
  if (status) {
    return status;
  }
  usat_cloud_encode(&cloud, transcoding->input);
  const UsatCostSpec spec = {cloud.directions,      &cloud.encoding,        transcoding->n_speakers,
                             transcoding->speakers, &transcoding->decoding, false,
                             problem->simd_level};
  *validation = (UsatValidation){cloud.n, usat_cost_new(&spec), calloc(cloud.n, sizeof(UsatImage)),
                                 calloc(cloud.n, sizeof(float))};
  usat_cloud_clear(&cloud);
  return validation->cost && validation->images && validation->scratch ? USAT_OK
                                                                       : USAT_FAIL_MEMORY(error);
}

void usat_validation_clear(UsatValidation* validation) {
  free(validation->scratch);
  free(validation->images);
  usat_cost_free(validation->cost);
  *validation = (UsatValidation){0};
}

UsatFigures usat_validation_figures(UsatValidation* validation, const UsatMatrix* matrix) {
  usat_cost_images(validation->cost, matrix->values, validation->images);
  return usat_figures(validation->images, validation->n_directions, validation->scratch);
}
