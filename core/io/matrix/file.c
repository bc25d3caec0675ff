// SPDX-License-Identifier: ISC

#include "core/io/matrix/file.h"

#include "core/base/number.h"
#include "core/io/text/quantity.h"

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

UsatConvention usat_read_scale(UsatImport* import, uint32_t line, const char* field,
                               const char* word) {
  for (size_t i = 0; i < USAT_COUNT(scale_names); ++i) {
    // Old AmbDec files say "fmset" for FuMa.
    if (usat_same_word(usat_same_word(word, "fmset") ? "fuma" : word, scale_names[i])) {
      return (UsatConvention)i;
    }
  }
  USAT_REFUSE(import, line,
              "%s is %s%.40s%s; give the decoder's normalisation, such as sn3d or n3d", field,
              *word ? "\"" : "missing", word, *word ? "\"" : "");
  return USAT_CONVENTION_AMBIX;
}

void usat_matrix_file_set(UsatMatrixFile* file, uint32_t line, UsatBand band, size_t row,
                          size_t column, double gain) {
  if (row >= USAT_MAX_CHANNELS || column >= USAT_MAX_CHANNELS) {
    USAT_REFUSE_LIMIT(
        file->import, line,
        "the matrix has more %s than the limit of %u; check that it is the right file",
        row >= USAT_MAX_CHANNELS ? "rows" : "columns", USAT_MAX_CHANNELS);
    return;
  }
  file->gains[band][row][column] = (float)usat_clamp(gain, -1e30, 1e30);
  const size_t indices[USAT_N_SIDES] = {[USAT_INPUT] = column, [USAT_OUTPUT] = row};
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    if (indices[side] >= file->sides[side].n_channels) {
      file->sides[side].n_channels = (uint32_t)indices[side] + 1;
    }
  }
}

void usat_matrix_file_check_row(UsatMatrixFile* file, uint32_t line, size_t n_gains,
                                size_t n_inputs) {
  if (n_gains != n_inputs) {
    USAT_REFUSE(file->import, line,
                "a row has %zu gain%s, but there are %zu inputs; give a gain for each", n_gains,
                n_gains == 1 ? "" : "s", n_inputs);
  }
}

uint32_t usat_matrix_file_read_line(UsatMatrixFile* file, UsatTokens* tokens, UsatBand band,
                                    uint32_t row) {
  uint32_t n_gains = 0;
  while (!file->import->status && usat_tokens_remain(tokens)) {
    usat_matrix_file_set(file, tokens->line, band, row, n_gains++,
                         usat_tokens_number(tokens, "gain"));
  }
  return n_gains;
}

/** As in IEM's plug-ins, a later row replaces an earlier one on the same channel. */
void usat_matrix_file_read_lists(UsatMatrixFile* file, const UsatNode* matrix,
                                 const UsatNode* routing) {
  UsatImport* const import = file->import;
  const uint32_t n_columns = matrix && matrix->is_list ? usat_node_count(matrix->child) : 0;
  if (!n_columns) {
    USAT_REFUSE(import, matrix ? matrix->line : 0,
                "there is no Matrix; give it as a list of rows, each a list of gains");
    return;
  }
  if (routing && usat_node_count(routing) > usat_node_count(matrix)) {
    USAT_REFUSE(import, routing->line,
                "Routing has %u channels, but Matrix has %u rows; give one for each",
                usat_node_count(routing), usat_node_count(matrix));
  }
  const UsatNode* route = routing ? routing->child : NULL;
  uint32_t n_rows = 0;
  for (const UsatNode* row = matrix->child; row && !import->status; row = row->sibling) {
    double channel = ++n_rows;
    if (routing && !(usat_plain_number(usat_node_text(route), &channel) && channel >= 1 &&
                     channel <= USAT_MAX_CHANNELS && channel == floor(channel))) {
      USAT_REFUSE(import, routing->line,
                  "Routing has no channel for row %u; give each row a whole number from 1 to %u",
                  n_rows, USAT_MAX_CHANNELS);
    }
    route = route ? route->sibling : NULL;
    usat_matrix_file_check_row(file, row->line, row->is_list ? usat_node_count(row) : 0, n_columns);
    size_t column = 0;
    for (const UsatNode* cell = row->child; cell && !import->status;
         cell = cell->sibling, ++column) {
      double gain = 0;
      if (!usat_plain_number(usat_node_text(cell), &gain)) {
        USAT_REFUSE(import, row->line, "gain %zu of row %u is not a number; write one in its place",
                    column + 1, n_rows);
      }
      usat_matrix_file_set(file, row->line, USAT_BAND_HIGH, (size_t)channel - 1, column, gain);
    }
  }
}

