// SPDX-License-Identifier: ISC

#include "core/io/matrix/file.h"

typedef enum { SEQUENCE_ACN, SEQUENCE_FUMA, SEQUENCE_SID } Sequence;

/** The #GLOBAL block. A switch is on at 1. */
typedef struct {
  UsatConvention scale;
  Sequence sequence;
  double gain;
  double inverts_condon_shortley;
  double mirrors[USAT_N_MIRRORS];
} Globals;

static UsatStatus read_sequence(UsatTokens* tokens, Sequence* sequence) {
  static const char* const names[] = {
      [SEQUENCE_ACN] = "acn", [SEQUENCE_FUMA] = "fuma", [SEQUENCE_SID] = "sid"};
  usat_tokens_take(tokens);
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (usat_tokens_at(tokens, names[i])) {
      *sequence = (Sequence)i;
      return USAT_OK;
    }
  }
  return USAT_REFUSE(tokens->import, tokens->line,
                     "/coeff_seq cannot be \"%.40s\"; use acn, fuma or sid", tokens->word);
}

static UsatStatus read_global(UsatTokens* tokens, Globals* globals) {
  const struct {
    const char* key;
    double* value;
  } numbers[] = {
      {"/dec_mat_gain", &globals->gain},
      {"/invert_condon_shortley", &globals->inverts_condon_shortley},
      {"/flip", &globals->mirrors[USAT_MIRROR_LEFT_RIGHT]},
      {"/flop", &globals->mirrors[USAT_MIRROR_FRONT_BACK]},
      {"/flap", &globals->mirrors[USAT_MIRROR_UP_DOWN]},
  };
  usat_tokens_take(tokens);
  for (size_t i = 0; i < USAT_COUNT(numbers); ++i) {
    if (usat_tokens_at(tokens, numbers[i].key)) {
      return usat_tokens_number(tokens, numbers[i].key, numbers[i].value);
    }
  }
  if (usat_tokens_at(tokens, "/coeff_scale")) {
    usat_tokens_take(tokens);
    return usat_read_scale(tokens->import, tokens->line, "/coeff_scale", tokens->word,
                           &globals->scale);
  }
  return usat_tokens_at(tokens, "/coeff_seq") ? read_sequence(tokens, &globals->sequence) : USAT_OK;
}

/**
 * Within each degree SID goes from the horizontal pair to the vertical harmonic, cosine before
 * sine, and FuMa goes the other way; but its first degree is SID's.
 */
static uint32_t harmonic_of(Sequence sequence, uint32_t column) {
  const uint32_t n = usat_harmonic_degree(column);
  const uint32_t place = column - n * n;
  if (sequence == SEQUENCE_ACN) {
    return column;
  }
  if (sequence == SEQUENCE_SID || n == 1) {
    return place % 2 ? n * n + place / 2 : n * (n + 2) - place / 2;
  }
  return place % 2 ? n * (n + 1) + (place + 1) / 2 : n * (n + 1) - place / 2;
}

static void apply_globals(UsatMatrixFile* file, const Globals* globals) {
  for (uint32_t acn = 0; acn < file->sides[USAT_INPUT].n_channels; ++acn) {
    bool is_inverted = globals->inverts_condon_shortley == 1 && acn % 2;
    for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
      is_inverted ^= globals->mirrors[mirror] == 1 && usat_harmonic_is_odd(acn, mirror);
    }
    // ambix takes a gain of 0 for none.
    const double gain = (globals->gain != 0 ? globals->gain : 1) * (is_inverted ? -1 : 1);
    for (uint32_t row = 0; row < file->sides[USAT_OUTPUT].n_channels; ++row) {
      file->gains[USAT_BAND_HIGH][row][acn] = (float)(file->gains[USAT_BAND_HIGH][row][acn] * gain);
    }
  }
}

UsatStatus usat_read_ambix_matrix(UsatMatrixFile* file, const char* text) {
  const UsatTokens start = {.import = file->import, .at = text};
  Globals globals = {0};
  UsatStatus status = USAT_OK;
  UsatTokens tokens = start;
  const bool has_globals = usat_tokens_find_line(&tokens, "#GLOBAL");
  while (has_globals && !status && usat_tokens_next_in_block(&tokens, "#END", &status)) {
    status = read_global(&tokens, &globals);
  }
  tokens = start;
  const bool has_matrix = usat_tokens_find_line(&tokens, "#DECODERMATRIX");
  for (uint32_t row = 0;
       has_matrix && !status && usat_tokens_next_in_block(&tokens, "#END", &status); ++row) {
    uint32_t n_gains = 0; // Any number will do: ambix's own presets have a lone 0 for an LFE
    status = usat_matrix_file_read_row(file, &tokens, USAT_BAND_HIGH, row, &n_gains);
  }
  if (!status && !file->sides[USAT_OUTPUT].n_channels) {
    status = USAT_REFUSE_KIND(file->import,
                              "the file has no rows of a #DECODERMATRIX; use it as a layout");
  }
  uint32_t acns[USAT_MAX_CHANNELS];
  for (uint32_t column = 0; column < USAT_MAX_CHANNELS; ++column) {
    acns[column] = harmonic_of(globals.sequence, column);
  }
  status = status ? status : usat_matrix_file_to_ambix(file, acns, globals.scale);
  if (!status) {
    apply_globals(file, &globals);
    file->may_have_speakers = usat_has_line_starting(text, "#SPEAKERS");
  }
  return status;
}
