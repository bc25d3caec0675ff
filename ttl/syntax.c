// SPDX-License-Identifier: ISC

#include "ttl/turtle.h"

void usat_turtle_prefixes(UsatText* text) {
  static const char* const prefixes[][2] = {
      {"atom", "http://lv2plug.in/ns/ext/atom#"},
      {"doap", "http://usefulinc.com/ns/doap#"},
      {"foaf", "http://xmlns.com/foaf/0.1/"},
      {"log", "http://lv2plug.in/ns/ext/log#"},
      {"lv2", "http://lv2plug.in/ns/lv2core#"},
      {"opts", "http://lv2plug.in/ns/ext/options#"},
      {"patch", "http://lv2plug.in/ns/ext/patch#"},
      {"pg", "http://lv2plug.in/ns/ext/port-groups#"},
      {"pprops", "http://lv2plug.in/ns/ext/port-props#"},
      {"pset", "http://lv2plug.in/ns/ext/presets#"},
      {"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
      {"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
      {"rsz", "http://lv2plug.in/ns/ext/resize-port#"},
      {"state", "http://lv2plug.in/ns/ext/state#"},
      {"ui", "http://lv2plug.in/ns/extensions/ui#"},
      {"units", "http://lv2plug.in/ns/extensions/units#"},
      {"urid", "http://lv2plug.in/ns/ext/urid#"},
  };
  for (size_t i = 0; i < USAT_COUNT(prefixes); ++i) {
    usat_text_printf(text, "@prefix %s: <%s> .\n", prefixes[i][0], prefixes[i][1]);
  }
}

void usat_turtle_string(UsatText* text, const char* string) {
  usat_text_printf(text, "\"");
  for (const char* c = string; *c; ++c) {
    if (*c == '\n') {
      usat_text_printf(text, "\\n");
    } else if ((unsigned char)*c < ' ') {
      usat_text_printf(text, "\\u%04X", (unsigned)*c);
    } else {
      usat_text_printf(text, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
    }
  }
  usat_text_printf(text, "\"");
}

void usat_turtle_property(UsatText* text, int depth, const char* property, const char* string) {
  usat_text_printf(text, "%.*s%s ", depth, "\t\t\t\t", property);
  usat_turtle_string(text, string);
  usat_text_printf(text, " ;\n");
}
