// SPDX-License-Identifier: ISC

/*
 * Only what decides the sound is checked. A variable holds its values either once, or for each
 * measurement; those that the file lacks have the convention's defaults.
 */

#include "core/binaural/measurements.h"
#include "core/binaural/sofa/sofa.h"

#include <stdlib.h>
#include <string.h>

/** An emitter this near to its source is a driver of that speaker. */
#define MAX_EMITTER_OFFSET_M 0.1

const char* const usat_sofa_variable_names[USAT_SOFA_N_VARIABLES] = {
    "Data.IR",          "Data.Delay",   "Data.SamplingRate", "SourcePosition",  "EmitterPosition",
    "ListenerPosition", "ListenerView", "ListenerUp",        "ReceiverPosition"};

void usat_sofa_clear(UsatSofa* sofa) {
  for (UsatSofaVariableId id = 0; id < USAT_SOFA_N_VARIABLES; ++id) {
    free(sofa->variables[id].values);
  }
  *sofa = (UsatSofa){0};
}

static UsatStatus check_shapes(const UsatSofa* sofa, UsatError* error) {
  if (strcmp(sofa->convention, USAT_SOFA_CONVENTION) != 0) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "its convention is %s; choose a file of the convention " USAT_SOFA_CONVENTION,
                     sofa->convention[0] ? sofa->convention : "not stated");
  }
  if (sofa->n_receivers != USAT_N_EARS || !sofa->n_measurements || !sofa->n_taps) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it has no Data.IR with HRIRs for just two ears");
  }
  const size_t widths[USAT_SOFA_N_VARIABLES] = {USAT_N_EARS * sofa->n_taps * sofa->n_measurements,
                                                USAT_N_EARS,
                                                1,
                                                3,
                                                3,
                                                3,
                                                3,
                                                3,
                                                3 * USAT_N_EARS};
  for (UsatSofaVariableId id = 0; id < USAT_SOFA_N_VARIABLES; ++id) {
    const size_t n_values = sofa->variables[id].n_values;
    const bool is_required =
        id == USAT_SOFA_IR || id == USAT_SOFA_SAMPLING_RATE || id == USAT_SOFA_SOURCE_POSITION;
    const bool fits = n_values == widths[id] || n_values == widths[id] * sofa->n_measurements;
    if (n_values ? !fits : is_required) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "its %s %s", usat_sofa_variable_names[id],
                       n_values ? "does not have the shape that " USAT_SOFA_CONVENTION " requires"
                                : "is missing");
    }
  }
  return USAT_OK;
}

static bool is_spherical(const UsatSofa* sofa, UsatSofaVariableId id) {
  if (id == USAT_SOFA_LISTENER_UP && !sofa->variables[id].type[0]) {
    id = USAT_SOFA_LISTENER_VIEW;
  }
  const char initial = sofa->variables[id].type[0];
  return initial ? initial != 'c' && initial != 'C' : id == USAT_SOFA_SOURCE_POSITION;
}

/** Of a measurement, or `fallback` if the file lacks the variable. */
static UsatVector vector_of(const UsatSofa* sofa, UsatSofaVariableId id, size_t index,
                            UsatVector fallback) {
  const UsatSofaVariable* const variable = &sofa->variables[id];
  if (!variable->n_values) {
    return fallback;
  }
  // For emitters and receivers, measurements are the last dimension. The first receiver is taken.
  const bool is_transposed = id == USAT_SOFA_EMITTER_POSITION || id == USAT_SOFA_RECEIVER_POSITION;
  const size_t n_sets = variable->n_values / (id == USAT_SOFA_RECEIVER_POSITION ? 6 : 3);
  const size_t stride = is_transposed ? n_sets : 1;
  const float* const first = variable->values + index % n_sets * (is_transposed ? 1 : 3);
  const UsatVector numbers = {first[0], first[stride], first[2 * stride]};
  if (!is_spherical(sofa, id)) {
    return numbers;
  }
  // Some files leave at 0 a distance that is unknown, or of no matter.
  const bool may_be_origin = id == USAT_SOFA_EMITTER_POSITION || id == USAT_SOFA_LISTENER_POSITION;
  return usat_scaled(usat_direction(numbers.x, numbers.y),
                     numbers.z > 0.0 || may_be_origin ? numbers.z : 1.0);
}

