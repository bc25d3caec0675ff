// SPDX-License-Identifier: ISC

#include "tests/export/example.h"

#include "core/io/layout/reader.h"
#include "tests/support/check.h"

static uint32_t set_format(Example* example, UsatSide side, const char* text) {
  UsatError error;
  if (strchr(text, '\n')) {
    UsatLayout layout;
    assert_ok(usat_layout_read(text, strlen(text), "room", NULL, &layout, NULL, NULL, &error),
              error);
    usat_settings_set_layout(&example->settings, side, &layout);
    text = "custom";
  }
  const char* const symbol = usat_parameter(usat_format_parameter(side))->symbol;
  UsatFormat format;
  assert_ok(usat_settings_set(&example->settings, symbol, text, &error), error);
  assert_ok(usat_settings_format(&example->settings, side, &format, &error), error);
  return format.n_channels;
}

Example* example_new(const char* from, const char* to) {
  Example* const example = calloc(1, sizeof *example);
  if (!example) {
    fail_with("out of memory");
  }
  usat_settings_init(&example->settings);
  const uint32_t n_inputs = set_format(example, USAT_INPUT, from);
  const uint32_t n_outputs = set_format(example, USAT_OUTPUT, to);
  uint64_t seed = 7;
  UsatMatrix* const matrices[] = {&example->solution.optimised, &example->solution.reference};
  for (size_t i = 0; i < USAT_COUNT(matrices); ++i) {
    assert_ok(usat_matrix_init(matrices[i], n_outputs, n_inputs, &example->error), example->error);
    for (size_t k = 0; k < usat_matrix_size(matrices[i]); ++k) {
      matrices[i]->values[k] = (float)random_between(&seed, -1, 1);
    }
  }
  return example;
}

const UsatMatrixExport* export_named(const char* name) {
  for (size_t i = 0; usat_matrix_export(i); ++i) {
    if (!strcmp(usat_matrix_export(i)->name, name)) {
      return usat_matrix_export(i);
    }
  }
  fail_with("there is no export %s", name);
}

UsatStatus example_export(Example* example, const char* name) {
  usat_text_clear(&example->text);
  return usat_matrix_export_write(export_named(name), &example->settings, &example->solution,
                                  &example->text, &example->error);
}

void example_free(Example* example) {
  usat_settings_clear(&example->settings);
  usat_solution_clear(&example->solution);
  usat_text_clear(&example->text);
  free(example);
}
