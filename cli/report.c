// SPDX-License-Identifier: ISC

// `usat report`: the figures as a table.

#include "cli/commands.h"
#include "cli/plot/plot.h"
#include "cli/typeset.h"
#include "core/base/number.h"
#include "core/io/file.h"

#include <string.h>

enum { LABEL_COLUMNS = 30, FIRST_VALUE_COLUMNS = 8, VALUE_COLUMNS = 18 };

#define SILENCE_DB (-100.0f)

/** Pads by characters, where printf would pad by bytes. */
static void append_label(UsatText* text, const char* label, const char* unit) {
  const size_t start = text->length;
  usat_text_printf(text, "%s%s%s%s", label, unit ? " (" : "", unit ? unit : "", unit ? ")" : "");
  const int n_columns = (int)count_characters(usat_text_string(text) + start);
  usat_text_printf(text, "%*s", n_columns < LABEL_COLUMNS ? LABEL_COLUMNS - n_columns : 0, "");
}

static int column_width(size_t index) {
  return index ? VALUE_COLUMNS + 1 : FIRST_VALUE_COLUMNS;
}

static void append_heading(UsatText* text, const Comparison* comparison, const char* label,
                           const char* unit) {
  usat_text_printf(text, "\n");
  append_label(text, label, unit);
  for (size_t index = 0; index < comparison->n_methods; ++index) {
    usat_text_printf(text, "%*s", column_width(index), comparison_method_name(comparison, index));
  }
  usat_text_printf(text, "\n");
}

static void append_value(UsatText* text, const Comparison* comparison, size_t index, float value) {
  if (value < SILENCE_DB) {
    usat_text_printf(text, "%*s", column_width(index), "silent");
  } else {
    usat_text_printf(text, "%*.2f", column_width(index), without_minus_zero(value, 0.01));
  }
  usat_text_printf(text, "%s", index + 1 == comparison->n_methods ? "\n" : "");
}

static void append_figures(UsatText* text, const Comparison* comparison) {
  Figure figures[MAX_METHODS][MAX_FIGURES];
  size_t n_figures = 0;
  for (size_t index = 0; index < comparison->n_methods; ++index) {
    n_figures = comparison_figures(comparison, index, figures[index]);
  }
  if (!n_figures) {
    usat_text_printf(text, "\nEach channel plays through the HRIRs of its own direction.\n");
    return;
  }
  append_heading(text, comparison, comparison->analysis ? "Quality" : "Error at the ears", NULL);
  for (size_t i = 0; i < n_figures; ++i) {
    append_label(text, figures[0][i].label, figures[0][i].unit);
    for (size_t index = 0; index < comparison->n_methods; ++index) {
      append_value(text, comparison, index, figures[index][i].value);
    }
  }
}

static void append_input_levels(UsatText* text, const Comparison* comparison) {
  const UsatFormat* const input = &comparison->formats[USAT_INPUT];
  float levels_db[MAX_METHODS][USAT_MAX_CHANNELS] = {0};
  for (size_t index = 0; index < comparison->n_methods; ++index) {
    usat_analysis_load(comparison->analysis, comparison_matrix(comparison, index));
    for (uint32_t i = 0; i < input->n_channels; ++i) {
      levels_db[index][i] = usat_analysis_input_level_db(comparison->analysis, i + 1);
    }
  }
  append_heading(text, comparison, "Level of each input", "dB");
  for (uint32_t i = 0; i < input->n_channels; ++i) {
    char label[USAT_LABEL_SIZE];
    char line[2 * USAT_LABEL_SIZE];
    usat_format_channel_label(input, i + 1, label);
    usat_snprintf(line, sizeof line, "%3u  %s", i + 1, label);
    append_label(text, line, NULL);
    for (size_t index = 0; index < comparison->n_methods; ++index) {
      append_value(text, comparison, index, levels_db[index][i]);
    }
  }
}

static void append_coefficients(UsatText* text, const UsatSolution* solution) {
  usat_text_printf(text, "\nCoefficients in effect\n");
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    if (solution->coefficients[term] > 0.0f) {
      append_label(text, usat_parameter(usat_term_parameter(term))->symbol, NULL);
      usat_text_printf(text, "%8.5g\n", (double)solution->coefficients[term]);
    }
  }
}

static UsatStatus write_plot(const Comparison* comparison, const char* path, UsatError* error) {
  UsatText svg = {0};
  UsatStatus status = plot_draw(&svg, comparison, error);
  if (!status) {
    status = usat_file_write(path, &svg, error);
  }
  usat_text_clear(&svg);
  return status;
}

static UsatStatus present(const Comparison* comparison, const Arguments* arguments, Output* output,
                          UsatError* error) {
  UsatText* const text = &output->text;
  // Nobody who names the output x.svg wants a table in it.
  const char* const path = arguments_value(arguments, OPTION_OUTPUT);
  const char* const dot = path ? strrchr(path, '.') : NULL;
  if (dot && usat_same_word(dot, ".svg")) {
    return plot_draw(text, comparison, error);
  }
  const ComparisonTitle title = comparison_title(comparison);
  usat_text_printf(text, "%s\n%s\n", title.formats, title.details);
  append_figures(text, comparison);
  if (comparison->analysis) {
    append_input_levels(text, comparison);
  }
  if (comparison->analysis && !comparison->solution.is_exact) {
    append_coefficients(text, &comparison->solution);
  }
  const char* const plot = arguments_value(arguments, OPTION_SVG);
  return plot ? write_plot(comparison, plot, error) : USAT_OK;
}

UsatStatus run_report(const Arguments* arguments, Output* output, UsatError* error) {
  return comparison_run(present, arguments, output, error);
}
