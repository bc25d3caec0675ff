// SPDX-License-Identifier: ISC

// The axml chunk, streamed through Expat. Only the graph and the blocks are kept.

#include "cli/adm/document.h"
#include "core/base/number.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

enum { STEP_BYTES = 256 * 1024, MAX_TOKEN_BYTES = 4 * STEP_BYTES };

/** A channel that passes nothing above this is an LFE (BS.2127). */
#define MAX_LFE_HZ 200.0

/** Far beyond any gain, angle or distance, and well within a float. */
#define MAX_NUMBER 1e6

// clang-format off
static const struct {
  const char* tag;
  const char* id;
  const char* name;
  const char* reference;
} kinds[] = {
  [ADM_PROGRAMME] = {"audioProgramme", "audioProgrammeID", "audioProgrammeName", ""},
  [ADM_CONTENT] = {"audioContent", "audioContentID", "", "audioContentIDRef"},
  [ADM_OBJECT] = {"audioObject", "audioObjectID", "audioObjectName", "audioObjectIDRef"},
  [ADM_PACK] = {"audioPackFormat", "audioPackFormatID", "", "audioPackFormatIDRef"},
  [ADM_CHANNEL] = {"audioChannelFormat", "audioChannelFormatID", "audioChannelFormatName", "audioChannelFormatIDRef"},
  [ADM_STREAM] = {"audioStreamFormat", "audioStreamFormatID", "", "audioStreamFormatIDRef"},
  [ADM_TRACK_FORMAT] = {"audioTrackFormat", "audioTrackFormatID", "", "audioTrackFormatIDRef"},
  [ADM_TRACK_UID] = {"audioTrackUID", "UID", "", "audioTrackUIDRef"},
  [ADM_VALUE_SET] = {"alternativeValueSet", "alternativeValueSetID", "", "alternativeValueSetIDRef"},
  [ADM_CHNA_ENTRY] = {"", "", "", ""},
  [ADM_COMPLEMENT] = {"", "", "", "audioComplementaryObjectIDRef"},
};
// clang-format on

/** What an open XML element is to us. */
typedef enum { IN_OTHER, IN_FORMAT, IN_ELEMENT, IN_BLOCK, IN_PROPERTY } Scope;

typedef struct Reading Reading;

/** A child of an element or a block. Its text is read when it closes. */
typedef struct {
  const char* tag;
  void (*read)(Reading* reading, AdmBlock* block, unsigned argument);
  unsigned argument;
  const char* qualifier; ///< The attribute that says more of it, or NULL
} Property;

struct Reading {
  AdmDocument* document;
  XML_Parser parser;
  UsatStatus status;
  UsatError* error;
  uint32_t depth;
  bool has_ended;
  struct {
    Scope scope;
    uint32_t element; ///< The index of the innermost one
  } open[ADM_MAX_DEPTH + 1];

  // Of the open property.
  Property property;
  char qualifier[32];
  char text[64];
  size_t text_length;
};

static void check(Reading* reading, UsatStatus status) {
  if (status) {
    reading->status = status;
    XML_StopParser(reading->parser, XML_FALSE);
  }
}

static void refuse_value(Reading* reading, const char* what, const char* text) {
  check(reading, USAT_FAIL(reading->error, USAT_ERROR_INVALID, "%s cannot be \"%s\"", what, text));
}

static AdmElement* open_element(const Reading* reading) {
  return &reading->document->elements[reading->open[reading->depth].element];
}

static AdmBlock* last_block(const Reading* reading) {
  return &reading->document->blocks[reading->document->n_blocks - 1];
}

static const char* attribute(const char** attributes, const char* name) {
  while (*attributes && strcmp(attributes[0], name) != 0) {
    attributes += 2;
  }
  return *attributes ? attributes[1] : "";
}

/** Returns `n` if it is none of them. */
static unsigned find_word(const char* word, const char* const* words, unsigned n) {
  unsigned i = 0;
  while (i < n && !usat_same_word(word, words[i])) {
    ++i;
  }
  return i;
}

static float number_in(Reading* reading, const char* text) {
  double number = !strcmp(text, "true");
  if (number == 0.0 && strcmp(text, "false") != 0 && !usat_parse_number(text, &number)) {
    refuse_value(reading, reading->property.tag, text);
  }
  return (float)usat_clamp(number, -MAX_NUMBER, MAX_NUMBER);
}