/** Where the source is from the listener's own point of view. Not finite if there is none. */
static UsatVector relative_position(const UsatSofa* sofa, size_t index) {
  const UsatVector origin = {0};
  const UsatVector zenith = {0, 0, 1};
  const UsatVector source =
      usat_plus_scaled(vector_of(sofa, USAT_SOFA_SOURCE_POSITION, index, origin),
                       vector_of(sofa, USAT_SOFA_LISTENER_POSITION, index, origin), -1.0);
  const UsatVector front =
      usat_unit(vector_of(sofa, USAT_SOFA_LISTENER_VIEW, index, (UsatVector){1, 0, 0}));
  const UsatVector left = usat_cross(vector_of(sofa, USAT_SOFA_LISTENER_UP, index, zenith), front);
  // Beside a spherical view, a cartesian "0 0 1" that was never converted reads as straight ahead.
  const UsatVector y = usat_unit(usat_length(left) > 1e-6 ? left : usat_cross(zenith, front));
  return (UsatVector){usat_dot(source, front), usat_dot(source, y),
                      usat_dot(source, usat_cross(front, y))};
}

static UsatStatus get_measurement(const UsatSofa* sofa, size_t index, UsatMeasurement* measurement,
                                  UsatError* error) {
  const UsatSofaVariable* const rates = &sofa->variables[USAT_SOFA_SAMPLING_RATE];
  const UsatSofaVariable* const delays = &sofa->variables[USAT_SOFA_DELAY];
  if (fabsf(rates->values[index % rates->n_values] - rates->values[0]) > 0.0f) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "its measurements have different sample rates; resample them to one");
  }
  if (usat_length(vector_of(sofa, USAT_SOFA_EMITTER_POSITION, index, (UsatVector){0})) >
      MAX_EMITTER_OFFSET_M) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "its EmitterPosition is away from the source; give the speaker's place in "
                     "SourcePosition alone");
  }
  measurement->position = relative_position(sofa, index);
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    const size_t hrir = index * USAT_N_EARS + ear;
    measurement->taps[ear] = sofa->variables[USAT_SOFA_IR].values + hrir * sofa->n_taps;
    measurement->delays[ear] = delays->n_values ? delays->values[hrir % delays->n_values] : 0.0f;
  }
  return USAT_OK;
}

/** Positive if the first receiver tends to be the louder for sources on the left. */
static double ild_agreement(const UsatMeasurements* measured) {
  double sum = 0.0;
  for (uint32_t i = 0; i < measured->n_measurements; ++i) {
    const UsatMeasurement* const measurement = &measured->measurements[i];
    double energies[USAT_N_EARS] = {1e-60, 1e-60};
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      for (uint32_t tap = 0; tap < measured->n_taps; ++tap) {
        energies[ear] += (double)measurement->taps[ear][tap] * measurement->taps[ear][tap];
      }
    }
    sum += usat_unit(measurement->position).y * (energies[0] - energies[1]) /
           (energies[0] + energies[1]);
  }
  return sum;
}

/**
 * The left ear comes first. Many published files place their first receiver on the right, and yet
 * hold the left ear there, so the HRIRs must bear such a file out.
 */
static void put_left_ear_first(const UsatSofa* sofa, const UsatMeasurements* measured) {
  if (vector_of(sofa, USAT_SOFA_RECEIVER_POSITION, 0, (UsatVector){0}).y < 0.0 &&
      ild_agreement(measured) < 0.0) {
    for (uint32_t i = 0; i < measured->n_measurements; ++i) {
      const UsatMeasurement old = measured->measurements[i];
      measured->measurements[i] = (UsatMeasurement){
          old.position, {old.delays[1], old.delays[0]}, {old.taps[1], old.taps[0]}};
    }
  }
}

UsatStatus usat_hrtf_of_sofa(const UsatSofa* sofa, const char name[USAT_HRTF_NAME_SIZE],
                             const UsatHrtf** hrtf, UsatError* error) {
  *hrtf = NULL;
  UsatStatus status = check_shapes(sofa, error);
  if (status) {
    return status;
  }
  const UsatMeasurements measured = {sofa->variables[USAT_SOFA_SAMPLING_RATE].values[0],
                                     (uint32_t)sofa->n_taps, (uint32_t)sofa->n_measurements,
                                     calloc(sofa->n_measurements, sizeof(UsatMeasurement))};
  status = measured.measurements ? USAT_OK : USAT_FAIL_MEMORY(error);
  for (size_t i = 0; !status && i < sofa->n_measurements; ++i) {
    status = get_measurement(sofa, i, &measured.measurements[i], error);
  }
  if (!status) {
    put_left_ear_first(sofa, &measured);
    status = usat_hrtf_of_measurements(&measured, name, hrtf, error);
  }
  free(measured.measurements);
  return status;
}
