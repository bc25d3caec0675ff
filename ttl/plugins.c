// SPDX-License-Identifier: ISC

#include "core/base/number.h"
#include "core/format/standard.h"
#include "ttl/turtle.h"

/** Raise the minor version when ports or properties are added. Even numbers are releases. */
enum { MINOR_VERSION = 6, MICRO_VERSION = 0 };

typedef struct {
  const char* uri;
  const char* type;
  const char* access; ///< How a host's generic window offers it; NULL for not at all
  const char* label;
  const char* comment;
} Property;

// clang-format off
static const Property properties[] = {
  {USAT_URI_STATE, "String", NULL, "State", "The settings and their solved matrices, as JSON."},
  {USAT_URI_INPUT_LAYOUT_FILE, "Path", "patch:writable", "Input layout file", "Heard when the input format is Custom."},
  {USAT_URI_OUTPUT_LAYOUT_FILE, "Path", "patch:writable", "Output layout file", "Heard when the output format is Custom."},
  {USAT_URI_CUSTOM_FILE, "Path", "patch:writable", "Custom formats file", "A preset, of which all but the controls is taken. Its rooms join the plugin's."},
  {USAT_URI_MATRIX_FILE, "Path", "patch:writable", "Matrix file", "A matrix or decoder made elsewhere. Heard when the method is Imported."},
  {USAT_URI_SOFA_FILE, "Path", "patch:writable", "SOFA file", "An HRTF set for headphones. With no path, the loaded set is dropped."},
  {USAT_URI_MESSAGE, "String", "patch:readable", "Message", "Errors, warnings, and notes on the last layout or file."},
  // Ardour would show these as sliders.
  {USAT_URI_INPUT_LAYOUT, "String", NULL, "Input layout", "The text of a layout file. Heard when the input format is Custom."},
  {USAT_URI_OUTPUT_LAYOUT, "String", NULL, "Output layout", "The text of a layout file. Heard when the output format is Custom."},
  {USAT_URI_CUSTOM, "String", NULL, "Custom formats", "The text of a preset, of which all but the controls replaces the plugin's."},
  {USAT_URI_LAYOUT_OPTIONS, "String", NULL, "Layout options", "KEY=VALUE pairs, parted by semicolons, for the layouts that follow."},
  // A host that offered these as controls could automate them, and so set them off in a recall.
  {USAT_URI_SOLVE_AGAIN, "Bool", NULL, "Solve again", "Replace the matrix that the project was saved with by the one that this version finds."},
  {USAT_URI_TEST_SPEAKER, "Int", NULL, "Test speaker", "The output channel, from 1, that plays the test signal, or 0 for off."},
  {USAT_URI_TEST_DIRECTION, "Vector", NULL, "Test direction", "Two floats: the azimuth and elevation from which the test signal plays."},
  {USAT_URI_TEST_LEVEL, "Float", NULL, "Test level", "The RMS level of the test signal, in dB."},
};
// clang-format on

void usat_turtle_common(UsatText* text) {
  usat_text_printf(text, "\n<" USAT_URI "project>\n\ta doap:Project ;\n\tdoap:name \"USAT\" ;\n"
                         "\tdoap:maintainer [ foaf:name \"The USAT plugin contributors\" ] .\n");
  for (UsatGroup group = 0; group < USAT_N_GROUPS; ++group) {
    usat_text_printf(text, "\n<" USAT_URI "group-%u>\n", group);
    usat_turtle_property(text, 1, "lv2:name", usat_group_label(group));
    usat_text_printf(text, "\tlv2:symbol \"group_%u\" ;\n\ta pg:Group .\n", group);
  }
  for (size_t i = 0; i < USAT_COUNT(properties); ++i) {
    usat_text_printf(text, "\n<%s>\n\ta lv2:Parameter ;\n", properties[i].uri);
    usat_turtle_property(text, 1, "rdfs:label", properties[i].label);
    usat_turtle_property(text, 1, "rdfs:comment", properties[i].comment);
    usat_text_printf(text, "\trdfs:range atom:%s .\n", properties[i].type);
  }
}

static void begin_port(UsatText* text, uint32_t index, const char* types, const char* symbol,
                       const char* name) {
  usat_text_printf(text, "%s[\n\t\ta %s ;\n\t\tlv2:index %u ;\n", index ? " , " : "\tlv2:port ",
                   types, index);
  usat_turtle_property(text, 2, "lv2:symbol", symbol);
  usat_turtle_property(text, 2, "lv2:name", name);
}

static void end_port(UsatText* text) {
  usat_text_printf(text, "\t]");
}

static void write_atom_port(UsatText* text, uint32_t index, const char* types, const char* symbol,
                            const char* name) {
  begin_port(text, index, types, symbol, name);
  usat_text_printf(text,
                   "\t\tatom:bufferType atom:Sequence ;\n"
                   "\t\tatom:supports patch:Message ;\n"
                   "\t\tlv2:designation lv2:control ;\n"
                   "\t\tlv2:portProperty lv2:connectionOptional ;\n"
                   "\t\trsz:minimumSize %d ;\n",
                   USAT_ATOM_PORT_BYTES);
  end_port(text);
}

