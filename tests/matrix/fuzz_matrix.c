// SPDX-License-Identifier: ISC

/** Any bytes give a matrix that plays and can be stored, or a message and no change. */

#include "core/io/matrix/reader.h"
#include "core/io/settings/settings_json.h"

#include <stdlib.h>
#include <string.h>

static void require(bool condition) {
  if (!condition) {
    abort();
  }
}

static void check_round_trip(const UsatSettings* settings) {
  UsatText json = {0};
  UsatSettings copy;
  usat_settings_init(&copy);
  require(!usat_settings_write(settings, &json, NULL));
  require(!usat_settings_read(json.bytes, json.length, &copy, NULL, NULL));
  require(usat_imported_equals(&copy.imported, &settings->imported));
  usat_settings_clear(&copy);
  usat_text_clear(&json);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  UsatSettings settings;
  usat_settings_init(&settings);
  require(!usat_settings_set(&settings, "in_format", size % 2 ? "lcr" : "n3d1", NULL));
  require(!usat_settings_set(&settings, "out_format", size % 5 ? "stereo" : "7.1", NULL));
  const UsatMatrixOptions options = {.claims = {size % 3, size / 3 % 3}};
  UsatText notes = {0};
  UsatError error = {""};
  if (usat_matrix_import((const char*)data, size, "fuzz", &options, &settings, &notes, &error)) {
    require(strlen(error.message) > strlen("fuzz: ") && !settings.imported.high.values);
  } else {
    UsatFormat formats[USAT_N_SIDES];
    UsatMatrix played;
    require(!usat_settings_formats(&settings, formats, NULL));
    require(!usat_imported_fit(&settings.imported, &settings.imported.high, &formats[USAT_INPUT],
                               &formats[USAT_OUTPUT], &played, NULL));
    require(usat_matrix_is_finite(&played));
    usat_matrix_clear(&played);
    check_round_trip(&settings);
  }
  usat_text_clear(&notes);
  usat_settings_clear(&settings);
  return 0;
}
