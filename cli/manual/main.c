// SPDX-License-Identifier: ISC

// A tool of the build: usat_manual MAN_PAGE COMPLETION PARAMETER_PAGE writes those three files.

#include "cli/manual/pages.h"
#include "core/io/file.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char** argv) {
  static void (*const writers[])(UsatText*) = {write_man_page, write_completion,
                                               write_parameter_page};
  UsatError error = {"give the paths of the man page, the completion and the parameter page"};
  UsatStatus status = argc == 1 + USAT_COUNT(writers) ? USAT_OK : USAT_ERROR_INVALID;
  for (size_t i = 0; !status && i < USAT_COUNT(writers); ++i) {
    UsatText text = {0};
    writers[i](&text);
    status = usat_file_write(argv[1 + i], &text, &error);
    usat_text_clear(&text);
  }
  if (status) {
    fprintf(stderr, "usat_manual: %s\n", error.message);
  }
  return status ? EXIT_FAILURE : EXIT_SUCCESS;
}
