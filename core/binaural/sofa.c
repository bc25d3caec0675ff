// SPDX-License-Identifier: ISC

#include "core/binaural/sofa.h"

#include <mysofa.h>
#include <stdlib.h>
#include <string.h>

#define CONVENTION "SimpleFreeFieldHRIR"

static const char* attribute(const struct MYSOFA_ATTRIBUTE* attributes, const char* name) {
  for (; attributes; attributes = attributes->next) {
    if (attributes->name && attributes->value && !strcmp(attributes->name, name)) {
      return attributes->value;
    }
  }
  return "unknown";
}

static bool holds(const struct MYSOFA_ARRAY* array, uint64_t n_values) {
  return array->values && array->elements == n_values;
}

static const char* fault_of(int code) {
  switch (code) {
  case MYSOFA_INVALID_ATTRIBUTES:
    return "its DataType is not FIR, or its RoomType is unknown";
  case MYSOFA_INVALID_DIMENSIONS:
    return "it must have two ears and one emitter";
  case MYSOFA_INVALID_FORMAT:
    return "its listener must look along the x axis";
  case MYSOFA_INVALID_RECEIVER_POSITIONS:
    return "its first ear must be on the left, and its second on the right";
  default:
    return "its variables do not have the shapes of that convention";
  }
}

static UsatStatus check(struct MYSOFA_HRTF* file, UsatError* error) {
  const char* const convention = attribute(file->attributes, "SOFAConventions");
  if (strcmp(convention, CONVENTION) != 0) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "its convention is %.60s; choose a file of the convention " CONVENTION,
                     convention);
  }
  const int code = mysofa_check(file);
  if (code) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it is no valid " CONVENTION ": %s",
                     fault_of(code));
  }
  const uint64_t n_responses = (uint64_t)USAT_N_EARS * file->M;
  if (!holds(&file->DataIR, n_responses * file->N) || !holds(&file->DataSamplingRate, 1) ||
      !holds(&file->SourcePosition, UINT64_C(3) * file->M)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "its responses, directions or sample rate are missing or incomplete");
  }
  return USAT_OK;
}

static UsatMeasurement measurement_of(const struct MYSOFA_HRTF* file, size_t index) {
  const float* const numbers = file->SourcePosition.values + 3 * index;
  UsatMeasurement measurement = {.position = {numbers[0], numbers[1], numbers[2]}};
  if (strcmp(attribute(file->SourcePosition.attributes, "Type"), "cartesian") != 0) {
    // Some files leave an unknown distance at 0.
    measurement.position =
        usat_scaled(usat_direction(numbers[0], numbers[1]), numbers[2] > 0.0f ? numbers[2] : 1.0);
  }
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    const size_t response = index * USAT_N_EARS + ear;
    measurement.taps[ear] = file->DataIR.values + response * file->N;
    if (holds(&file->DataDelay, (uint64_t)USAT_N_EARS * file->M)) {
      measurement.delays[ear] = file->DataDelay.values[response];
    } else if (holds(&file->DataDelay, USAT_N_EARS)) {
      measurement.delays[ear] = file->DataDelay.values[ear];
    }
  }
  return measurement;
}

UsatStatus usat_sofa_open(UsatSofa* sofa, const char* path, UsatError* error) {
  // Not mysofa_load_data(), which in 1.3.1 follows a damaged file's addresses out of its buffer.
  int code = MYSOFA_OK;
  *sofa = (UsatSofa){.file = mysofa_load(path, &code)};
  if (!sofa->file) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "libmysofa cannot read it (error %d): it is damaged, or is no SOFA file of "
                     "the convention " CONVENTION,
                     code);
  }
  const UsatStatus status = check(sofa->file, error);
  if (status) {
    return status;
  }
  const struct MYSOFA_HRTF* const file = sofa->file;
  UsatMeasurement* const measurements = malloc(file->M * sizeof *measurements);
  if (!measurements) {
    return USAT_FAIL_MEMORY(error);
  }
  for (size_t i = 0; i < file->M; ++i) {
    measurements[i] = measurement_of(file, i);
  }
  sofa->measured =
      (UsatMeasurements){file->DataSamplingRate.values[0], file->N, file->M, measurements};
  return USAT_OK;
}

void usat_sofa_close(UsatSofa* sofa) {
  free(sofa->measured.measurements);
  mysofa_free(sofa->file);
  *sofa = (UsatSofa){0};
}
