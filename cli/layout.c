// SPDX-License-Identifier: ISC

// `usat layout`: the speakers of a file or of a standard format.

#include "cli/commands.h"
#include "cli/request.h"
#include "core/io/export/export.h"
#include "core/io/settings/layout_json.h"

static UsatStatus present(const UsatLayout* layout, const char* export_name, UsatText* output,
                          UsatError* error) {
  if (!export_name) {
    usat_layout_json_append(output, layout, 0);
    usat_text_printf(output, "\n");
    return USAT_OK;
  }
  size_t index = 0;
  const UsatStatus status = export_find(layout_export_keyword, export_name, &index, error);
  return status ? status : usat_layout_export(index)->write(layout, output, error);
}

UsatStatus run_layout(const Arguments* arguments, Reply* reply, UsatError* error) {
  const char* const word = arguments->operands[0];
  if (!word) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "no layout is given; see `usat layout --help`");
  }
  Request request = {0};
  UsatFormat format;
  usat_settings_init(&request.settings);
  UsatStatus status =
      request_set_format(&request, USAT_INPUT, word, arguments, &reply->notes, error);
  if (!status) {
    status = usat_settings_format(&request.settings, USAT_INPUT, &format, error);
  }
  usat_settings_clear(&request.settings);
  if (status) {
    return status;
  }
  if (!format.layout.n_speakers) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s has no speakers; give a layout file, or a layout such as 7.1.4", word);
  }
  return present(&format.layout, arguments_value(arguments, OPTION_EXPORT), &reply->output, error);
}
