// SPDX-License-Identifier: ISC

#include "core/base/number.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"
#include "ttl/turtle.h"

#include <string.h>

/** A factory preset, read. */
typedef struct {
  const UsatFactoryPreset* source;
  UsatSettings settings;
  UsatGiven given;
  UsatFormat formats[USAT_N_SIDES];
} Preset;

static bool fits(const Preset* preset, const UsatVariant* variant) {
  const UsatFormat* const input = &preset->formats[USAT_INPUT];
  const bool suits_input = usat_variant_is_panner(variant)
                               ? input->kind == USAT_KIND_OBJECT || input->kind == USAT_KIND_OBJECTS
                               : input->n_channels <= variant->n_inputs;
  return !preset->source->has_formats ||
         (suits_input && preset->formats[USAT_OUTPUT].n_channels <= variant->n_outputs);
}

/** A character sets every coefficient, to undo the last one, but leaves formats and room alone. */
static bool sets_port(const Preset* preset, UsatParameterId id) {
  const UsatParameter* const parameter = usat_parameter(id);
  return parameter->stage != USAT_STAGE_HOST &&
         (preset->source->has_formats || preset->given.has[id] ||
          parameter->group == USAT_GROUP_COEFFICIENTS);
}

static void write_head(UsatText* text, const Preset* preset) {
  usat_text_printf(text, "\n<" USAT_URI "preset:%s>\n", preset->source->name);
  usat_turtle_property(text, 1, "rdfs:label", preset->source->label);
  const UsatVariant* variant = NULL;
  for (uint32_t i = 0; (variant = usat_variant(i)); ++i) {
    if (fits(preset, variant)) {
      usat_text_printf(text, "\tlv2:appliesTo <%s> ;\n", variant->uri);
    }
  }
}

static void write_body(UsatText* text, const Preset* preset) {
  usat_turtle_property(text, 1, "rdfs:comment", preset->source->description);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (sets_port(preset, id)) {
      // Without a point or an exponent a value would reach hosts as an integer, which some ignore.
      char value[32];
      usat_snprintf(value, sizeof value, "%.9g", usat_shortest(preset->settings.values[id]));
      usat_text_printf(text, "\tlv2:port [ lv2:symbol \"%s\" ; pset:value %s%s ] ;\n",
                       usat_parameter(id)->symbol, value, strpbrk(value, ".e") ? "" : ".0");
    }
  }
  if (preset->source->has_formats) {
    usat_text_printf(text, "\tstate:state [ <" USAT_URI_STATE "> ");
    usat_turtle_string(text, preset->source->json);
    usat_text_printf(text, " ] ;\n");
  }
}

static UsatStatus read_preset(Preset* preset, UsatError* error) {
  const char* const json = preset->source->json;
  UsatStatus status =
      usat_settings_read_given(json, strlen(json), &preset->settings, &preset->given, error);
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    status = usat_settings_format(&preset->settings, side, &preset->formats[side], error);
  }
  if (status) {
    usat_error_prefix(error, "preset %s", preset->source->name);
  }
  return status;
}

UsatStatus usat_turtle_presets(UsatText* manifest, UsatText* presets, const char* file_name,
                               UsatError* error) {
  Preset preset;
  usat_settings_init(&preset.settings);
  UsatStatus status = USAT_OK;
  for (size_t i = 0; !status && (preset.source = usat_factory_preset(i)); ++i) {
    status = read_preset(&preset, error);
    if (!status) {
      write_head(manifest, &preset);
      usat_text_printf(manifest, "\trdfs:seeAlso <%s> ;\n\ta pset:Preset .\n", file_name);
      write_head(presets, &preset);
      write_body(presets, &preset);
      usat_text_printf(presets, "\ta pset:Preset .\n");
    }
  }
  usat_settings_clear(&preset.settings);
  return status;
}
