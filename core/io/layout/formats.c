// SPDX-License-Identifier: ISC

#include "core/io/layout/formats.h"

#include "core/io/layout/json.h"
#include "core/io/layout/words.h"

static UsatStatus read_xml(UsatImport* import, const char* text) {
  static const struct {
    const char* root;
    const char* kind;
    void (*read)(UsatXml* xml, const UsatXmlElement* root);
  } formats[] = {
      {"SPEAKER_SETUP", "SpatGRIS", usat_read_spatgris},
      {"SpeakerSetup", "SpatGRIS", usat_read_spatgris},
      {"asdf", "SoundScape Renderer", usat_read_ssr},
      {"layout", "TASCAR", usat_read_tascar},
      {"session", "TASCAR", usat_read_tascar},
      {"AmbisonicsPreset", "ICST", usat_read_icst},
  };
  UsatXml xml;
  usat_xml_parse(&xml, import, text);
  for (size_t i = 0; !xml.status && i < USAT_COUNT(formats); ++i) {
    if (usat_xml_is(xml.root, formats[i].root)) {
      import->kind = formats[i].kind;
      formats[i].read(&xml, xml.root);
    }
  }
  if (!xml.status && !import->kind) {
    xml.status = USAT_REFUSE_KIND(
        import, "the XML holds <%.40s>, which is no layout that USAT reads; " USAT_LAYOUT_KINDS,
        xml.root->name);
  }
  usat_xml_clear(&xml);
  return xml.status;
}

/** Those that may stand within a patch come first, since a Max patch is JSON. */
static const struct {
  const char* kind;
  bool (*recognises)(const char* text);
  UsatStatus (*read)(UsatImport* import, const char* text);
} text_formats[] = {
    {"Spat5 or Panoramix", usat_is_spat, usat_read_spat},
    {"VBAP for Pd and Max", usat_is_vbap, usat_read_vbap},
    {"ambix", usat_is_ambix, usat_read_ambix},
    {"EBU ADM Renderer", usat_is_yaml, usat_read_ear},
    {"AmbDec", usat_is_ambdec, usat_read_ambdec},
    {"ICST", usat_is_icst_messages, usat_read_icst_messages},
    {"ICST", usat_is_icst_table, usat_read_icst_table},
};

static UsatStatus read_text(UsatImport* import, char* text) {
  const char* const start = usat_skip_comments(text);
  if (*start == '<' && (usat_is_letter(start[1]) || start[1] == '?' || start[1] == '!')) {
    return read_xml(import, text);
  }
  for (size_t i = 0; i < USAT_COUNT(text_formats); ++i) {
    if (text_formats[i].recognises(text)) {
      import->kind = text_formats[i].kind;
      return text_formats[i].read(import, text);
    }
  }
  if (!*start) {
    return USAT_REFUSE(import, 0, "the file is empty, or all comments; list the speakers in it");
  }
  if (usat_is_json(text)) {
    import->kind = "IEM or SPARTA";
    return usat_read_iem(import, text);
  }
  import->kind = "Table";
  return usat_read_table(import, text);
}

UsatStatus usat_read_any_layout(UsatImport* import, char* text) {
  import->azimuth_way = USAT_WAY_LEFT;
  const UsatStatus status = read_text(import, text);
  if (status) {
    return status;
  }
  if (import->options.table_key && !import->is_table) {
    usat_import_note(import, 0, "ignored the layout option %s, which is for tables",
                     import->options.table_key);
  }
  return usat_import_finish(import);
}
