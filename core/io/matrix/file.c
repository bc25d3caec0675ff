// SPDX-License-Identifier: ISC

#include "core/io/matrix/file.h"

#include "core/base/number.h"

#include <string.h>

static const char* const scale_names[] = {[USAT_CONVENTION_AMBIX] = "sn3d",
                                          [USAT_CONVENTION_N3D] = "n3d",
                                          [USAT_CONVENTION_FUMA] = "fuma"};

uint32_t usat_ambisonic_format(UsatConvention convention, uint32_t order) {
  char name[USAT_LABEL_SIZE];
  usat_snprintf(name, sizeof name, "%s%u",
                convention == USAT_CONVENTION_AMBIX ? "ambix" : scale_names[convention], order);
  uint32_t number = 0;
  return usat_standard_find(name, &number) ? number : USAT_FORMAT_CUSTOM;
}

void usat_matrix_side_set(UsatMatrixSide* side, uint32_t number, UsatChannelOrder order) {
  usat_standard_format(number, order, &side->format);
  side->n_channels = side->format.n_channels;
  side->number = number;
  side->order = order;
}

/** How much stronger than SN3D a convention carries a harmonic. Past its last order, FuMa is SN3D.
 */
static double scale_of(UsatConvention convention, uint32_t acn) {
  if (convention != USAT_CONVENTION_FUMA) {
    return usat_component(convention, acn).scale;
  }
  for (uint32_t i = 0; i < usat_n_harmonics(USAT_MAX_FUMA_ORDER); ++i) {
    if (usat_component(convention, i).acn == acn) {
      return usat_component(convention, i).scale;
    }
  }
  return 1;
}

UsatStatus usat_matrix_file_to_ambix(UsatMatrixFile* file, const uint32_t* acns,
                                     UsatConvention scale) {
  UsatMatrixSide* const input = &file->sides[USAT_INPUT];
  const uint32_t n_columns = input->n_channels;
  if (n_columns > USAT_MAX_HARMONICS) {
    return USAT_REFUSE_LIMIT(
        file->import, 0,
        "the decoder has %u columns; USAT takes Ambisonics up to order %d, which has %d", n_columns,
        USAT_MAX_ORDER, USAT_MAX_HARMONICS);
  }
  uint32_t order = 1;
  for (uint32_t i = 0; i < USAT_N_BANDS * file->sides[USAT_OUTPUT].n_channels; ++i) {
    float* const row = file->gains[i % USAT_N_BANDS][i / USAT_N_BANDS];
    float sorted[USAT_MAX_HARMONICS] = {0};
    for (uint32_t column = 0; column < n_columns; ++column) {
      const uint32_t acn = acns ? acns[column] : column;
      sorted[acn] = (float)(row[column] * scale_of(scale, acn));
      order = acn < usat_n_harmonics(order) ? order : usat_harmonic_degree(acn);
    }
    memcpy(row, sorted, sizeof sorted);
  }
  usat_matrix_side_set(input, usat_ambisonic_format(USAT_CONVENTION_AMBIX, order), USAT_ORDER_ITU);
  return USAT_OK;
}

UsatStatus usat_read_scale(UsatImport* import, uint32_t line, const char* field, const char* word,
                           UsatConvention* scale) {
  for (size_t i = 0; i < USAT_COUNT(scale_names); ++i) {
    // Old AmbDec files say "fmset" for FuMa.
    if (usat_same_word(usat_same_word(word, "fmset") ? "fuma" : word, scale_names[i])) {
      *scale = (UsatConvention)i;
      return USAT_OK;
    }
  }
  return USAT_REFUSE(import, line,
                     "%s is %s%.40s%s; give the decoder's normalisation, such as sn3d or n3d",
                     field, *word ? "\"" : "missing", word, *word ? "\"" : "");
}

UsatStatus usat_matrix_file_set(UsatMatrixFile* file, uint32_t line, UsatBand band, size_t row,
                                size_t column, double gain) {
  if (row >= USAT_MAX_CHANNELS || column >= USAT_MAX_CHANNELS) {
    return USAT_REFUSE_LIMIT(
        file->import, line,
        "the matrix has more %s than the limit of %u; check that it is the right file",
        row >= USAT_MAX_CHANNELS ? "rows" : "columns", USAT_MAX_CHANNELS);
  }
  file->gains[band][row][column] = (float)usat_clamp(gain, -1e30, 1e30);
  const size_t indices[USAT_N_SIDES] = {[USAT_INPUT] = column, [USAT_OUTPUT] = row};
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    if (indices[side] >= file->sides[side].n_channels) {
      file->sides[side].n_channels = (uint32_t)indices[side] + 1;
    }
  }
  return USAT_OK;
}

UsatStatus usat_matrix_file_check_row(UsatMatrixFile* file, uint32_t line, size_t n_gains,
                                      size_t n_inputs) {
  return n_gains == n_inputs
             ? USAT_OK
             : USAT_REFUSE(file->import, line,
                           "a row has %zu gain%s, but there are %zu inputs; give a gain for each",
                           n_gains, n_gains == 1 ? "" : "s", n_inputs);
}

UsatStatus usat_matrix_file_read_row(UsatMatrixFile* file, UsatTokens* tokens, UsatBand band,
                                     uint32_t row, uint32_t* n_gains) {
  UsatStatus status = USAT_OK;
  for (*n_gains = 0; !status && usat_tokens_remain(tokens); ++*n_gains) {
    double gain = 0;
    status = usat_tokens_number(tokens, "gain", &gain);
    status = status ? status : usat_matrix_file_set(file, tokens->line, band, row, *n_gains, gain);
  }
  return status;
}
