// SPDX-License-Identifier: ISC

// The names of tracks, in which field recorders and Nuendo say what a WAVE file holds.

#include "cli/sound/header/parsers.h"
#include "cli/sound/labels.h"
#include "cli/sound/match.h"

#include <expat.h>
#include <stdlib.h>

/** The elements of a TRACK in iXML that matter here. */
enum { FUNCTION, NAME, INTERLEAVE_INDEX, N_FIELDS };

typedef struct {
  TrackName fields[N_FIELDS];
} Track;

typedef struct {
  Track tracks[USAT_MAX_CHANNELS];
  uint32_t n_seen;
  Track open;       ///< What the present TRACK has said so far
  TrackName* field; ///< Of that, whose element is open; or NULL
} TrackList;

static void open_element(void* context, const char* name, const char** attributes) {
  static const char* const names[N_FIELDS] = {"FUNCTION", "NAME", "INTERLEAVE_INDEX"};
  (void)attributes;
  TrackList* const list = context;
  list->field = NULL;
  if (!strcmp(name, "TRACK")) {
    list->open = (Track){0};
  }
  for (size_t i = 0; i < N_FIELDS; ++i) {
    list->field = strcmp(name, names[i]) ? list->field : &list->open.fields[i];
  }
}

static void append_to_name(TrackName* name, const char* text, size_t length) {
  size_t end = strlen(name->text);
  for (size_t i = 0; i < length && end + 1 < sizeof name->text; ++i) {
    name->text[end++] = (char)((unsigned char)text[i] < ' ' ? ' ' : text[i]);
  }
}

static void add_text(void* context, const char* text, int length) {
  TrackList* const list = context;
  if (list->field) {
    append_to_name(list->field, text, (size_t)length);
  }
}

static void close_element(void* context, const char* name) {
  TrackList* const list = context;
  list->field = NULL;
  if (!strcmp(name, "TRACK")) {
    const unsigned long given = strtoul(list->open.fields[INTERLEAVE_INDEX].text, NULL, 10);
    const unsigned long index = given ? given - 1 : list->n_seen;
    if (index < USAT_MAX_CHANNELS) {
      list->tracks[index] = list->open;
    }
    ++list->n_seen;
  }
}

/**
 * Recorders write any bytes, and bare ampersands, into their notes, so only the list of tracks is
 * parsed, and as Latin-1. What comes before a fault in it counts.
 */
static void read_ixml(TrackList* list, const UsatText* ixml) {
  const char* const start = strstr(usat_text_string(ixml), "<TRACK_LIST");
  XML_Parser parser = start ? XML_ParserCreate("ISO-8859-1") : NULL;
  if (parser) {
    XML_SetUserData(parser, list);
    XML_SetElementHandler(parser, open_element, close_element);
    XML_SetCharacterDataHandler(parser, add_text);
    XML_Parse(parser, start, (int)strlen(start), XML_TRUE);
    XML_ParserFree(parser);
  }
}

/** The numbers in a bext chunk are of the recorder's tracks, used or not, so only order counts. */
static uint32_t read_bext(TrackList* list, Bytes description) {
  uint32_t n_tracks = 0;
  while (description.size) {
    Bytes line = bytes_take_until(&description, '\n');
    if (tags_cut_track_name(&line)) {
      list->tracks[n_tracks] = (Track){0};
      append_to_name(&list->tracks[n_tracks++].fields[NAME], (const char*)line.data, line.size);
    }
  }
  return n_tracks;
}

bool track_names_declare(const TrackName* const* names, uint32_t n_names,
                         Declaration* declaration) {
  Bytes texts[USAT_MAX_CHANNELS] = {0};
  for (uint32_t i = 0; i < n_names; ++i) {
    texts[i] = (Bytes){(const uint8_t*)names[i]->text, strlen(names[i]->text), false};
  }
  Labels labels;
  labels_find(texts, n_names, &labels);
  // Two names that differ in more than their labels, as "Anna R" and "Tom L" do, are no pair.
  if (n_names == 2 && !labels.has_digits &&
      strncmp(names[0]->text, names[1]->text, labels.at[0].start) != 0) {
    return false;
  }
  const bool is_declared = labels_declare(&labels, true, "track names", declaration);
  declaration->has_convention |= is_declared && declaration_count(declaration, ROLE_COMPONENT);
  return is_declared;
}

/** Names outrank a mask, which many programs set by the number of channels alone. */
static bool declare_by_field(const TrackList* list, size_t field, Header* header) {
  Declaration* const masked = &header->declaration;
  const TrackName* names[USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < masked->n_channels; ++i) {
    names[i] = &list->tracks[i].fields[field];
  }
  Declaration named = {0};
  if (!track_names_declare(names, masked->n_channels, &named)) {
    return false;
  }
  UsatLayout layout;
  const bool agree = !declaration_has_roles(masked) ||
                     (match_layout(&named, &layout) && match_is_alike(masked, &layout)) ||
                     (match_layout(masked, &layout) && match_is_alike(&named, &layout));
  if (agree && declaration_count(&named, ROLE_UNKNOWN) > declaration_count(masked, ROLE_UNKNOWN)) {
    return false;
  }
  header->remark =
      agree ? NULL : "has track names that contradict its channel mask; the names count";
  *masked = named;
  return true;
}

UsatStatus track_names_parse(const UsatText* ixml, Header* header, UsatError* error) {
  TrackList* const list = calloc(1, sizeof *list);
  if (!list) {
    return USAT_FAIL_MEMORY(error);
  }
  const Declaration* const declaration = &header->declaration;
  read_ixml(list, ixml);
  // A list that is too long was left over from a file with more channels.
  if (list->n_seen ? list->n_seen <= declaration->n_channels
                   : read_bext(list, tags_description(&header->tags)) == declaration->n_channels) {
    const TrackName* const first = list->tracks[0].fields;
    header->first_track = first[first[FUNCTION].text[0] ? FUNCTION : NAME];
    if (declaration->n_channels > 1 && !declaration_count(declaration, ROLE_COMPONENT) &&
        !declare_by_field(list, FUNCTION, header)) {
      declare_by_field(list, NAME, header);
    }
  }
  free(list);
  return USAT_OK;
}
