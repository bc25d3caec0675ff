// SPDX-License-Identifier: ISC

#include "core/io/layout/formats.h"

#include "core/io/layout/json.h"
#include "core/io/layout/labels.h"
#include "core/io/layout/quantity.h"
#include "core/io/layout/tokens.h"
#include "core/io/layout/words.h"

#include <string.h>
#include <yaml.h>

/** Ten times what 256 speakers take. libyaml's search of anchors is quadratic. */
enum { MAX_EVENTS = 65536, MAX_ANCHORS = 1024 };

typedef struct {
  UsatImport* import;
  yaml_document_t document;
} Reader;

static uint32_t line_at(yaml_mark_t mark) {
  return (uint32_t)mark.line + 1;
}

static UsatStatus open_parser(UsatImport* import, yaml_parser_t* parser, const char* text) {
  if (!yaml_parser_initialize(parser)) {
    return USAT_FAIL_MEMORY(import->error);
  }
  yaml_parser_set_input_string(parser, (const unsigned char*)text, strlen(text));
  return USAT_OK;
}

static UsatStatus refuse_syntax(UsatImport* import, const yaml_parser_t* parser) {
  if (!parser->problem) {
    return USAT_FAIL_MEMORY(import->error);
  }
  return USAT_REFUSE(import, line_at(parser->problem_mark),
                     "the YAML is not valid: %s; mend it, and indent with spaces", parser->problem);
}

typedef struct {
  uint32_t depth;
  uint32_t n_events;
  uint32_t n_anchors;
  uint32_t n_roots;
} Tally;

static UsatStatus count_event(UsatImport* import, const yaml_event_t* event, Tally* tally) {
  const uint32_t line = line_at(event->start_mark);
  if (event->type == YAML_SEQUENCE_START_EVENT || event->type == YAML_MAPPING_START_EVENT) {
    tally->n_roots += !tally->depth++;
    tally->n_anchors += event->type == YAML_MAPPING_START_EVENT
                            ? event->data.mapping_start.anchor != NULL
                            : event->data.sequence_start.anchor != NULL;
  }
  tally->depth -= event->type == YAML_SEQUENCE_END_EVENT || event->type == YAML_MAPPING_END_EVENT;
  tally->n_anchors += event->type == YAML_SCALAR_EVENT && event->data.scalar.anchor;
  if (tally->depth > USAT_MAX_NESTING) {
    return usat_import_refuse_nesting(import, line);
  }
  if (++tally->n_events > MAX_EVENTS || tally->n_anchors > MAX_ANCHORS) {
    return USAT_REFUSE_LIMIT(import, line,
                             "the YAML is beyond the limit of %d items or %d anchors; a layout has "
                             "%u speakers at most",
                             MAX_EVENTS, MAX_ANCHORS, USAT_MAX_CHANNELS);
  }
  return tally->n_roots > 1
             ? USAT_REFUSE(import, line, "a second YAML document starts here; keep only one")
             : USAT_OK;
}

/** libyaml sets no limits, so its events are counted before a document is built from them. */
static UsatStatus check_limits(UsatImport* import, const char* text) {
  // These are all taken in before the first event, and in quadratic time.
  if (strstr(text, "%TAG")) {
    return USAT_REFUSE(import, 0, "a speakers file has no use for %%TAG directives; remove them");
  }
  yaml_parser_t parser;
  UsatStatus status = open_parser(import, &parser, text);
  Tally tally = {0};
  for (bool is_over = false; !status && !is_over;) {
    yaml_event_t event;
    status = yaml_parser_parse(&parser, &event) ? count_event(import, &event, &tally)
                                                : refuse_syntax(import, &parser);
    is_over = event.type == YAML_STREAM_END_EVENT;
    yaml_event_delete(&event);
  }
  yaml_parser_delete(&parser);
  return status;
}

/** Empty for anything but a scalar. */
static const char* text_of(const yaml_node_t* node) {
  return node && node->type == YAML_SCALAR_NODE ? (const char*)node->data.scalar.value : "";
}

static size_t count_items(const yaml_node_t* node) {
  return node && node->type == YAML_SEQUENCE_NODE
             ? (size_t)(node->data.sequence.items.top - node->data.sequence.items.start)
             : 0;
}

