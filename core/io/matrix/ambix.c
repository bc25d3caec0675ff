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

static Sequence read_sequence(UsatTokens* tokens) {
  static const char* const names[] = {
      [SEQUENCE_ACN] = "acn", [SEQUENCE_FUMA] = "fuma", [SEQUENCE_SID] = "sid"};
  usat_tokens_take(tokens);
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (usat_tokens_at(tokens, names[i])) {
      return (Sequence)i;
    }
  }
  USAT_REFUSE(tokens->import, tokens->line, "/coeff_seq cannot be \"%.40s\"; use acn, fuma or sid",
              tokens->word);
  return SEQUENCE_ACN;
}

static void read_global(UsatTokens* tokens, Globals* globals) {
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
      *numbers[i].value = usat_tokens_number(tokens, numbers[i].key);
    }
  }
  if (usat_tokens_at(tokens, "/coeff_scale")) {
    usat_tokens_take(tokens);
    globals->scale = usat_read_scale(tokens->import, tokens->line, "/coeff_scale", tokens->word);
  } else if (usat_tokens_at(tokens, "/coeff_seq")) {
    globals->sequence = read_sequence(tokens);
  }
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

void usat_read_ambix_matrix(UsatMatrixFile* file, UsatTokens* tokens) {
  file->is_layout_too = usat_has_line_starting(tokens->at, "#SPEAKERS");
  Globals globals = {0};
  UsatTokens block = *tokens;
  const bool has_globals = usat_tokens_find_line(&block, "#GLOBAL");
  while (has_globals && usat_tokens_next_in_block(&block, "#END")) {
    read_global(&block, &globals);
  }
  const bool has_matrix = usat_tokens_find_line(tokens, "#DECODERMATRIX");
  for (uint32_t row = 0; has_matrix && usat_tokens_next_in_block(tokens, "#END"); ++row) {
    // Any number of gains will do: ambix's own presets have a lone 0 for an LFE.
    usat_matrix_file_read_line(file, tokens, USAT_BAND_HIGH, row);
  }
  if (!file->sides[USAT_OUTPUT].n_channels) {
    USAT_REFUSE_KIND(file->import, "the file has no rows of a #DECODERMATRIX; use it as a layout");
  }
  uint32_t acns[USAT_MAX_CHANNELS];
  for (uint32_t column = 0; column < USAT_MAX_CHANNELS; ++column) {
    acns[column] = harmonic_of(globals.sequence, column);
  }
  if (usat_matrix_file_to_ambix(file, acns, globals.scale)) {
    apply_globals(file, &globals);
  }
}
