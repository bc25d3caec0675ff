// SPDX-License-Identifier: ISC

#include "core/io/matrix/file.h"

#include "core/base/number.h"

#include <stdlib.h>

enum { N_DEGREES = USAT_MAX_FUMA_ORDER + 1, N_HARMONICS = N_DEGREES * N_DEGREES };

typedef struct {
  UsatMatrixFile* file;
  UsatTokens* tokens;
  uint32_t mask;    ///< Version 3: a bit for each ACN
  double orders[2]; ///< Before that: horizontal and vertical
  double n_bands;
  double ratio_db;
  bool has_scale;
  UsatConvention scale;

  uint32_t n_speakers;
  uint32_t n_rows[USAT_N_BANDS];
  double order_gains[USAT_N_BANDS][N_DEGREES];
} Reader;

static void read_matrix(Reader* reader, UsatBand band) {
  UsatMatrixFile* const file = reader->file;
  UsatTokens* const tokens = reader->tokens;
  while (usat_tokens_next_in_block(tokens, "/}")) {
    usat_tokens_take(tokens);
    if (usat_tokens_at(tokens, "add_row")) {
      const uint32_t n_inputs = file->sides[USAT_INPUT].n_channels;
      const uint32_t n_gains =
          usat_matrix_file_read_line(file, tokens, band, reader->n_rows[band]++);
      usat_matrix_file_check_row(file, tokens->line, n_gains,
                                 n_inputs ? n_inputs : n_gains + !n_gains);
    } else if (usat_tokens_at(tokens, "order_gain")) {
      for (size_t n = 0; n < N_DEGREES && usat_tokens_remain(tokens); ++n) {
        reader->order_gains[band][n] = usat_tokens_number(tokens, "order gain");
      }
    } else {
      USAT_REFUSE(file->import, tokens->line,
                  "\"%.40s\" does not belong in a matrix; start the line with add_row",
                  tokens->word);
    }
  }
}

/** A setting whose value is a word. */
static void read_choice(Reader* reader) {
  UsatMatrixFile* const file = reader->file;
  UsatTokens* const tokens = reader->tokens;
  const UsatTokens key = *tokens;
  usat_tokens_take(tokens);
  if (usat_tokens_at(&key, "/dec/chan_mask")) {
    char* end = NULL;
    const unsigned long mask = strtoul(tokens->word, &end, 16);
    reader->mask = (uint32_t)mask;
    if (*end || !mask || mask >= 1U << N_HARMONICS) {
      USAT_REFUSE(file->import, key.line,
                  "the channel mask cannot be \"%.40s\"; give 1 to ffff, in hexadecimal",
                  tokens->word);
    }
  } else if (usat_tokens_at(&key, "/dec/coeff_scale")) {
    reader->has_scale = true;
    reader->scale = usat_read_scale(file->import, key.line, key.word, tokens->word);
  } else if (usat_tokens_at(&key, "/opt/input_scale")) {
    file->wanted_input = usat_read_scale(file->import, key.line, key.word, tokens->word);
  } else if (!usat_tokens_at(tokens, "off") && !usat_tokens_at(tokens, "none")) {
    if (usat_tokens_at(&key, "/opt/nfeff_comp") &&
        !usat_settings_is_on(&file->settings, USAT_NEAR_FIELD)) {
      USAT_NOTE(file->import, 0,
                "the file asks for near-field compensation; for that, turn near_field on");
    }
    file->compensates_distance |=
        usat_tokens_at(&key, "/opt/delay_comp") || usat_tokens_at(&key, "/opt/level_comp");
  }
}

static void read_line(Reader* reader) {
  UsatTokens* const tokens = reader->tokens;
  const struct {
    const char* key;
    double* value;
  } numbers[] = {
      {"/dec/hor_order", &reader->orders[0]},  {"/dec/ver_order", &reader->orders[1]},
      {"/dec/freq_bands", &reader->n_bands},   {"/opt/xover_freq", &reader->file->crossover_hz},
      {"/opt/xover_ratio", &reader->ratio_db},
  };
  for (size_t i = 0; i < USAT_COUNT(numbers); ++i) {
    if (usat_tokens_at(tokens, numbers[i].key)) {
      *numbers[i].value = usat_tokens_number(tokens, numbers[i].key);
    }
  }
  if (usat_tokens_at(tokens, "/matrix/{") || usat_tokens_at(tokens, "/hfmatrix/{")) {
    read_matrix(reader, USAT_BAND_HIGH);
  } else if (usat_tokens_at(tokens, "/lfmatrix/{")) {
    read_matrix(reader, USAT_BAND_LOW);
  } else if (usat_tokens_at(tokens, "/description")) {
    usat_tokens_rest(tokens, reader->file->name, sizeof reader->file->name);
  } else {
    reader->n_speakers += usat_tokens_at(tokens, "add_spkr");
    read_choice(reader);
  }
}

