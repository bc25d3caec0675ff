// SPDX-License-Identifier: ISC

#include "core/io/layout/formats/formats.h"

#include "core/io/text/words.h"

#include <math.h>

uint32_t usat_read_count(UsatImport* import, const UsatNode* node, const char* name,
                         uint32_t least) {
  const double count = usat_node_number(import, node, name, NAN);
  if (count >= least && count <= USAT_MAX_CHANNELS && count == floor(count)) {
    return (uint32_t)count;
  }
  UsatError remedy;
  usat_error_set(&remedy, "a whole number from %u to %u", least, USAT_MAX_CHANNELS);
  usat_node_refuse(import, node, name, remedy.message);
  return least;
}

static bool is_xml(const char* text) {
  const char* const start = usat_skip_comments(text);
  return *start == '<' && (usat_is_letter(start[1]) || start[1] == '?' || start[1] == '!');
}

/** The XML formats are known by their root. */
static void read_xml(UsatImport* import, const UsatNode* root) {
  if (usat_node_is(root, "SPEAKER_SETUP") || usat_node_is(root, "SpeakerSetup")) {
    usat_read_spatgris(import, root);
  } else if (usat_node_is(root, "asdf")) {
    usat_read_ssr(import, root);
  } else if (usat_node_is(root, "layout") || usat_node_is(root, "session")) {
    import->tool = "TASCAR";
    usat_read_tascar(import, root);
  } else if (usat_node_is(root, "AmbisonicsPreset")) {
    usat_read_icst(import, root);
  } else {
    USAT_REFUSE_KIND(
        import, "the XML holds <%.40s>, which is no layout that USAT reads; " USAT_LAYOUT_KINDS,
        root->name);
  }
}

/** Those that may stand within a patch come before JSON, since a Max patch is that. */
static const struct {
  const char* tool;
  bool (*recognises)(const char* text);
  void (*read_lines)(UsatTokens* tokens);
  void (*parse)(UsatTree* tree);
  void (*read_tree)(UsatImport* import, const UsatNode* root);
} formats[] = {
    {"XML", is_xml, NULL, usat_tree_parse_xml, read_xml},
    {"Spat5", usat_is_spat, usat_read_spat, NULL, NULL},
    {"VBAP", usat_is_vbap, usat_read_vbap, NULL, NULL},
    {"ambix", usat_is_ambix, usat_read_ambix, NULL, NULL},
    {"EAR", usat_is_ear, NULL, usat_tree_parse_yaml, usat_read_ear},
    {"AmbDec", usat_is_ambdec, usat_read_ambdec, NULL, NULL},
    {"ICST", usat_is_icst_messages, usat_read_icst_messages, NULL, NULL},
    {NULL, usat_is_icst_table, usat_read_icst_table, NULL, NULL},
    {"IEM", usat_is_json, NULL, usat_tree_parse_json, usat_read_iem},
};

static size_t find_format(const char* text) {
  size_t i = 0;
  while (i < USAT_COUNT(formats) && !formats[i].recognises(text)) {
    ++i;
  }
  return i;
}

bool usat_is_layout_format(const char* text) {
  return find_format(text) < USAT_COUNT(formats);
}

static void read_text(UsatImport* import, const char* text) {
  const size_t i = find_format(text);
  import->tool = i < USAT_COUNT(formats) ? formats[i].tool : NULL;
  if (i < USAT_COUNT(formats) && formats[i].parse) {
    UsatTree tree = {.import = import};
    formats[i].parse(&tree);
    if (!import->status) {
      formats[i].read_tree(import, tree.root);
    }
    usat_tree_clear(&tree);
  } else if (i < USAT_COUNT(formats)) {
    formats[i].read_lines(&(UsatTokens){.import = import, .at = text});
  } else if (*usat_skip_comments(text)) {
    usat_read_table(import);
  } else {
    USAT_REFUSE(import, 0, "the file is empty, or all comments; list the speakers in it");
  }
}

bool usat_read_any_layout(UsatImport* import) {
  import->azimuth_sense = USAT_AXIS_LEFT;
  read_text(import, import->text.bytes);
  for (UsatImportOptionId id = 0; import->tool && id < USAT_N_IMPORT_OPTIONS; ++id) {
    if (import->options.has[id] && usat_import_option(id)->is_for_tables) {
      USAT_NOTE(import, 0, "ignored the option %s, which is for tables",
                usat_import_option(id)->key);
    }
  }
  usat_import_finish_layout(import);
  return !import->status;
}
