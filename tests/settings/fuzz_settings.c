// SPDX-License-Identifier: ISC

// Both readers on any bytes. Whatever one accepts has to be written and read back unchanged.

#include "core/io/settings/members.h"
#include "core/io/settings/settings_json.h"
#include "core/io/settings/snapshot.h"

#include <stdlib.h>
#include <string.h>

static void require(bool holds) {
  if (!holds) {
    abort();
  }
}

static void check_round_trip(const UsatSettings* settings, const UsatSolution* solution) {
  UsatText text = {0};
  UsatSettings settings_again;
  UsatSolution solution_again = {0};
  usat_settings_init(&settings_again);
  require(!usat_snapshot_write(settings, solution, "", "", &text, NULL));
  require(
      !usat_snapshot_read(text.bytes, text.length, &settings_again, &solution_again, NULL, NULL));
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    require(settings->values[id] == settings_again.values[id]);
  }
  require(usat_settings_same_custom(settings, &settings_again));
  require(usat_matrix_equals(&solution->optimised, &solution_again.optimised));
  usat_solution_clear(&solution_again);
  usat_settings_clear(&settings_again);
  usat_text_clear(&text);
}

/** The checksum keeps every mutation away from the solution's reader, so that is called directly.
 */
static void read_solution(const char* bytes, size_t length) {
  json_t* const root = usat_json_load(bytes, length, 0, NULL);
  UsatSolution solution = {0};
  UsatError error;
  usat_solution_json_read(json_object_get(root, "solution"), &solution, &error);
  usat_solution_clear(&solution);
  json_decref(root);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const char* const bytes = (const char*)data;
  UsatSettings settings;
  UsatSolution solution = {0};
  UsatError error = {""};
  usat_settings_init(&settings);
  const bool is_preset = !usat_settings_read(bytes, size, &settings, NULL, &error);
  if (usat_snapshot_read(bytes, size, &settings, &solution, NULL, &error)) {
    require(!is_preset && error.message[0] && !strchr(error.message, '\n'));
  } else {
    check_round_trip(&settings, &solution);
  }
  usat_solution_clear(&solution);
  usat_settings_clear(&settings);
  read_solution(bytes, size);
  return 0;
}