/**
 * List the harmonic of each column, and count them. A mask has them by rising ACN. Without one they
 * are in FuMa's order: all up to the vertical order, then the horizontal ones.
 */
static uint32_t list_harmonics(const Reader* reader, uint32_t acns[N_HARMONICS]) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < N_HARMONICS; ++i) {
    const uint32_t acn = reader->mask ? i : usat_component(USAT_CONVENTION_FUMA, i).acn;
    const uint32_t n = usat_harmonic_degree(acn);
    const bool is_horizontal = acn == n * n || acn == n * (n + 2);
    if (reader->mask ? reader->mask >> acn & 1U : n <= reader->orders[!is_horizontal]) {
      acns[count++] = acn;
    }
  }
  return count;
}

static void check_shape(const Reader* reader, uint32_t n_harmonics) {
  UsatImport* const import = reader->file->import;
  const uint32_t n_rows = reader->n_rows[USAT_BAND_HIGH];
  const uint32_t n_low = reader->n_rows[USAT_BAND_LOW];
  const uint32_t n_columns = reader->file->sides[USAT_INPUT].n_channels;
  if (!n_rows && !n_low) {
    USAT_REFUSE_KIND(import, "the file has speakers but no matrix; use it as a layout");
  } else if (n_low != (reader->n_bands == 1 ? 0 : n_rows)) {
    USAT_REFUSE(import, 0,
                "the low band has %u rows and the high band %u, with /dec/freq_bands %g; "
                "check that the file is whole",
                n_low, n_rows, reader->n_bands);
  } else if (reader->n_speakers && reader->n_speakers != n_rows) {
    USAT_REFUSE(import, 0, "there are %u speakers, but the matrix has %u rows; give one for each",
                reader->n_speakers, n_rows);
  } else if (n_harmonics != n_columns) {
    USAT_REFUSE(
        import, 0,
        "the rows have %u gains, but the decoder has %u Ambisonic channels; check /dec/chan_mask",
        n_columns, n_harmonics);
  } else if (!reader->has_scale) {
    usat_read_scale(import, 0, "/dec/coeff_scale", "");
  }
}

/** The ratio of the bands is shared between them. */
static void apply_order_gains(const Reader* reader, const uint32_t* acns) {
  UsatMatrixFile* const file = reader->file;
  for (UsatBand band = 0; band < USAT_N_BANDS; ++band) {
    const double share = band == USAT_BAND_HIGH ? 0.5 : -0.5;
    const double level = file->has_low_band ? usat_gain_of_db(share * reader->ratio_db) : 1;
    for (uint32_t row = 0; row < reader->n_rows[band]; ++row) {
      for (uint32_t column = 0; column < file->sides[USAT_INPUT].n_channels; ++column) {
        float* const gain = &file->gains[band][row][column];
        *gain =
            (float)(*gain * level * reader->order_gains[band][usat_harmonic_degree(acns[column])]);
      }
    }
  }
}

void usat_read_ambdec_matrix(UsatMatrixFile* file, UsatTokens* tokens) {
  Reader reader = {
      .file = file, .tokens = tokens, .n_bands = 1, .order_gains = {{1, 1, 1, 1}, {1, 1, 1, 1}}};
  while (usat_tokens_next_line(tokens)) {
    usat_tokens_take(tokens);
    read_line(&reader);
  }
  uint32_t acns[N_HARMONICS] = {0};
  check_shape(&reader, list_harmonics(&reader, acns));
  if (!file->import->status) {
    file->has_low_band = reader.n_rows[USAT_BAND_LOW] > 0;
    file->is_layout_too = reader.n_speakers > 0;
    apply_order_gains(&reader, acns);
    usat_matrix_file_to_ambix(file, acns, reader.scale);
  }
}
