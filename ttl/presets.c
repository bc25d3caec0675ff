// SPDX-License-Identifier: ISC

#include "core/base/number.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"
#include "ttl/turtle.h"

#include <string.h>

/** A preset for the host's menu. */
typedef struct {
  const char* name;
  const char* label;
  UsatSettings settings;
  UsatGiven given;
} Preset;

static void write_header(UsatText* text, const Preset* preset) {
  usat_text_printf(text, "\n<" USAT_URI "preset:%s>\n\ta pset:Preset ;\n", preset->name);
  usat_turtle_property(text, 1, "rdfs:label", preset->label);
  const UsatVariant* variant = NULL;
  for (uint32_t i = 0; (variant = usat_variant(i)); ++i) {
    if (usat_variant_suits(variant, &preset->settings, &preset->given)) {
      usat_text_printf(text, "\tlv2:appliesTo <%s> ;\n", variant->uri);
    }
  }
}

/** List it in the manifest, and begin its description. */
static void begin(UsatText* manifest, UsatText* presets, const char* file_name,
                  const Preset* preset, const char* description) {
  write_header(manifest, preset);
  usat_text_printf(manifest, "\trdfs:seeAlso <%s> .\n", file_name);
  write_header(presets, preset);
  usat_turtle_property(presets, 1, "rdfs:comment", description);
}

/** The host sets the ports, and the plugin applies the rest when it gets the preset as state. */
static void write_body(UsatText* text, const Preset* preset, const char* json) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_preset_sets(&preset->given, id)) {
      // Only a plain decimal reaches hosts as a float, and some ignore any other type.
      const double number = usat_shortest(usat_value_to_port(id, preset->settings.values[id]));
      char value[32];
      usat_snprintf(value, sizeof value, "%.9g", number);
      if (strchr(value, 'e')) {
        usat_snprintf(value, sizeof value, "%.9f", number);
      }
      usat_text_printf(text, "\tlv2:port [ lv2:symbol \"%s\" ; pset:value %s%s ] ;\n",
                       usat_parameter(id)->symbol, value, strchr(value, '.') ? "" : ".0");
    }
  }
  usat_text_printf(text, "\tstate:state [ <" USAT_URI_STATE "> ");
  usat_turtle_string(text, json);
  usat_text_printf(text, " ] .\n");
}

UsatStatus usat_turtle_presets(UsatText* manifest, UsatText* presets, const char* file_name,
                               UsatError* error) {
  // LV2 has no buttons, and this serves as one in a host that shows no window.
  Preset preset = {.name = "solve-again", .label = "Solve again"};
  usat_settings_init(&preset.settings);
  begin(manifest, presets, file_name, &preset,
        "Keeps every setting, and replaces the matrix that the project was saved with by the one "
        "that this version finds.");
  usat_text_printf(presets, "\tstate:state [ <" USAT_URI_SOLVE_AGAIN "> true ] .\n");

  UsatStatus status = USAT_OK;
  const UsatFactoryPreset* source = NULL;
  for (size_t i = 0; !status && (source = usat_factory_preset(i)); ++i) {
    preset.name = source->name;
    preset.label = source->label;
    status = usat_settings_read(source->json, strlen(source->json), &preset.settings, &preset.given,
                                error);
    if (status) {
      usat_error_prefix(error, "preset %s", source->name);
    } else {
      begin(manifest, presets, file_name, &preset, source->description);
      write_body(presets, &preset, source->json);
    }
  }
  usat_settings_clear(&preset.settings);
  return status;
}
