// SPDX-License-Identifier: ISC

#include "cli/sound/header/axml.h"

#include "cli/sound/adm.h"
#include "core/base/number.h"

#include <expat.h>
#include <stdlib.h>

/** A channel that passes nothing above this is an LFE. */
#define MAX_LFE_HZ 200.0

enum { X, Y, Z, AZIMUTH, ELEVATION, ORDER, DEGREE, LOW_PASS, N_NUMBERS };

/** What an audioChannelFormat has said so far. */
typedef struct {
  double numbers[N_NUMBERS]; ///< NaN until they are given
  char label[USAT_NAME_SIZE];
  UsatConvention convention;
  uint32_t n_blocks;
} Definition;

typedef struct {
  XML_Parser parser;
  Declaration* declaration;
  const uint32_t* track_ids;
  uint32_t channel_ids[USAT_MAX_CHANNELS];
  bool has_channel_ids; ///< The first pass finds them, and the second their definitions
  uint32_t stream_id;   ///< Of the audioStreamFormat that is open, or 0
  uint32_t channel_id;  ///< Of the audioChannelFormat that is open, or 0
  Definition definition;
  double* number; ///< What the open element's text is, or NULL
  char text[USAT_NAME_SIZE];
  size_t text_length;
} Reading;

uint32_t adm_id_parse(const char* text) {
  text += strspn(text, " \t\r\n");
  char digits[9] = "";
  if (strlen(text) >= strlen("AC_00010001") && text[2] == '_') {
    memcpy(digits, text + 3, 8);
  }
  return strspn(digits, "0123456789abcdefABCDEF") == 8 ? (uint32_t)strtoul(digits, NULL, 16) : 0;
}

static const char* without_prefix(const char* name) {
  const char* const colon = strrchr(name, ':');
  return colon ? colon + 1 : name;
}

static const char* attribute(const char** attributes, const char* name) {
  while (*attributes && strcmp(attributes[0], name) != 0) {
    attributes += 2;
  }
  return *attributes ? attributes[1] : "";
}

static double* number_named(Definition* definition, const char* name) {
  static const char* const names[N_NUMBERS] = {"X",         "Y",     "Z",      "azimuth",
                                               "elevation", "order", "degree", "lowPass"};
  for (size_t i = 0; i < N_NUMBERS; ++i) {
    if (!strcmp(name, names[i])) {
      return &definition->numbers[i];
    }
  }
  return NULL;
}

static void open_element(void* context, const char* name, const char** attributes) {
  Reading* const reading = context;
  Definition* const definition = &reading->definition;
  name = without_prefix(name);
  reading->text_length = 0;
  reading->number = definition->n_blocks == 1 ? number_named(definition, name) : NULL;
  if (!strcmp(name, "audioStreamFormat")) {
    reading->stream_id = adm_id_parse(attribute(attributes, "audioStreamFormatID"));
  } else if (!strcmp(name, "audioChannelFormat")) {
    reading->channel_id = adm_id_parse(attribute(attributes, "audioChannelFormatID"));
    *definition = (Definition){.numbers = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN}};
  } else if (!strcmp(name, "audioBlockFormat")) {
    ++definition->n_blocks;
  } else if (!strcmp(name, "frequency")) {
    reading->number = number_named(definition, attribute(attributes, "typeDefinition"));
  } else if (!strcmp(name, "position") && definition->n_blocks == 1 &&
             !*attribute(attributes, "bound")) {
    reading->number = number_named(definition, attribute(attributes, "coordinate"));
  }
}

static void add_text(void* context, const char* text, int length) {
  Reading* const reading = context;
  for (int i = 0; i < length && reading->text_length + 1 < sizeof reading->text; ++i) {
    if ((unsigned char)text[i] > ' ') {
      reading->text[reading->text_length++] = text[i];
    }
  }
}

/** A label of BS.2051, such as "U+030". */
static bool declare_by_system(Declaration* declaration, uint32_t channel, const char* label) {
  static const struct {
    const char* layer;
    double elevation_deg;
  } layers[] = {{"M", 0}, {"U", 30}, {"UH", 45}, {"T", 90}, {"B", -30}};
  const size_t length = strcspn(label, "+-");
  double azimuth_deg = 0.0;
  for (size_t i = 0; i < USAT_COUNT(layers); ++i) {
    if (length == strlen(layers[i].layer) && !strncmp(label, layers[i].layer, length) &&
        usat_parse_number(label + length, &azimuth_deg)) {
      declare_direction(declaration, channel, azimuth_deg, layers[i].elevation_deg);
      return true;
    }
  }
  return false;
}

