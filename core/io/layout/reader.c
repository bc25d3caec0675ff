// SPDX-License-Identifier: ISC

#include "core/io/layout/reader.h"

#include "core/io/file.h"
#include "core/io/layout/formats/formats.h"

UsatStatus usat_layout_read(const char* bytes, size_t length, const char* name, const char* options,
                            UsatLayout* layout, UsatText* notes, UsatReview* review,
                            UsatError* error) {
  UsatImport import = {.name = name, .error = error, .review = review};
  usat_import_set_options(&import, options);
  if (usat_import_decode(&import, bytes, length) && usat_read_any_layout(&import)) {
    *layout = import.layout;
  }
  return usat_import_close(&import, notes);
}

UsatStatus usat_layout_read_file(const char* path, const char* options, UsatLayout* layout,
                                 UsatText* notes, UsatError* error) {
  UsatText file = {0};
  UsatStatus status = usat_file_read(path, USAT_MAX_IMPORT_BYTES, &file, error);
  if (!status) {
    status = usat_layout_read(usat_text_string(&file), file.length, path, options, layout, notes,
                              NULL, error);
  }
  usat_text_clear(&file);
  return status;
}