static void write_range(UsatText* text, float minimum, float maximum, float default_value) {
  usat_text_printf(text, "\t\tlv2:minimum %.9g ;\n\t\tlv2:maximum %.9g ;\n\t\tlv2:default %.9g ;\n",
                   usat_shortest(minimum), usat_shortest(maximum), usat_shortest(default_value));
}

static void write_scale_point(UsatText* text, float value, const char* label) {
  usat_text_printf(text, "\t\tlv2:scalePoint [ rdf:value %.9g ; rdfs:label ", usat_shortest(value));
  usat_turtle_string(text, label);
  usat_text_printf(text, " ] ;\n");
}

/**
 * A format's label ends with its width. That helps in choosing a variant, and without it Ardour's
 * menus would lose "7.1.4", which their sorting takes to be the same as "7.1".
 */
static void write_choice(UsatText* text, UsatParameterId id, uint32_t value) {
  const bool is_format = id == USAT_IN_FORMAT || id == USAT_OUT_FORMAT;
  const uint32_t n_channels = is_format ? usat_standard_n_channels(value) : 0;
  const char* const plain = usat_parameter_choice(id, value).label;
  char with_width[USAT_NAME_SIZE];
  usat_snprintf(with_width, sizeof with_width, "%s (%u ch)", plain, n_channels);
  write_scale_point(text, (float)value, n_channels ? with_width : plain);
}

static void write_status_port(UsatText* text) {
  begin_port(text, USAT_PORT_STATUS, "lv2:OutputPort , lv2:ControlPort", "status", "Status");
  usat_turtle_property(text, 2, "rdfs:comment",
                       "Whether what is heard is what the controls ask for. After an error, what "
                       "was playing goes on, and the host's log gives the cause.");
  write_range(text, USAT_PORT_READY, USAT_PORT_FAILED, USAT_PORT_READY);
  usat_text_printf(text, "\t\tlv2:portProperty lv2:integer , lv2:enumeration ;\n");
  write_scale_point(text, USAT_PORT_READY, "Ready");
  write_scale_point(text, USAT_PORT_SOLVING, "Solving");
  write_scale_point(text, USAT_PORT_TOO_WIDE, "Format too wide");
  write_scale_point(text, USAT_PORT_FAILED, "Failed");
  end_port(text);
}

static bool is_hidden(const UsatVariant* variant, UsatParameterId id) {
  return id == USAT_FREEWHEEL ||
         (usat_variant_is_panner(variant) && (id == USAT_IN_FORMAT || id == USAT_IN_ORDER));
}

static void write_parameter_port(UsatText* text, const UsatVariant* variant, UsatParameterId id) {
  static const char* const units[] = {
      [USAT_UNIT_DB] = "db", [USAT_UNIT_HZ] = "hz", [USAT_UNIT_DEGREES] = "degree"};
  const UsatParameter* const parameter = usat_parameter(id);
  begin_port(text, usat_parameter_port(variant, id), "lv2:InputPort , lv2:ControlPort",
             parameter->symbol, parameter->label);
  usat_turtle_property(text, 2, "rdfs:comment", parameter->help);
  usat_text_printf(text, "\t\tpg:group <" USAT_URI "group-%u> ;\n", parameter->group);
  write_range(text, usat_value_to_port(id, parameter->minimum), parameter->maximum,
              usat_value_to_port(id, usat_variant_default(variant, id)));
  if (parameter->unit != USAT_UNIT_NONE) {
    usat_text_printf(text, "\t\tunits:unit units:%s ;\n", units[parameter->unit]);
  }
  if (parameter->unit == USAT_UNIT_HZ || parameter->type == USAT_TYPE_COEFFICIENT) {
    usat_text_printf(text, "\t\tlv2:portProperty pprops:logarithmic ;\n");
  }
  if (parameter->type == USAT_TYPE_COEFFICIENT) {
    write_scale_point(text, USAT_COEFFICIENT_FLOOR, "Off");
  }
  if (parameter->type == USAT_TYPE_SWITCH) {
    usat_text_printf(text, "\t\tlv2:portProperty lv2:integer , lv2:toggled ;\n");
  }
  if (parameter->type == USAT_TYPE_CHOICE) {
    usat_text_printf(text, "\t\tlv2:portProperty lv2:integer , lv2:enumeration ;\n");
    for (uint32_t value = 0; value <= (uint32_t)parameter->maximum; ++value) {
      if (usat_parameter_offers(id, value)) {
        write_choice(text, id, value);
      }
    }
  }
  if (id == USAT_ENABLED || id == USAT_FREEWHEEL) {
    usat_text_printf(text, "\t\tlv2:designation lv2:%s ;\n",
                     id == USAT_ENABLED ? "enabled" : "freeWheeling");
  }
  if ((uint32_t)id >= USAT_FIRST_ADDED_PARAMETER) {
    usat_text_printf(text, "\t\tlv2:portProperty lv2:connectionOptional ;\n");
  }
  if (is_hidden(variant, id)) {
    usat_text_printf(text, "\t\tlv2:portProperty pprops:notOnGUI ;\n");
  }
  end_port(text);
}