/** NULL if `list` is no list, or too short. */
static const yaml_node_t* item(Reader* reader, const yaml_node_t* list, size_t index) {
  return list && index < count_items(list)
             ? yaml_document_get_node(&reader->document, list->data.sequence.items.start[index])
             : NULL;
}

static bool is_mapping(const yaml_node_t* node) {
  return node && node->type == YAML_MAPPING_NODE;
}

/** The value of a key, also by way of "<<" merges; or NULL. Aliases are followed, never copied. */
static const yaml_node_t* member(Reader* reader, const yaml_node_t* mapping, const char* key) {
  for (int n_merges = 0; mapping && is_mapping(mapping) && n_merges < USAT_MAX_NESTING;
       ++n_merges) {
    const yaml_node_t* merged = NULL;
    for (const yaml_node_pair_t* pair = mapping->data.mapping.pairs.start;
         pair < mapping->data.mapping.pairs.top; ++pair) {
      const char* const name = text_of(yaml_document_get_node(&reader->document, pair->key));
      const yaml_node_t* const value = yaml_document_get_node(&reader->document, pair->value);
      if (usat_same_word(name, key)) {
        return value;
      }
      merged = strcmp(name, "<<") ? merged : value;
    }
    mapping = count_items(merged) == 1 ? item(reader, merged, 0) : merged;
  }
  return NULL;
}

/** Refuse unknown and repeated keys, since a misspelt "position" would else pass unseen. */
static UsatStatus check_keys(Reader* reader, const yaml_node_t* mapping, const char* known) {
  if (!is_mapping(mapping)) {
    return USAT_REFUSE(reader->import, line_at(mapping->start_mark),
                       "expected a mapping; give it these keys: %s", known);
  }
  for (const yaml_node_pair_t* pair = mapping->data.mapping.pairs.start;
       pair < mapping->data.mapping.pairs.top; ++pair) {
    const yaml_node_t* const key = yaml_document_get_node(&reader->document, pair->key);
    const uint32_t line = line_at(key->start_mark);
    if (pair - mapping->data.mapping.pairs.start == USAT_MAX_NESTING) {
      return USAT_REFUSE_LIMIT(reader->import, line, "there are too many keys; use only %s", known);
    }
    if (!strcmp(text_of(key), "<<")) {
      continue;
    }
    if (member(reader, mapping, text_of(key)) !=
        yaml_document_get_node(&reader->document, pair->value)) {
      return USAT_REFUSE(reader->import, line,
                         "%.40s is given twice; start each speaker with \"- \"", text_of(key));
    }
    if (!usat_mentions(text_of(key), known)) {
      usat_import_note(reader->import, line, "ignored the key \"%.40s\"", text_of(key));
    }
  }
  return USAT_OK;
}

static UsatStatus read_number(Reader* reader, const yaml_node_t* mapping, const char* key,
                              double* number) {
  const yaml_node_t* const node = member(reader, mapping, key);
  if (!node) {
    return USAT_REFUSE(reader->import, line_at(mapping->start_mark), "%s is missing; add it", key);
  }
  return usat_plain_number(text_of(node), number)
             ? USAT_OK
             : USAT_REFUSE(reader->import, line_at(node->start_mark),
                           "%s \"%.40s\" is not a number; write one in its place", key,
                           text_of(node));
}

static UsatStatus read_position(Reader* reader, const yaml_node_t* position, UsatEntry* entry) {
  UsatStatus status = check_keys(reader, position, "az el r");
  status = status ? status : read_number(reader, position, "az", &entry->azimuth_deg);
  status = status ? status : read_number(reader, position, "el", &entry->elevation_deg);
  if (!status && member(reader, position, "r")) {
    status = read_number(reader, position, "r", &entry->distance_m);
  }
  entry->distance_m *= usat_import_unit_m(reader->import);
  return status;
}

