// SPDX-License-Identifier: ISC

/*
 * Writes the equalised HRTF set of a SOFA file as C. It runs on the build machine whatever the
 * target is, and so uses nothing of core/platform.
 */

#include "core/binaural/sofa/sofa.h"

#include <stdarg.h>
#include <stdio.h>

void usat_error_set(UsatError* error, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
}

static UsatStatus read_hrtf(const char* path, const UsatHrtf** hrtf, UsatError* error) {
  static const char name[USAT_HRTF_NAME_SIZE] = "MIT KEMAR";
  UsatSofa sofa = {0};
  UsatStatus status = usat_sofa_parse(path, &sofa, error);
  if (!status) {
    status = usat_hrtf_of_sofa(&sofa, name, hrtf, error);
  }
  usat_sofa_clear(&sofa);
  return status;
}

static UsatStatus write_source(const char* path, const UsatHrtf* hrtf, UsatError* error) {
  FILE* const file = fopen(path, "w");
  if (!file) {
    return USAT_FAIL(error, USAT_ERROR_FILE, "cannot write %s", path);
  }
  fputs("// Derived from the KEMAR measurements of Bill Gardner and Keith Martin.\n"
        "// Copyright 1994 by the MIT Media Laboratory.\n\n"
        "#include \"core/binaural/hrtf.h\"\n\nstatic const UsatHrtfPoint points[] = {\n",
        file);
  for (const UsatHrtfPoint* point = hrtf->points; point < hrtf->points + hrtf->n_points; ++point) {
    fprintf(file, "{%af, %af, %af, {%af, %af}},\n", point->x, point->y, point->z,
            point->delays[USAT_LEFT_EAR], point->delays[USAT_RIGHT_EAR]);
  }
  fputs("};\n\nstatic const int16_t taps[] = {", file);
  for (uint32_t i = 0; i < hrtf->n_points * hrtf->n_ears * USAT_HRIR_N_TAPS; ++i) {
    fprintf(file, "%s%d,", i % USAT_HRIR_N_TAPS ? "" : "\n", hrtf->taps[i]);
  }
  fprintf(file,
          "\n};\n\nconst UsatHrtf usat_built_in_hrtf = {\"%s\", %u, %u, %af, .points = points, "
          ".taps = taps};\n",
          hrtf->name, hrtf->n_points, hrtf->n_ears, hrtf->tap_scale);
  const bool has_failed = ferror(file);
  return fclose(file) || has_failed ? USAT_FAIL(error, USAT_ERROR_FILE, "cannot write %s", path)
                                    : USAT_OK;
}

int main(int argc, char** argv) {
  if (argc != 3) {
    fputs("usage: usat_make_hrtf KEMAR.sofa HRTF.c\n", stderr);
    return 2;
  }
  UsatError error;
  const UsatHrtf* hrtf = NULL;
  const bool has_failed =
      read_hrtf(argv[1], &hrtf, &error) || write_source(argv[2], hrtf->equalised, &error);
  usat_hrtf_release(hrtf);
  if (has_failed) {
    fprintf(stderr, "usat_make_hrtf: %s: %s\n", argv[1], error.message);
  }
  return has_failed;
}