/** Returns the number that the next digits make, and gives ten to the power of their count. */
static double take_digits(const char** text, double* power) {
  double number = 0.0;
  for (*power = 1.0; **text >= '0' && **text <= '9'; ++*text) {
    number = 10.0 * number + (**text - '0');
    *power *= 10.0;
  }
  return number;
}

/** "hh:mm:ss.fffff", or with samples and their rate for its fraction, as in "ss.240S48000". */
static double time_in(Reading* reading, const char* text, double fallback_s) {
  double time_s = 0.0;
  if (!*text || (usat_parse_number(text, &time_s) && time_s >= 0.0 && time_s < MAX_NUMBER)) {
    return *text ? time_s : fallback_s;
  }
  const char* next = text;
  double power = 1.0;
  double part = take_digits(&next, &power);
  time_s = 0.0;
  while (*next == ':' || *next == '.') {
    time_s = (time_s + part) * (*next++ == ':' ? 60.0 : 1.0);
    part = take_digits(&next, &power);
  }
  double divisor = strchr(text, '.') ? power : 1.0;
  if (*next == 'S') {
    ++next;
    divisor = take_digits(&next, &power);
  }
  if (*next || divisor == 0.0 || !(time_s + part / divisor < MAX_NUMBER)) {
    refuse_value(reading, "a time", text);
    return fallback_s;
  }
  return time_s + part / divisor;
}

static void read_flag(Reading* reading, AdmBlock* block, unsigned flag) {
  block->flags &= ~(1U << flag);
  block->flags |= (unsigned)(number_in(reading, reading->text) != 0.0f) << flag;
}

static void read_position(Reading* reading, AdmBlock* block, unsigned is_place) {
  static const char* const coordinates[] = {"azimuth", "elevation", "distance", "X", "Y", "Z"};
  const unsigned i = find_word(reading->qualifier, coordinates, USAT_COUNT(coordinates));
  if (i == USAT_COUNT(coordinates)) {
    refuse_value(reading, "a coordinate", reading->qualifier);
    return;
  }
  if (is_place && !adm_has(block, ADM_HAS_POSITION)) {
    block->position[2] = i < 3 ? 1.0f : 0.0f;
  }
  block->flags |= 1U << ADM_HAS_POSITION | (i / 3) << ADM_CARTESIAN;
  block->position[i % 3] = number_in(reading, reading->text);
}

static void read_size(Reading* reading, AdmBlock* block, unsigned axis) {
  block->size[axis] = fmaxf(number_in(reading, reading->text), 0.0f);
}

static void read_gain(Reading* reading, AdmBlock* block, unsigned unused) {
  (void)unused;
  const double number =
      usat_same_word(reading->text, "-inf") ? -INFINITY : number_in(reading, reading->text);
  const bool is_level = usat_same_word(reading->qualifier, "dB") || isinf(number);
  if (!is_level && *reading->qualifier && !usat_same_word(reading->qualifier, "linear")) {
    refuse_value(reading, "gainUnit", reading->qualifier);
  }
  block->gain = (float)fmin(is_level ? usat_gain_of_db(number) : number, MAX_NUMBER);
}

static void read_jump(Reading* reading, AdmBlock* block, unsigned unused) {
  (void)unused;
  if (number_in(reading, reading->text) != 0.0f) {
    block->ramp_s = (float)time_in(reading, reading->qualifier, 0.0);
  }
}

static void read_lock(Reading* reading, AdmBlock* block, unsigned unused) {
  (void)unused;
  if (number_in(reading, reading->text) != 0.0f) {
    block->lock_distance = *reading->qualifier ? number_in(reading, reading->qualifier) : INFINITY;
  }
}

enum { LABEL, FREQUENCY, NORMALISATION, ORDER, DEGREE };

