// SPDX-License-Identifier: ISC

/** Writes the bundle's Turtle. usage: usat_turtle FOLDER [--window] */

#include "core/base/number.h"
#include "core/io/file.h"
#include "core/platform/path.h"
#include "ttl/turtle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { MANIFEST, PLUGINS, PRESETS, N_FILES } File;

static const char* const file_names[N_FILES] = {"manifest.ttl", "usat.ttl", "presets.ttl"};

static UsatStatus describe(UsatText texts[N_FILES], bool has_window, UsatError* error) {
  for (File file = 0; file < N_FILES; ++file) {
    usat_turtle_prefixes(&texts[file]);
  }
  usat_turtle_common(&texts[PLUGINS]);
  const UsatVariant* variant = NULL;
  for (uint32_t i = 0; (variant = usat_variant(i)); ++i) {
    usat_text_printf(&texts[MANIFEST],
                     "\n<%s>\n\ta lv2:Plugin ;\n\tlv2:binary <usat" USAT_MODULE_SUFFIX
                     "> ;\n\trdfs:seeAlso <%s> .\n",
                     variant->uri, file_names[PLUGINS]);
    usat_turtle_plugin(&texts[PLUGINS], variant);
  }
  if (has_window) {
    usat_turtle_window(&texts[MANIFEST]);
  }
  return usat_turtle_presets(&texts[MANIFEST], &texts[PRESETS], file_names[PRESETS], error);
}

int main(int argc, char** argv) {
  if (argc < 2 || argc > 3 || (argc == 3 && strcmp(argv[2], "--window") != 0)) {
    fprintf(stderr, "usage: usat_turtle FOLDER [--window]\n");
    return EXIT_FAILURE;
  }
  UsatText texts[N_FILES] = {{0}};
  UsatError error;
  UsatStatus status = describe(texts, argc == 3, &error);
  for (File file = 0; file < N_FILES; ++file) {
    char path[USAT_PATH_SIZE];
    usat_snprintf(path, sizeof path, "%s/%s", argv[1], file_names[file]);
    status = status ? status : usat_text_status(&texts[file], &error);
    status = status ? status : usat_file_write(path, &texts[file], &error);
    usat_text_clear(&texts[file]);
  }
  if (status) {
    fprintf(stderr, "usat_turtle: %s\n", error.message);
  }
  return status ? EXIT_FAILURE : EXIT_SUCCESS;
}