static UsatStatus read_place(Reader* reader, const yaml_node_t* speaker, UsatEntry* entry) {
  const yaml_node_t* const names = member(reader, speaker, "names");
  entry->label = text_of(count_items(names) ? item(reader, names, 0) : names);
  const yaml_node_t* const position = member(reader, speaker, "position");
  if (position && !usat_word_in(text_of(position), "null ~")) {
    return read_position(reader, position, entry);
  }
  if (usat_label_is_lfe(entry->label)) {
    return USAT_OK;
  }
  if (!usat_label_direction(entry->label, &entry->azimuth_deg, &entry->elevation_deg)) {
    return USAT_REFUSE(reader->import, entry->line,
                       "names \"%.40s\" is no BS.2051 label such as M+030; use one, or give a "
                       "position",
                       entry->label);
  }
  if (count_items(names) > 1) {
    usat_import_note(reader->import, entry->line,
                     "there are several names and no position; assumed that of %.40s",
                     entry->label);
  }
  return USAT_OK;
}

static UsatStatus read_speaker(Reader* reader, const yaml_node_t* speaker) {
  if (member(reader, speaker, "name") && !member(reader, speaker, "channel")) {
    reader->import->kind = NULL;
    return USAT_REFUSE_KIND(
        reader->import,
        "this YAML is Omniphony's or like it, not the EBU ADM Renderer's; " USAT_LAYOUT_KINDS);
  }
  UsatEntry entry = {.line = line_at(speaker->start_mark)};
  double gain = 1;
  UsatStatus status = check_keys(reader, speaker, "channel names position gain linear");
  status = status ? status : read_number(reader, speaker, "channel", &entry.channel);
  status = status ? status : read_place(reader, speaker, &entry);
  if (!status && member(reader, speaker, "gain_linear")) {
    status = read_number(reader, speaker, "gain_linear", &gain);
  }
  status = status ? status : usat_import_gain(reader->import, &entry, gain);
  entry.channel += 1; // EAR counts from 0
  return status ? status : usat_import_add(reader->import, &entry);
}

static UsatStatus read_document(Reader* reader) {
  const yaml_node_t* const root = yaml_document_get_root_node(&reader->document);
  const yaml_node_t* const list = is_mapping(root) ? member(reader, root, "speakers") : root;
  if (!count_items(list)) {
    return USAT_REFUSE_KIND(reader->import, "the YAML has no list of speakers; give one under "
                                            "\"speakers:\", as the EBU ADM Renderer takes it");
  }
  UsatStatus status = USAT_OK;
  const yaml_node_t* speaker = NULL;
  for (size_t i = 0; !status && (speaker = item(reader, list, i)); ++i) {
    status = read_speaker(reader, speaker);
  }
  return status;
}

/** Whether `key` stands anywhere before a colon, quoted or not. */
static bool has_key(const char* text, const char* key) {
  for (; *text; ++text) {
    if (*text == *key && usat_starts_with(text, key)) {
      const char* const end = text + strlen(key);
      if (end[strspn(end, "\"' ")] == ':') {
        return true;
      }
    }
  }
  return false;
}

/** JSON is YAML too, and a table's title may pass for it, so the keys of EAR's files decide. */
bool usat_is_yaml(const char* text) {
  const char* const start = usat_skip_comments(text);
  const bool has_speaker_keys = has_key(start, "names") && has_key(start, "channel");
  if (usat_is_json(start)) {
    return has_speaker_keys && !has_key(start, "Azimuth");
  }
  const bool opens_so = strchr("-%", *start) || start[strcspn(start, ":,;\t\n")] == ':';
  return opens_so && (has_speaker_keys || usat_has_line_starting(start, "screen:") ||
                      usat_has_line_starting(start, "speakers: [") ||
                      (usat_has_line_starting(start, "- ") &&
                       (has_key(start, "speakers") || has_key(start, "channel"))));
}

UsatStatus usat_read_ear(UsatImport* import, const char* text) {
  yaml_parser_t parser;
  UsatStatus status = check_limits(import, text);
  status = status ? status : open_parser(import, &parser, text);
  if (status) {
    return status;
  }
  Reader reader = {.import = import};
  status = yaml_parser_load(&parser, &reader.document) ? read_document(&reader)
                                                       : refuse_syntax(import, &parser);
  yaml_document_delete(&reader.document);
  yaml_parser_delete(&parser);
  return status;
}