/** These hold for the whole channel, though most of them stand in its blocks. */
static void read_meaning(Reading* reading, AdmBlock* block, unsigned which) {
  static const char* const conventions[] = {"SN3D", "N3D", "FuMa"};
  (void)block;
  AdmElement* const element = open_element(reading);
  if (which == LABEL && !element->label[0]) {
    usat_copy_line(element->label, sizeof element->label, reading->text);
  } else if (which == FREQUENCY && usat_same_word(reading->qualifier, "lowPass")) {
    element->is_lfe = number_in(reading, reading->text) <= MAX_LFE_HZ;
  } else if (which == NORMALISATION) {
    element->has_convention = true;
    element->convention = find_word(reading->text, conventions, USAT_COUNT(conventions));
    if (element->convention == USAT_COUNT(conventions)) {
      refuse_value(reading, "normalization", reading->text);
    }
  } else if (which >= ORDER) {
    *(which == ORDER ? &element->order : &element->degree) = number_in(reading, reading->text);
  }
}

static void read_reference(Reading* reading, AdmBlock* block, unsigned kind) {
  (void)block;
  check(reading, adm_add_reference(reading->document, open_element(reading), kind, reading->text,
                                   reading->error));
}

/** The coordinates tell whether a block is Cartesian, so its flag is not read. */
static const Property properties[] = {
    {"position", read_position, true, "coordinate"},
    {"jumpPosition", read_jump, 0, "interpolationLength"},
    {"gain", read_gain, 0, "gainUnit"},
    {"width", read_size, 0, NULL},
    {"depth", read_size, 1, NULL},
    {"height", read_size, 2, NULL},
    {"channelLock", read_lock, 0, "maxDistance"},
    {"positionOffset", read_position, false, "coordinate"},
    {"diffuse", read_flag, ADM_DIFFUSE, NULL},
    {"objectDivergence", read_flag, ADM_DIVERGENCE, NULL},
    {"screenRef", read_flag, ADM_SCREEN, NULL},
    {"nfcRefDist", read_flag, ADM_NEAR_FIELD, NULL},
    {"headLocked", read_flag, ADM_HEAD_LOCKED, NULL},
    {"mute", read_flag, ADM_MUTED, NULL},
    {"speakerLabel", read_meaning, LABEL, NULL},
    {"frequency", read_meaning, FREQUENCY, "typeDefinition"},
    {"normalization", read_meaning, NORMALISATION, NULL},
    {"order", read_meaning, ORDER, NULL},
    {"degree", read_meaning, DEGREE, NULL},
};

static Scope begin_property(Reading* reading, const char* tag, const char** attributes,
                            bool takes_references) {
  Property property = {0};
  for (size_t i = 0; !property.tag && i < USAT_COUNT(properties); ++i) {
    property = strcmp(tag, properties[i].tag) ? property : properties[i];
  }
  for (AdmKind kind = 0; takes_references && kind < USAT_COUNT(kinds); ++kind) {
    if (!strcmp(tag, kinds[kind].reference)) {
      property = (Property){kinds[kind].reference, read_reference, kind, NULL};
    }
  }
  // A bound is a tolerance on a speaker's position.
  if (!property.tag || *attribute(attributes, "bound")) {
    return IN_OTHER;
  }
  reading->property = property;
  reading->text_length = 0;
  usat_copy_line(reading->qualifier, sizeof reading->qualifier,
                 property.qualifier ? attribute(attributes, property.qualifier) : "");
  return IN_PROPERTY;
}

static void read_times(Reading* reading, const char** attributes, const char* start,
                       AdmBlock* block) {
  block->start_s = time_in(reading, attribute(attributes, start), 0.0);
  block->end_s = block->start_s + time_in(reading, attribute(attributes, "duration"), INFINITY);
}

static Scope begin_element(Reading* reading, AdmKind kind, const char** attributes) {
  static const char* const types[] = {"DirectSpeakers", "Matrix", "Objects", "HOA", "Binaural"};
  const char* const id = attribute(attributes, kinds[kind].id);
  const AdmBlock inherited = kind == ADM_VALUE_SET ? open_element(reading)->own : adm_default_block;
  if (kind == ADM_VALUE_SET) {
    check(reading,
          adm_add_reference(reading->document, open_element(reading), kind, id, reading->error));
  }
  check(reading, adm_add_element(reading->document, kind, id, reading->error));
  if (reading->status) {
    return IN_OTHER;
  }
  reading->open[reading->depth].element = reading->document->n_elements - 1;
  AdmElement* const element = open_element(reading);
  element->own = inherited;
  usat_copy_line(element->name, sizeof element->name, attribute(attributes, kinds[kind].name));
  const unsigned named = find_word(attribute(attributes, "typeDefinition"), types, ADM_BINAURAL);
  const uint32_t labelled = (uint32_t)strtoul(attribute(attributes, "typeLabel"), NULL, 16);
  element->type = labelled ? labelled : adm_id_number(element->id) >> 16U;
  element->type = named < ADM_BINAURAL ? named + 1 : element->type;
  if (kind == ADM_OBJECT) {
    read_times(reading, attributes, "start", &element->own);
  }
  return IN_ELEMENT;
}