/** Cartesian positions are places in a cube, and no true directions, so a label says more. */
static void declare_speaker(Declaration* declaration, uint32_t channel,
                            const Definition* definition) {
  const double* const numbers = definition->numbers;
  const char* label = without_prefix(definition->label);
  label += strncmp(label, "RC_", 3) ? 0 : 3; // As in Dolby Atmos masters
  Position position = N_POSITIONS;
  position_find(label, &position);
  if (numbers[LOW_PASS] <= MAX_LFE_HZ && !position_is_lfe(position)) {
    position = POSITION_LFE;
  }
  if (!isnan(numbers[AZIMUTH]) && !position_is_lfe(position)) {
    declare_direction(declaration, channel, numbers[AZIMUTH],
                      isnan(numbers[ELEVATION]) ? 0.0 : numbers[ELEVATION]);
  } else if (position != N_POSITIONS) {
    declaration->channels[channel] = (Channel){.role = ROLE_POSITION, .index = position};
  } else if (!declare_by_system(declaration, channel, label) && !isnan(numbers[X] + numbers[Y])) {
    const UsatVector vector = {numbers[Y], -numbers[X], isnan(numbers[Z]) ? 0.0 : numbers[Z]};
    declare_direction(declaration, channel, usat_azimuth_deg(vector), usat_elevation_deg(vector));
  }
}

static void declare_definition(Reading* reading) {
  const Definition* const definition = &reading->definition;
  const double order = definition->numbers[ORDER];
  const double degree = definition->numbers[DEGREE];
  for (uint32_t i = 0; i < reading->declaration->n_channels; ++i) {
    if (reading->channel_ids[i] != reading->channel_id) {
      continue;
    }
    if (reading->channel_id >> 16U == ADM_SPEAKERS) {
      declare_speaker(reading->declaration, i, definition);
    } else if (order <= USAT_MAX_ORDER && fabs(degree) <= order) {
      declare_component(reading->declaration, i, definition->convention,
                        (uint32_t)(order * order + order + degree));
    }
  }
}

static void close_element(void* context, const char* name) {
  Reading* const reading = context;
  Definition* const definition = &reading->definition;
  name = without_prefix(name);
  reading->text[reading->text_length] = '\0';
  double number = 0.0;
  if (reading->number && usat_parse_number(reading->text, &number)) {
    *reading->number = number;
  } else if (!strcmp(name, "speakerLabel") && !definition->label[0]) {
    memcpy(definition->label, reading->text, sizeof definition->label);
  } else if (!strcmp(name, "normalization") && strcmp(reading->text, "SN3D") != 0) {
    definition->convention =
        strcmp(reading->text, "N3D") ? USAT_CONVENTION_FUMA : USAT_CONVENTION_N3D;
  } else if (!strcmp(name, "audioChannelFormat") && reading->has_channel_ids &&
             reading->channel_id) {
    declare_definition(reading);
  } else if (!strcmp(name, "audioStreamFormat")) {
    reading->stream_id = 0;
  } else if (!strcmp(name, "audioChannelFormatIDRef") && reading->stream_id) {
    // A track format shares its number with its stream format.
    for (uint32_t i = 0; i < reading->declaration->n_channels; ++i) {
      if (reading->track_ids[i] == reading->stream_id) {
        reading->channel_ids[i] = adm_id_parse(reading->text);
      }
    }
  }
  reading->number = NULL;
}

/** ADM has no use for a document type, whose entities could make a small file a huge one. */
static void stop_at_doctype(void* context, const char* name, const char* system_id,
                            const char* public_id, int has_subset) {
  (void)name, (void)system_id, (void)public_id, (void)has_subset;
  XML_StopParser(((Reading*)context)->parser, XML_FALSE);
}

void axml_declare(Bytes xml, const uint32_t* ids, Declaration* declaration) {
  Reading reading = {.declaration = declaration, .track_ids = ids};
  memcpy(reading.channel_ids, ids, declaration->n_channels * sizeof *ids);
  for (int pass = 0; pass < 2 && (reading.parser = XML_ParserCreate(NULL)); ++pass) {
    reading.has_channel_ids = pass;
    XML_SetUserData(reading.parser, &reading);
    XML_SetElementHandler(reading.parser, open_element, close_element);
    XML_SetCharacterDataHandler(reading.parser, add_text);
    XML_SetStartDoctypeDeclHandler(reading.parser, stop_at_doctype);
    // What comes before a fault counts: the chunk often ends in NULs.
    XML_Parse(reading.parser, (const char*)xml.data, (int)xml.size, XML_TRUE);
    XML_ParserFree(reading.parser);
  }
}
