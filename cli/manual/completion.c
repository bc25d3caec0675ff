// SPDX-License-Identifier: ISC

#include "cli/commands.h"
#include "cli/manual/pages.h"
#include "core/format/standard.h"
#include "core/io/settings/factory.h"
#include "core/model/parameters.h"

/** The part that no table changes. It calls the four functions that are written before it. */
static const char script[] =
    "_usat() {\n"
    "  # Bash breaks words at = and :, so take them from the line instead.\n"
    "  local line=${COMP_LINE:0:COMP_POINT} words\n"
    "  read -ra words <<<\"$line\"\n"
    "  [[ $line != *' ' ]] || words+=('')\n"
    "  local command=${words[1]} word=${words[-1]} option=${words[-2]} choices\n"
    "  if [[ $word == --*=* ]]; then\n"
    "    option=${word%%=*} word=${word#*=}\n"
    "  fi\n"
    "  if ((${#words[@]} == 2)); then\n"
    "    choices=$(_usat_commands)\n"
    "  elif [[ $word == -* ]]; then\n"
    "    choices=$(_usat_options \"$command\")\n"
    "  elif [[ $word == *=* ]]; then\n"
    "    choices=$(_usat_values \"${word%%=*}\") word=${word#*=}\n"
    "  else\n"
    "    choices=$(_usat_words \"$command $option\")\n"
    "  fi\n"
    "  if [[ $word == *:* && -n $choices ]]; then\n"
    "    choices=$(_usat_values in_order) word=${word##*:}\n"
    "  fi\n"
    "  mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n"
    "  if [[ ${COMPREPLY[0]-} == *= ]]; then\n"
    "    compopt -o nospace 2>/dev/null || true\n"
    "  fi\n"
    "}\n"
    "complete -o default -F _usat usat\n";

static void append_choices(UsatText* text, UsatParameterId id, uint32_t first) {
  for (uint32_t value = first; value <= (uint32_t)usat_parameter(id)->maximum; ++value) {
    if (usat_parameter_offers(id, value)) {
      usat_text_printf(text, " %s", usat_parameter_choice(id, value).name);
    }
  }
}

static void append_keywords(UsatText* text, KeywordFunction* keywords) {
  for (size_t i = 0; keywords(i).name; ++i) {
    usat_text_printf(text, " %s%s", keywords(i).name, keywords(i).values ? "=" : "");
  }
}

static void append_commands_and_options(UsatText* text) {
  usat_text_printf(text, "_usat_commands() {\n  echo");
  for (size_t i = 0; command_at(i); ++i) {
    usat_text_printf(text, " %s", command_at(i)->name);
  }
  usat_text_printf(text, " --help --version\n}\n\n_usat_options() {\n  case $1 in\n");
  for (size_t i = 0; command_at(i); ++i) {
    usat_text_printf(text, "    %s) echo --help", command_at(i)->name);
    for (OptionId id = 0; id < N_OPTIONS; ++id) {
      if (command_at(i)->options >> id & 1U) {
        usat_text_printf(text, " %s", option(id)->name);
      }
    }
    usat_text_printf(text, " ;;\n");
  }
  usat_text_printf(text, "  esac\n}\n\n");
}

static void append_values(UsatText* text) {
  usat_text_printf(text, "_usat_values() {\n  case $1 in\n");
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatParameter* const parameter = usat_parameter(id);
    if (parameter->type == USAT_TYPE_SWITCH) {
      usat_text_printf(text, "    %s) echo on off ;;\n", parameter->symbol);
    } else if (parameter->type == USAT_TYPE_CHOICE) {
      usat_text_printf(text, "    %s) echo", parameter->symbol);
      append_choices(text, id, 0);
      usat_text_printf(text, " ;;\n");
    }
  }
  usat_text_printf(text, "  esac\n}\n\n");
}

/** What may follow a command and the word before the cursor. */
static void append_words(UsatText* text) {
  usat_text_printf(text, "_usat_words() {\n  case $1 in\n    *' --from' | 'layout layout') echo");
  append_choices(text, USAT_IN_FORMAT, USAT_FORMAT_CUSTOM + 1);
  usat_text_printf(text, " ;;\n    *' --to') echo");
  append_choices(text, USAT_OUT_FORMAT, USAT_FORMAT_CUSTOM + 1);
  usat_text_printf(text, " ;;\n    *' --preset' | 'presets presets') echo");
  for (size_t i = 0; usat_factory_preset(i); ++i) {
    usat_text_printf(text, " %s", usat_factory_preset(i)->name);
  }
  usat_text_printf(text, " ;;\n    *' --set') echo");
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    usat_text_printf(text, " %s=", usat_parameter(id)->symbol);
  }
  usat_text_printf(text, " ;;\n    *' --layout-option') echo");
  append_keywords(text, layout_option_keyword);
  usat_text_printf(text, " ;;\n    *' --matrix-option') echo");
  append_keywords(text, matrix_option_keyword);
  for (size_t i = 0; command_at(i); ++i) {
    if (command_at(i)->exports) {
      usat_text_printf(text, " ;;\n    '%s --export') echo", command_at(i)->name);
      append_keywords(text, command_at(i)->exports);
    }
  }
  usat_text_printf(text, " ;;\n  esac\n}\n\n");
}

void write_completion(UsatText* text) {
  usat_text_printf(text,
                   "# Completion for usat, written by its build.\n# shellcheck shell=bash\n\n");
  append_commands_and_options(text);
  append_values(text);
  append_words(text);
  usat_text_printf(text, "%s", script);
}