static Scope begin_in_element(Reading* reading, const char* tag, const char** attributes) {
  AdmElement* const element = open_element(reading);
  if (element->kind == ADM_OBJECT && !strcmp(tag, kinds[ADM_VALUE_SET].tag)) {
    return begin_element(reading, ADM_VALUE_SET, attributes);
  }
  if (element->kind != ADM_CHANNEL || strcmp(tag, "audioBlockFormat") != 0) {
    return begin_property(reading, tag, attributes, element->kind != ADM_VALUE_SET);
  }
  check(reading, adm_add_block(reading->document, element, reading->error));
  if (!reading->status) {
    read_times(reading, attributes, "rtime", last_block(reading));
  }
  return IN_BLOCK;
}

static Scope begin_in_block(Reading* reading, const char* tag, const char** attributes) {
  AdmBlock* const channel = &open_element(reading)->own;
  channel->flags |= (unsigned)(*attribute(attributes, "screenEdgeLock") != '\0') << ADM_SCREEN;
  channel->flags |= (unsigned)!strcmp(tag, "headphoneVirtualise") << ADM_VIRTUALISATION;
  return begin_property(reading, tag, attributes, false);
}

static void on_start(void* context, const char* tag, const char** attributes) {
  Reading* const reading = context;
  if (!reading->status && reading->depth == ADM_MAX_DEPTH) {
    check(reading, USAT_FAIL(reading->error, USAT_ERROR_LIMIT,
                             "the XML is nested more than %d deep", ADM_MAX_DEPTH));
  }
  if (reading->status) {
    return;
  }
  tag = strchr(tag, ':') ? strchr(tag, ':') + 1 : tag;
  const Scope outer = reading->open[reading->depth].scope;
  reading->open[reading->depth + 1] = reading->open[reading->depth];
  Scope* const scope = &reading->open[++reading->depth].scope;
  *scope = IN_OTHER;
  if (outer == IN_BLOCK) {
    *scope = begin_in_block(reading, tag, attributes);
  } else if (outer == IN_ELEMENT) {
    *scope = begin_in_element(reading, tag, attributes);
  } else if (reading->depth > 2 && reading->open[reading->depth - 2].scope == IN_BLOCK) {
    last_block(reading)->flags |= (unsigned)!strcmp(tag, "zone") << ADM_ZONES;
  } else if (!strcmp(tag, "audioFormatExtended")) {
    *scope = reading->open[reading->depth].element == UINT32_MAX ? IN_FORMAT : IN_OTHER;
  }
  for (AdmKind kind = 0; outer == IN_FORMAT && kind < ADM_VALUE_SET; ++kind) {
    *scope = strcmp(tag, kinds[kind].tag) ? *scope : begin_element(reading, kind, attributes);
  }
}

static void on_text(void* context, const char* text, int length) {
  Reading* const reading = context;
  for (int i = 0; reading->open[reading->depth].scope == IN_PROPERTY && i < length; ++i) {
    if ((unsigned char)text[i] > ' ' && reading->text_length + 1 < sizeof reading->text) {
      reading->text[reading->text_length++] = text[i];
    }
  }
}

static int compare_blocks(const void* a, const void* b) {
  const AdmBlock* const first = a;
  const AdmBlock* const second = b;
  const bool is_tied = first->start_s == second->start_s;
  const double gap_s = is_tied ? first->end_s - second->end_s : first->start_s - second->start_s;
  return (gap_s > 0.0) - (gap_s < 0.0);
}