/** The gain between a channel of a side and one of the other side. */
static float* gain_at(UsatMatrixFile* file, UsatBand band, UsatSide side, uint32_t index,
                      uint32_t other) {
  return side == USAT_OUTPUT ? &file->gains[band][index][other] : &file->gains[band][other][index];
}

bool usat_matrix_file_uses(UsatMatrixFile* file, UsatSide side, uint32_t index, uint32_t first) {
  bool is_used = false;
  for (uint32_t other = first; other < USAT_MAX_CHANNELS; ++other) {
    is_used |= *gain_at(file, USAT_BAND_HIGH, side, index, other) != 0 ||
               *gain_at(file, USAT_BAND_LOW, side, index, other) != 0;
  }
  return is_used;
}

void usat_matrix_file_move(UsatMatrixFile* file, UsatSide side, const uint32_t* targets,
                           uint32_t n_channels) {
  const uint32_t n_before = file->sides[side].n_channels;
  for (UsatBand band = 0; band < USAT_N_BANDS; ++band) {
    for (uint32_t other = 0; other < file->sides[!side].n_channels; ++other) {
      float moved[USAT_MAX_CHANNELS + 1] = {0};
      for (uint32_t i = 0; i < n_before; ++i) {
        moved[targets[i]] = *gain_at(file, band, side, i, other);
      }
      for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
        *gain_at(file, band, side, i, other) = moved[i + 1];
      }
    }
  }
  file->sides[side].n_channels = n_channels;
}

/** The channel, from 0, that carries a harmonic. Past its last order, FuMa is ACN and SN3D. */
static uint32_t channel_of(UsatConvention convention, uint32_t acn) {
  for (uint32_t i = 0; i < usat_n_harmonics(USAT_MAX_FUMA_ORDER); ++i) {
    if (usat_component(convention, i).acn == acn) {
      return i;
    }
  }
  return acn;
}

void usat_matrix_file_take_harmonics(UsatMatrixFile* file, UsatSide side, const uint32_t* acns,
                                     UsatConvention convention) {
  uint32_t targets[USAT_MAX_CHANNELS];
  uint32_t order = 1;
  for (uint32_t i = 0; i < file->sides[side].n_channels; ++i) {
    const uint32_t acn = acns ? acns[i] : i;
    targets[i] = channel_of(convention, acn) + 1;
    order = acn < usat_n_harmonics(order) ? order : usat_harmonic_degree(acn);
  }
  usat_matrix_file_move(file, side, targets, usat_n_harmonics(order));
  file->sides[side].is_ambisonic = true;
  file->sides[side].made_for.format = usat_ambisonic_format(convention, order);
}

bool usat_matrix_file_to_ambix(UsatMatrixFile* file, const uint32_t* acns, UsatConvention scale) {
  const UsatMatrixSide* const input = &file->sides[USAT_INPUT];
  if (input->n_channels > USAT_MAX_HARMONICS) {
    USAT_REFUSE_LIMIT(
        file->import, 0,
        "the decoder has %u columns; USAT takes Ambisonics up to order %d, which has %d",
        input->n_channels, USAT_MAX_ORDER, USAT_MAX_HARMONICS);
  }
  if (file->import->status) {
    return false;
  }
  usat_matrix_file_take_harmonics(file, USAT_INPUT, acns, USAT_CONVENTION_AMBIX);
  const uint32_t n_scaled =
      scale == USAT_CONVENTION_FUMA ? usat_n_harmonics(USAT_MAX_FUMA_ORDER) : input->n_channels;
  for (uint32_t i = 0; i < n_scaled; ++i) {
    const UsatComponent component = usat_component(scale, i);
    for (uint32_t k = 0; k < USAT_N_BANDS * USAT_MAX_CHANNELS; ++k) {
      float* const gain = &file->gains[k % USAT_N_BANDS][k / USAT_N_BANDS][component.acn];
      *gain = (float)(*gain * component.scale);
    }
  }
  return true;
}
