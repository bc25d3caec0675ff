// SPDX-License-Identifier: ISC

// `usat report`: the figures as a table.

#include "cli/commands.h"
#include "cli/poster/poster.h"
#include "cli/typeset.h"
#include "core/base/number.h"
#include "core/io/file.h"

#include <string.h>

enum { LABEL_COLUMNS = 30, VALUE_COLUMNS = 18 };

#define SILENCE_DB (-100.0f)

/** Pads by characters, where printf would pad by bytes. */
static void append_label(UsatText* text, const char* label, const char* unit) {
  const size_t start = text->length;
  usat_text_printf(text, "%s%s%s%s", label, unit ? " (" : "", unit ? unit : "", unit ? ")" : "");
  const int n_columns = (int)count_characters(usat_text_string(text) + start);
  usat_text_printf(text, "%*s", n_columns < LABEL_COLUMNS ? LABEL_COLUMNS - n_columns : 0, "");
}

static void append_heading(UsatText* text, const Study* study, const char* label,
                           const char* unit) {
  usat_text_printf(text, "\n");
  append_label(text, label, unit);
  usat_text_printf(text, "%8s %*s\n", study_rival_name(study, RIVAL_USAT), VALUE_COLUMNS,
                   study_rival_name(study, RIVAL_REFERENCE));
}

static void append_values(UsatText* text, float ours, float theirs) {
  const float values[N_RIVALS] = {ours, theirs};
  for (Rival rival = 0; rival < N_RIVALS; ++rival) {
    const int width = rival == RIVAL_USAT ? 8 : VALUE_COLUMNS + 1;
    if (values[rival] < SILENCE_DB) {
      usat_text_printf(text, "%*s", width, "silent");
    } else {
      usat_text_printf(text, "%*.2f", width, without_minus_zero(values[rival], 0.01));
    }
  }
  usat_text_printf(text, "\n");
}

static void append_figures(UsatText* text, const Study* study) {
  Figure figures[N_RIVALS][N_FIGURES];
  for (Rival rival = 0; rival < N_RIVALS; ++rival) {
    study_figures(study, study_matrix(study, rival), figures[rival]);
  }
  append_heading(text, study, "Quality", NULL);
  for (size_t i = 0; i < N_FIGURES; ++i) {
    append_label(text, figures[RIVAL_USAT][i].label, usat_unit_symbol(figures[RIVAL_USAT][i].unit));
    append_values(text, figures[RIVAL_USAT][i].value, figures[RIVAL_REFERENCE][i].value);
  }
}

static void append_input_levels(UsatText* text, const Study* study) {
  const UsatFormat* const input = usat_analysis_format(study->analysis, USAT_INPUT);
  float levels_db[N_RIVALS][USAT_MAX_CHANNELS] = {0};
  for (Rival rival = 0; rival < N_RIVALS; ++rival) {
    usat_analysis_load(study->analysis, study_matrix(study, rival));
    for (uint32_t i = 0; i < input->n_channels; ++i) {
      levels_db[rival][i] = usat_analysis_input_level_db(study->analysis, i + 1);
    }
  }
  append_heading(text, study, "Level of each input", "dB");
  for (uint32_t i = 0; i < input->n_channels; ++i) {
    char label[USAT_LABEL_SIZE];
    char line[2 * USAT_LABEL_SIZE];
    usat_format_channel_label(input, i + 1, label);
    usat_snprintf(line, sizeof line, "%3u  %s", i + 1, label);
    append_label(text, line, NULL);
    append_values(text, levels_db[RIVAL_USAT][i], levels_db[RIVAL_REFERENCE][i]);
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

static UsatStatus write_poster(const Study* study, const char* path, UsatError* error) {
  UsatText svg = {0};
  UsatStatus status = poster_draw(&svg, study, error);
  if (!status) {
    status = usat_file_write(path, &svg, error);
  }
  usat_text_clear(&svg);
  return status;
}

static UsatStatus present(const Study* study, const Arguments* arguments, UsatText* output,
                          UsatError* error) {
  // Nobody who names the output x.svg wants a table in it.
  const char* const path = arguments_value(arguments, OPTION_OUTPUT);
  const char* const dot = path ? strrchr(path, '.') : NULL;
  if (dot && usat_same_word(dot, ".svg")) {
    return poster_draw(output, study, error);
  }
  const StudyTitle title = study_title(study);
  usat_text_printf(output, "%s\n%s\n", title.formats, title.details);
  append_figures(output, study);
  append_input_levels(output, study);
  if (!study->solution.is_exact) {
    append_coefficients(output, &study->solution);
  }
  const char* const poster = arguments_value(arguments, OPTION_SVG);
  return poster ? write_poster(study, poster, error) : USAT_OK;
}

UsatStatus run_report(const Arguments* arguments, Reply* reply, UsatError* error) {
  return study_run(present, arguments, reply, error);
}