static void end_channel(Reading* reading, AdmElement* channel) {
  AdmBlock* const blocks = &reading->document->blocks[channel->first_block];
  bool is_sorted = true;
  for (uint32_t i = 0; i < channel->n_blocks; ++i) {
    channel->own.flags |= blocks[i].flags;
    is_sorted &= !i || compare_blocks(&blocks[i - 1], &blocks[i]) <= 0;
    if (channel->type == ADM_OBJECTS && !adm_has(&blocks[i], ADM_HAS_POSITION)) {
      check(reading, USAT_FAIL(reading->error, USAT_ERROR_INVALID, "block %u of %s has no position",
                               i + 1, channel->id));
      return;
    }
  }
  if (!is_sorted) {
    qsort(blocks, channel->n_blocks, sizeof *blocks, compare_blocks);
  }
}

static void on_end(void* context, const char* tag) {
  (void)tag;
  Reading* const reading = context;
  if (reading->status) {
    return;
  }
  const Scope scope = reading->open[reading->depth].scope;
  if (scope == IN_PROPERTY) {
    const bool is_in_block = reading->open[reading->depth - 1].scope == IN_BLOCK;
    reading->text[reading->text_length] = '\0';
    reading->property.read(reading, is_in_block ? last_block(reading) : &open_element(reading)->own,
                           reading->property.argument);
  } else if (scope == IN_ELEMENT && open_element(reading)->n_blocks) {
    end_channel(reading, open_element(reading));
  }
  reading->has_ended = !--reading->depth;
}

/** ADM has no use for a document type, whose entities could make a small file a huge one. */
static void on_doctype(void* context, const char* name, const char* system_id,
                       const char* public_id, int has_subset) {
  (void)name, (void)system_id, (void)public_id, (void)has_subset;
  Reading* const reading = context;
  check(reading, USAT_FAIL(reading->error, USAT_ERROR_INVALID, "the XML has a document type"));
}

/** What follows the root is not read, since writers pad the chunk with NULs. */
static UsatStatus parse(Reading* reading, Source* source, ChunkPlace chunk) {
  int64_t n_parsed = 0;
  for (int64_t offset = 0; !reading->has_ended;) {
    char* const buffer = XML_GetBuffer(reading->parser, STEP_BYTES);
    if (!buffer) {
      return USAT_FAIL_MEMORY(reading->error);
    }
    const uint64_t n_left = chunk.size - (uint64_t)offset;
    const size_t n_read = source_read(source, chunk.start + offset, buffer,
                                      n_left < STEP_BYTES ? (size_t)n_left : STEP_BYTES);
    if (!offset && n_read && !buffer[0] && (n_read == 1 || !buffer[1])) {
      return USAT_OK; // Room that was reserved and never used
    }
    offset += (int64_t)n_read;
    if (!XML_ParseBuffer(reading->parser, (int)n_read, !n_read) && !reading->status &&
        !reading->has_ended) {
      return USAT_FAIL(reading->error, USAT_ERROR_INVALID, "the XML is %s (%s)",
                       n_read ? "malformed" : "cut short",
                       XML_ErrorString(XML_GetErrorCode(reading->parser)));
    }
    if (reading->status) {
      return reading->status;
    }
    // The index is 32 bits wide on Windows, and -1 while Expat waits for the rest of a tag.
    const XML_Index index = XML_GetCurrentByteIndex(reading->parser);
    n_parsed = index == -1 ? n_parsed : index;
    if ((uint32_t)(offset - n_parsed) > MAX_TOKEN_BYTES) {
      return USAT_FAIL(reading->error, USAT_ERROR_LIMIT, "a tag or comment is longer than 1 MB");
    }
  }
  return USAT_OK;
}

UsatStatus adm_read_axml(AdmDocument* document, Source* source, ChunkPlace chunk,
                         UsatError* error) {
  Reading reading = {.document = document,
                     .parser = XML_ParserCreate(NULL),
                     .error = error,
                     .open = {{IN_OTHER, UINT32_MAX}}};
  if (!reading.parser) {
    return USAT_FAIL_MEMORY(error);
  }
  XML_SetUserData(reading.parser, &reading);
  XML_SetElementHandler(reading.parser, on_start, on_end);
  XML_SetCharacterDataHandler(reading.parser, on_text);
  XML_SetStartDoctypeDeclHandler(reading.parser, on_doctype);
  const UsatStatus status = parse(&reading, source, chunk);
  if (status) {
    usat_error_prefix(error, "axml line %lu",
                      (unsigned long)XML_GetCurrentLineNumber(reading.parser));
  }
  XML_ParserFree(reading.parser);
  return status;
}
