// SPDX-License-Identifier: ISC

#include "core/solve/quality/validation.h"

#include <stdlib.h>

UsatStatus usat_validation_init(UsatValidation* validation, const UsatProblem* problem,
                                uint32_t n_on_sphere, UsatError* error) {
  const UsatTranscoding* const transcoding = problem->transcoding;
  *validation = (UsatValidation){0};
  UsatCloud cloud;
  const UsatStatus status = usat_cloud_for_judging(
      &cloud, transcoding, &problem->symmetry, transcoding->coverage.covered, n_on_sphere, error);
  if (status) {
    return status;
  }
  usat_cloud_encode(&cloud, transcoding->input);
  const UsatCostSpec spec = {.directions = cloud.directions,
                             .encoding = &cloud.encoding,
                             .n_speakers = transcoding->n_speakers,
                             .speakers = transcoding->speakers,
                             .decoding = &transcoding->decoding,
                             .simd_level = problem->simd_level};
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
