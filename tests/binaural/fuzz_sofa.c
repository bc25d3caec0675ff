// SPDX-License-Identifier: ISC

/** Whatever variables a parser fetches give an HRTF set that plays, or a message. */

#include "core/binaural/interpolation.h"
#include "core/binaural/sofa/sofa.h"

#include <float.h>
#include <stdlib.h>

typedef struct {
  const uint8_t* data;
  size_t size;
  size_t n_taken;
} Bytes;

static void require(bool condition) {
  if (!condition) {
    abort();
  }
}

/** The bytes repeat, so that a short input fills a whole file. */
static uint8_t take(Bytes* bytes) {
  return bytes->size ? bytes->data[bytes->n_taken++ % bytes->size] : 0;
}

static float take_number(Bytes* bytes, UsatSofaVariableId id) {
  static const float extremes[] = {NAN,    INFINITY, FLT_MAX, -FLT_MAX,
                                   1e-42f, 1e-19f,   999999,  -999999};
  const uint8_t byte = take(bytes);
  if (byte < USAT_COUNT(extremes)) {
    return extremes[byte];
  }
  return id == USAT_SOFA_SAMPLING_RATE
             ? 1600.0f * (float)(byte - 4)
             : (float)(byte - 128) / (id == USAT_SOFA_EMITTER_POSITION ? 2000.0f : 1.0f);
}

/** Mostly of a shape that the convention allows. */
static void fill(UsatSofa* sofa, UsatSofaVariableId id, Bytes* bytes) {
  const size_t widths[USAT_SOFA_N_VARIABLES] = {
      sofa->n_measurements * USAT_N_EARS * sofa->n_taps, 2, 1, 3, 3, 3, 3, 3, 6};
  const uint8_t shape = take(bytes);
  const bool is_repeated = shape % 2 && id != USAT_SOFA_IR;
  const size_t n_values =
      shape < 16 ? shape / 2U : widths[id] * (is_repeated ? sofa->n_measurements : 1);
  UsatSofaVariable* const variable = &sofa->variables[id];
  *variable = (UsatSofaVariable){
      n_values ? malloc(n_values * sizeof(float)) : NULL, n_values, {"\0cs"[shape % 3]}};
  for (size_t i = 0; i < n_values; ++i) {
    require(variable->values);
    variable->values[i] = take_number(bytes, id);
  }
}

static void require_playable(const UsatHrtf* hrtf) {
  float pair[USAT_N_EARS * USAT_HRIR_N_TAPS];
  usat_hrtf_interpolate(hrtf, usat_direction(40, 10), pair);
  for (size_t i = 0; i < USAT_COUNT(pair); ++i) {
    require(fabsf(pair[i]) < 1e4f);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char name[USAT_HRTF_NAME_SIZE] = "";
  Bytes bytes = {data, size, 0};
  UsatSofa sofa = {USAT_SOFA_CONVENTION, .n_measurements = take(&bytes) % 6U};
  sofa.n_receivers = take(&bytes) ? USAT_N_EARS : 1;
  sofa.n_taps = take(&bytes) % 24U;
  for (UsatSofaVariableId id = 0; id < USAT_SOFA_N_VARIABLES; ++id) {
    fill(&sofa, id, &bytes);
  }
  const UsatHrtf* hrtf = NULL;
  UsatError error = {""};
  if (usat_hrtf_of_sofa(&sofa, name, &hrtf, &error)) {
    require(!hrtf && error.message[0]);
  } else {
    require_playable(hrtf);
    require_playable(hrtf->equalised);
  }
  usat_hrtf_release(hrtf);
  usat_sofa_clear(&sofa);
  return 0;
}