static void write_audio_ports(UsatText* text, uint32_t first_index, uint32_t n_ports,
                              bool is_input) {
  for (uint32_t i = 0; i < n_ports; ++i) {
    char symbol[16];
    char name[16];
    usat_snprintf(symbol, sizeof symbol, "%s_%u", is_input ? "in" : "out", i + 1);
    usat_snprintf(name, sizeof name, "%s %u", is_input ? "In" : "Out", i + 1);
    begin_port(text, first_index + i,
               is_input ? "lv2:InputPort , lv2:AudioPort" : "lv2:OutputPort , lv2:AudioPort",
               symbol, name);
    end_port(text);
  }
}

static void write_ports(UsatText* text, const UsatVariant* variant) {
  write_atom_port(text, USAT_PORT_CONTROL, "lv2:InputPort , atom:AtomPort", "control", "Control");
  write_atom_port(text, USAT_PORT_NOTIFY, "lv2:OutputPort , atom:AtomPort", "notify", "Notify");
  write_status_port(text);
  for (UsatParameterId id = 0; id <= USAT_WAIT_AT_START; ++id) {
    write_parameter_port(text, variant, id);
  }
  write_audio_ports(text, USAT_PORT_FIRST_AUDIO, variant->n_inputs, true);
  write_audio_ports(text, USAT_PORT_FIRST_AUDIO + variant->n_inputs, variant->n_outputs, false);
  for (uint32_t id = USAT_FIRST_ADDED_PARAMETER; id < USAT_N_PARAMETERS; ++id) {
    write_parameter_port(text, variant, id);
  }
}

void usat_turtle_plugin(UsatText* text, const UsatVariant* variant) {
  usat_text_printf(text, "\n<%s>\n\ta lv2:Plugin , lv2:SpatialPlugin ;\n", variant->uri);
  usat_turtle_property(text, 1, "doap:name", variant->name);
  usat_turtle_property(text, 1, "rdfs:comment",
                       usat_variant_is_panner(variant)
                           ? "Pans one source to any spatial format, with optimised gains."
                           : "Converts any spatial format to any other, with an optimised matrix.");
  usat_text_printf(text,
                   "\tdoap:license <https://spdx.org/licenses/ISC> ;\n"
                   "\tlv2:project <" USAT_URI "project> ;\n"
                   "\tlv2:minorVersion %d ;\n"
                   "\tlv2:microVersion %d ;\n"
                   "\tlv2:optionalFeature lv2:hardRTCapable , urid:map , log:log ,"
                   " state:threadSafeRestore ;\n"
                   "\tlv2:extensionData state:interface ;\n",
                   MINOR_VERSION, MICRO_VERSION);
  for (size_t i = 0; i < USAT_COUNT(properties); ++i) {
    if (properties[i].access) {
      usat_text_printf(text, "\t%s <%s> ;\n", properties[i].access, properties[i].uri);
    }
  }
  write_ports(text, variant);
  usat_text_printf(text, " .\n");
}

void usat_turtle_window(UsatText* text) {
  usat_text_printf(text, "\n<" USAT_URI_WINDOW ">\n"
                         "\ta ui:" USAT_WINDOW_CLASS " ;\n"
                         "\tlv2:binary <usat_window" USAT_MODULE_SUFFIX "> ;\n"
                         "\tlv2:requiredFeature urid:map , ui:idleInterface ;\n"
                         "\tlv2:optionalFeature ui:parent , ui:resize , ui:touch ,"
                         " opts:options ;\n"
                         "\topts:supportedOption ui:scaleFactor ;\n");
  const UsatVariant* variant = NULL;
  for (uint32_t i = 0; (variant = usat_variant(i)); ++i) {
    usat_text_printf(text,
                     "\tui:portNotification [ ui:plugin <%s> ; lv2:symbol \"notify\" ;"
                     " ui:protocol atom:eventTransfer ; ui:notifyType atom:Object ] ,\n"
                     "\t\t[ ui:plugin <%s> ; lv2:symbol \"status\" ;"
                     " ui:protocol ui:floatProtocol ] ;\n",
                     variant->uri, variant->uri);
  }
  usat_text_printf(text, "\tlv2:extensionData ui:idleInterface .\n\n");
  for (uint32_t i = 0; (variant = usat_variant(i)); ++i) {
    usat_text_printf(text, "<%s> ui:ui <" USAT_URI_WINDOW "> .\n", variant->uri);
  }
}
