// SPDX-License-Identifier: ISC

#include "core/solve/near_standard.h"

#include "core/format/nominal.h"
#include "core/format/standard.h"

static double move_side(UsatSettings* nominal, UsatSide side, const UsatLayout* layout) {
  UsatLayout moved;
  const double share = usat_nominal_layout(layout, &moved);
  if (share > 0 &&
      usat_settings_choice(nominal, usat_format_parameter(side)) == USAT_FORMAT_CUSTOM) {
    nominal->custom[side].layout = moved;
  }
  return share;
}

double usat_nominal_settings(const UsatSettings* settings, UsatSettings* nominal) {
  UsatFormat formats[USAT_N_SIDES];
  if (usat_settings_formats(settings, formats, NULL) ||
      !usat_settings_use_labels(settings, formats)) {
    return 0.0;
  }
  *nominal = *settings;
  const UsatLayout* const input = &formats[USAT_INPUT].layout;
  const double output_share = move_side(nominal, USAT_OUTPUT, &formats[USAT_OUTPUT].layout);
  const double input_share = move_side(nominal, USAT_INPUT, input);
  return input_share == 0 && usat_has_standard_places(input) ? output_share
                                                             : fmin(input_share, output_share);
}

static double column_amplitude(const UsatMatrix* matrix, uint32_t column) {
  double energy = 0.0;
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    const double gain = usat_matrix_row(matrix, row)[column];
    energy += gain * gain;
  }
  return sqrt(energy);
}

static float between(double own, double nominal, double share) {
  return (float)(own + share * (nominal - own));
}

static void blend_column(UsatMatrix* matrix, const UsatMatrix* nominal, uint32_t column,
                         double share) {
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    float* const gain = &usat_matrix_row(matrix, row)[column];
    *gain = between(*gain, usat_matrix_row(nominal, row)[column], share);
  }
}

/** A plain blend of different speakers would dip by up to 3 dB. */
static void blend_in_energy(UsatMatrix* matrix, const UsatMatrix* nominal, double share) {
  for (uint32_t column = 0; column < matrix->n_columns; ++column) {
    const float wanted =
        between(column_amplitude(matrix, column), column_amplitude(nominal, column), share);
    blend_column(matrix, nominal, column, share);
    const float amplitude = (float)column_amplitude(matrix, column);
    for (uint32_t row = 0; amplitude > 0 && row < matrix->n_rows; ++row) {
      usat_matrix_row(matrix, row)[column] *= wanted / amplitude;
    }
  }
}

void usat_blend_nominal(UsatSolution* solution, const UsatSolution* nominal, double share) {
  blend_in_energy(&solution->optimised, &nominal->optimised, share);
  blend_in_energy(&solution->reference, &nominal->reference, share);
  // Bass adds in phase. Plain routing has no low band of its own.
  const UsatMatrix* const low = nominal->low_band.values ? &nominal->low_band : &nominal->optimised;
  for (uint32_t column = 0; column < solution->low_band.n_columns; ++column) {
    blend_column(&solution->low_band, low, column, share);
  }
  solution->cost = between(solution->cost, nominal->cost, share);
  solution->is_exact &= nominal->is_exact;
}
