// SPDX-License-Identifier: ISC

#include "core/solve/tuning/stereo.h"

#include "core/base/number.h"
#include "core/solve/tuning/constants.h"

/** A speaker within about 6 degrees of the median plane is a centre. */
#define CENTRE_Y 0.1

/** The speaker furthest towards a side, where 1 is the left and -1 the right. */
static uint32_t outermost(const UsatTranscoding* transcoding, double side) {
  return usat_nearest(transcoding->speakers, transcoding->n_speakers, (UsatVector){0, side, 0});
}

bool usat_is_first_order_to_stereo(const UsatTranscoding* transcoding) {
  if (transcoding->input->n_signals > usat_n_harmonics(1)) {
    return false;
  }
  uint32_t n_left = 0;
  uint32_t n_right = 0;
  bool is_frontal = usat_encoder_is_discrete(transcoding->output) && transcoding->n_speakers <= 3;
  for (uint32_t p = 0; is_frontal && p < transcoding->n_speakers; ++p) {
    n_left += transcoding->speakers[p].y > CENTRE_Y;
    n_right += transcoding->speakers[p].y < -CENTRE_Y;
    is_frontal = transcoding->speakers[p].x > 0;
  }
  return is_frontal && n_left == 1 && n_right == 1;
}

static double level_db(const UsatMatrix* matrix, uint32_t speaker, const float* signals) {
  double gain = 0.0;
  for (uint32_t m = 0; m < matrix->n_columns; ++m) {
    gain += usat_matrix_row(matrix, speaker)[m] * signals[m];
  }
  return usat_db_of_gain(gain);
}

double usat_stereo_separation_db(const UsatTranscoding* transcoding, const UsatMatrix* matrix) {
  double least_db = INFINITY;
  for (int side = -1; side <= 1; side += 2) {
    float signals[USAT_MAX_CHANNELS];
    usat_encoder_signals(transcoding->input, (UsatVector){0, side, 0}, signals);
    least_db = fmin(least_db, level_db(matrix, outermost(transcoding, side), signals) -
                                  level_db(matrix, outermost(transcoding, -side), signals));
  }
  return least_db;
}

void usat_stereo_widen(const UsatCloud* cloud, UsatWeights* weights) {
  const UsatStereoTuning* const tuning = &usat_tuning.stereo;
  for (uint32_t l = 0; l < cloud->n; ++l) {
    const double lateral = usat_ramp(fabs(cloud->directions[l].y), tuning->lateral_y, 1.0);
    usat_matrix_row(weights, USAT_TERM_RADIAL_INTENSITY)[l] *= (float)exp(tuning->push * lateral);
  }
}
