// SPDX-License-Identifier: ISC

// `usat formats`, `usat parameters` and `usat presets`.

#include "cli/help.h"
#include "core/format/standard.h"
#include "core/io/settings/factory.h"

static void append_order(UsatText* text, const UsatFormat* format, UsatChannelOrder order) {
  usat_text_printf(text, "%29s%-5s", "", usat_parameter_choice(USAT_IN_ORDER, order).name);
  for (uint32_t channel = 1; channel <= format->n_channels; ++channel) {
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(format, channel, label);
    usat_text_printf(text, " %s", label);
  }
  usat_text_printf(text, "\n");
}

static void append_format(UsatText* text, uint32_t number) {
  UsatFormat itu;
  usat_standard_format(number, USAT_ORDER_ITU, &itu);
  usat_text_printf(text, "%-10s %6u %8u  %s\n", itu.name, number, itu.n_channels,
                   usat_standard_label(number));
  for (UsatChannelOrder order = 0; itu.kind == USAT_KIND_SPEAKERS && order < USAT_N_ORDERS;
       ++order) {
    UsatFormat format;
    usat_standard_format(number, order, &format);
    if (order == USAT_ORDER_ITU || !usat_format_same_geometry(&format, &itu)) {
      append_order(text, &format, order);
    }
  }
}

UsatStatus run_formats(const Arguments* arguments, Output* output, UsatError* error) {
  (void)arguments;
  UsatText* const text = &output->text;
  usat_text_printf(text, "%-10s %6s %8s  %s\n", "Name", "Number", "Channels", "Description");
  for (uint32_t number = USAT_FORMAT_CUSTOM + 1; number < USAT_N_FORMATS; ++number) {
    append_format(text, number);
  }
  usat_text_printf(text, "\n");
  help_paragraph(text, 0, USAT_FORMAT_NAMING);
  return usat_text_status(text, error);
}

UsatStatus run_parameters(const Arguments* arguments, Output* output, UsatError* error) {
  (void)arguments;
  UsatText* const text = &output->text;
  for (UsatGroup group = 0; group < USAT_N_GROUPS; ++group) {
    usat_text_printf(text, "%s:\n", usat_group_label(group));
    for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
      if (usat_parameter(id)->group == group) {
        usat_text_printf(text, "  %-23s%s\n", usat_parameter(id)->symbol,
                         help_parameter_words(id).summary);
        help_paragraph(text, 6, usat_parameter(id)->help);
      }
    }
    usat_text_printf(text, "\n");
  }
  help_paragraph(text, 0,
                 "A preset takes all but enabled, freewheel and wait_at_start. It may also have a "
                 "name, a description, in_layout, out_layout, in_linear, out_linear and "
                 "direction_weights.");
  return usat_text_status(text, error);
}

UsatStatus run_presets(const Arguments* arguments, Output* output, UsatError* error) {
  const char* const name = arguments->operands[0];
  if (name) {
    const UsatFactoryPreset* const preset = usat_factory_preset_named(name);
    if (!preset) {
      return USAT_FAIL(error, USAT_ERROR_INVALID,
                       "\"%s\" is not a factory preset; `usat presets` lists them", name);
    }
    usat_text_printf(&output->text, "%s", preset->json);
  }
  for (size_t i = 0; !name && usat_factory_preset(i); ++i) {
    usat_text_printf(&output->text, "%-20s %s\n", usat_factory_preset(i)->name,
                     usat_factory_preset(i)->description);
  }
  return usat_text_status(&output->text, error);
}
