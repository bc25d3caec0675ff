// SPDX-License-Identifier: ISC

/* Only libmysofa's parser is used: its checks refuse much that the convention allows. */

#include "core/binaural/sofa/sofa.h"

#include <math.h>
#include <mysofa.h>
#include <stdio.h>
#include <string.h>

static void copy_attribute(char text[USAT_SOFA_TEXT_SIZE], const struct MYSOFA_ATTRIBUTE* attribute,
                           const char* name) {
  for (; attribute; attribute = attribute->next) {
    if (attribute->name && attribute->value && !strcmp(attribute->name, name)) {
      snprintf(text, USAT_SOFA_TEXT_SIZE, "%s", attribute->value);
    }
  }
}

/** Whether a variable's name, which HDF5 never compresses, is anywhere in the file. */
static bool mentions(const char* path, const char* name) {
  FILE* const file = fopen(path, "rb");
  if (!file) {
    return true;
  }
  size_t n_matched = 0;
  for (int byte = 0; name[n_matched] && (byte = getc(file)) != EOF;) {
    n_matched = byte == name[n_matched] ? n_matched + 1 : byte == name[0];
  }
  fclose(file);
  return !name[n_matched];
}

/** libmysofa takes all 64-bit numbers for little-endian doubles, and all deflated ones for
 * shuffled. */
static bool is_misread(const struct MYSOFA_ARRAY* array, UsatSofaVariableId id) {
  double energy = 0.0;
  for (size_t i = 0; i < array->elements; ++i) {
    energy += (double)array->values[i] * array->values[i];
  }
  const bool may_be_zero = id != USAT_SOFA_IR && id != USAT_SOFA_SAMPLING_RATE;
  return !isfinite(energy) || (energy < 1e-40 && !may_be_zero);
}

/** Move the variables to `sofa`. Returns false if libmysofa has missed or misread any. */
static bool take_variables(struct MYSOFA_HRTF* file, const char* path, UsatSofa* sofa) {
  struct MYSOFA_ARRAY* const arrays[USAT_SOFA_N_VARIABLES] = {
      &file->DataIR,         &file->DataDelay,       &file->DataSamplingRate,
      &file->SourcePosition, &file->EmitterPosition, &file->ListenerPosition,
      &file->ListenerView,   &file->ListenerUp,      &file->ReceiverPosition};
  for (UsatSofaVariableId id = 0; id < USAT_SOFA_N_VARIABLES; ++id) {
    struct MYSOFA_ARRAY* const array = arrays[id];
    // One of 32-bit numbers looks just like one that the file lacks.
    if (array->values ? is_misread(array, id) : mentions(path, usat_sofa_variable_names[id])) {
      return false;
    }
    sofa->variables[id] =
        (UsatSofaVariable){array->values, array->values ? array->elements : 0, ""};
    copy_attribute(sofa->variables[id].type, array->attributes, "Type");
    array->values = NULL;
  }
  sofa->n_measurements = file->M;
  sofa->n_receivers = file->R;
  sofa->n_taps = file->N;
  return (double)file->M * file->R * file->N == (double)sofa->variables[USAT_SOFA_IR].n_values;
}

UsatStatus usat_sofa_parse(const char* path, UsatSofa* sofa, UsatError* error) {
  // To libmysofa, a lone dash is the standard input.
  path = strcmp(path, "-") != 0 ? path : "./-";
  // Not mysofa_load_data(), which in 1.3.1 follows a damaged file's addresses out of its buffer.
  int code = MYSOFA_OK;
  struct MYSOFA_HRTF* const file = mysofa_load(path, &code);
  bool is_parsed = false;
  if (file) {
    copy_attribute(sofa->convention, file->attributes, "SOFAConventions");
    is_parsed =
        strcmp(sofa->convention, USAT_SOFA_CONVENTION) != 0 || take_variables(file, path, sofa);
    mysofa_free(file);
  }
  return is_parsed ? USAT_OK
                   : USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                               "libmysofa cannot parse it, though it may be valid; with libnetcdf "
                               "installed, run \"usat solve --from ambix3 --to binaural --sofa "
                               "FILE --save-preset hrtf.json\", and load that preset");
}
