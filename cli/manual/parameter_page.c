// SPDX-License-Identifier: ISC

#include "cli/help.h"
#include "cli/manual/pages.h"

static const char introduction[] =
    "# Parameters\n\n"
    "<!-- Written from core/model/parameter_table.c by `cmake --build BUILD --target "
    "update_parameter_page`. -->\n\n"
    "A parameter's symbol is its LV2 port symbol, its `--set` key and its key in a\n"
    "[preset](presets.md). Ports take numbers: 0 and 1 for off and on, and for a choice the number "
    "in\nbrackets. The command and presets take the names too. A plugin's formats start as the "
    "widest that it\nfits, on both sides. [Tuning](tuning.md) tells which parameters to move.\n\n"
    "A change takes effect after a new *solve*, after a *crossfade* alone, or *live*, smoothed "
    "within the\naudio thread. The *host* parameters are no part of presets or state.\n";

static void append_row(UsatText* text, UsatParameterId id) {
  static const char* const effects[] = {[USAT_STAGE_SOLVE] = "solve",
                                        [USAT_STAGE_PROGRAM] = "crossfade",
                                        [USAT_STAGE_LIVE] = "live",
                                        [USAT_STAGE_HOST] = "host"};
  const UsatParameter* const parameter = usat_parameter(id);
  const ParameterWords words = help_parameter_words(id);
  usat_text_printf(text, "| `%s` | %s | %s | %s | %s | %s |\n", parameter->symbol, parameter->label,
                   words.range, words.initial, effects[parameter->stage], parameter->help);
}

void write_parameter_page(UsatText* text) {
  usat_text_printf(text, "%s", introduction);
  for (UsatGroup group = 0; group < USAT_N_GROUPS; ++group) {
    usat_text_printf(text,
                     "\n## %s\n\n| Symbol | Name | Values | Default | Change | Meaning |\n"
                     "|---|---|---|---|---|---|\n",
                     usat_group_label(group));
    for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
      if (usat_parameter(id)->group == group) {
        append_row(text, id);
      }
    }
  }
}
