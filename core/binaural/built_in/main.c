// SPDX-License-Identifier: ISC

/*
 * Writes the built-in head as C, from a SOFA file. It runs on the build machine whatever the target
 * is, and so uses nothing of core/platform.
 */

#include "core/binaural/built_in/equaliser.h"
#include "core/binaural/fourier.h"
#include "core/binaural/sofa.h"

#include <stdarg.h>
#include <stdio.h>

void usat_error_set(UsatError* error, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
}

static UsatStatus make_head(const char* path, const UsatHead** head, UsatError* error) {
  static const char name[USAT_HEAD_NAME_SIZE] = "MIT KEMAR";
  UsatSofa sofa;
  UsatStatus status = usat_sofa_open(&sofa, path, error);
  if (!status && sofa.measured.n_taps > USAT_FOURIER_MAX_BINS) {
    status = USAT_FAIL(error, USAT_ERROR_LIMIT, "it is not MIT's KEMAR");
  }
  if (!status) {
    usat_equalise_diffuse_field(&sofa.measured);
    status = usat_head_of_measurements(&sofa.measured, name, head, error);
  }
  usat_sofa_close(&sofa);
  return status;
}

static UsatStatus write_head(const char* path, const UsatHead* head, UsatError* error) {
  FILE* const file = fopen(path, "w");
  if (!file) {
    return USAT_FAIL(error, USAT_ERROR_FILE, "cannot write %s", path);
  }
  fputs("// Derived from the KEMAR measurements of Bill Gardner and Keith Martin.\n"
        "// Copyright 1994 by the MIT Media Laboratory.\n\n"
        "#include \"core/binaural/head.h\"\n\nstatic const UsatHeadPoint points[] = {\n",
        file);
  for (const UsatHeadPoint* point = head->points; point < head->points + head->n_points; ++point) {
    fprintf(file, "{%af, %af, %af, {%af, %af}},\n", point->x, point->y, point->z,
            point->delays[USAT_LEFT_EAR], point->delays[USAT_RIGHT_EAR]);
  }
  fputs("};\n\nstatic const int16_t taps[] = {", file);
  for (uint32_t i = 0; i < head->n_points * head->n_ears * USAT_HEAD_N_TAPS; ++i) {
    fprintf(file, "%s%d,", i % USAT_HEAD_N_TAPS ? "" : "\n", head->taps[i]);
  }
  fprintf(file,
          "\n};\n\nconst UsatHead usat_built_in_head = {\"%s\", %u, %u, %af, points, taps, 0};\n",
          head->name, head->n_points, head->n_ears, head->tap_scale);
  const bool has_failed = ferror(file);
  return fclose(file) || has_failed ? USAT_FAIL(error, USAT_ERROR_FILE, "cannot write %s", path)
                                    : USAT_OK;
}

int main(int argc, char** argv) {
  if (argc != 3) {
    fputs("usage: usat_make_head KEMAR.sofa HEAD.c\n", stderr);
    return 2;
  }
  UsatError error;
  const UsatHead* head = NULL;
  const bool has_failed = make_head(argv[1], &head, &error) || write_head(argv[2], head, &error);
  usat_head_release(head);
  if (has_failed) {
    fprintf(stderr, "usat_make_head: %s: %s\n", argv[1], error.message);
  }
  return has_failed;
}
