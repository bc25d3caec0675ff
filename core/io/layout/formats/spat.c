// SPDX-License-Identifier: ISC

// Messages such as "/speaker/1/aed -30 0 2" and "/bus/1/speakers/xyz ...". A later one overrides
// an earlier. Azimuths are positive to the right; x points to the right, y to the front and z up.

#include "core/io/layout/formats/formats.h"

#include "core/io/text/quantity.h"
#include "core/io/text/words.h"

#include <math.h>
#include <string.h>

#define ADDRESS_ENDS " \t\n\"\\,;:"

typedef struct {
  char bus[USAT_TOKEN_SIZE];   ///< What stands before "/speaker"
  char index[USAT_TOKEN_SIZE]; ///< After "/speaker/"; empty after "/speakers/"
  char leaf[USAT_TOKEN_SIZE];
  const char* coordinates; ///< A letter for each number of a position; NULL in other messages
} Address;

typedef struct {
  UsatTokens* tokens;
  uint32_t n_listed;                           ///< By the last message that placed all speakers
  double n_declared;                           ///< NaN until /speaker/number
  UsatSpeakerEntry entries[USAT_MAX_CHANNELS]; ///< One has a line once it has a position
  char labels[USAT_MAX_CHANNELS][USAT_LABEL_SIZE];
} Reader;

static const char* coordinates_named(const char* leaf) {
  static const char* const names[][2] = {
      {"aed", "aed"},     {"ade", "ade"}, {"ae", "ae"},     {"ad", "ad"},     {"xyz", "xyz"},
      {"xy", "xy"},       {"az", "a"},    {"azim", "a"},    {"azimuth", "a"}, {"elev", "e"},
      {"elevation", "e"}, {"dist", "d"},  {"distance", "d"}};
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (usat_same_word(leaf, names[i][0])) {
      return names[i][1];
    }
  }
  return NULL;
}

static const char* copy_until(char target[USAT_TOKEN_SIZE], const char* text, const char* ends) {
  size_t length = 0;
  for (; length < USAT_TOKEN_SIZE - 1 && !strchr(ends, text[length]); ++length) {
    target[length] = text[length];
  }
  target[length] = '\0';
  return text + length;
}

/** Move past the next address that speaks of speakers. */
static bool take_address(UsatTokens* tokens, const char* text, Address* address) {
  if (!usat_tokens_find(tokens, "/speaker")) {
    return false;
  }
  *address = (Address){0};
  const char* const end = tokens->at - strlen("/speaker");
  const char* start = end;
  while (start > text && end - start < USAT_TOKEN_SIZE - 1 && !strchr(ADDRESS_ENDS, start[-1])) {
    --start;
  }
  memcpy(address->bus, start, (size_t)(end - start));
  if (*tokens->at == '/') {
    tokens->at = copy_until(address->index, tokens->at + 1, "/" ADDRESS_ENDS);
  } else {
    tokens->at += usat_starts_with(tokens->at, "s/");
  }
  if (*tokens->at == '/') {
    tokens->at = copy_until(address->leaf, tokens->at + 1, ADDRESS_ENDS);
  }
  address->coordinates = coordinates_named(address->leaf);
  return true;
}

static bool find_position(UsatTokens* tokens, const char* text, Address* address) {
  while (take_address(tokens, text, address)) {
    const char* const next = tokens->at + strspn(tokens->at, ADDRESS_ENDS "[");
    if (address->coordinates && *next && !usat_is_letter(*next)) {
      return true;
    }
  }
  return false;
}

static void set_position(UsatTokens* tokens, UsatSpeakerEntry* entry, const char* coordinates,
                         const double* numbers) {
  const double unit_m = tokens->import->options.unit_m;
  entry->line = tokens->line;
  if (*coordinates == 'x') {
    const UsatVector at = {numbers[1], numbers[0], coordinates[2] ? numbers[2] : 0};
    usat_import_place(tokens->import, entry, usat_scaled(at, unit_m));
  }
  for (size_t i = 0; coordinates[i]; ++i) {
    entry->azimuth_deg = coordinates[i] == 'a' ? numbers[i] : entry->azimuth_deg;
    entry->elevation_deg = coordinates[i] == 'e' ? numbers[i] : entry->elevation_deg;
    entry->distance_m = coordinates[i] == 'd' ? numbers[i] * unit_m : entry->distance_m;
  }
}

/** A list or a number of speakers that follows another starts a new setup, if it is of another
 * size. */
static void start_setup(Reader* reader, double n_before, double n_now) {
  bool has_positions = false;
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    has_positions |= reader->entries[i].line > 0;
  }
  if (n_before > 0 && n_now != n_before && has_positions) {
    USAT_NOTE(reader->tokens->import, reader->tokens->line,
              "a setup of %g speakers replaces that of %g above; to use the first, remove this one",
              n_now, n_before);
    *reader = (Reader){.tokens = reader->tokens, .n_declared = NAN};
  }
}

/** `index` counts from 1, and is 0 in a message for all speakers. */
static void read_positions(Reader* reader, const Address* address, uint32_t index) {
  UsatTokens* const tokens = reader->tokens;
  const uint32_t n_each = (uint32_t)strlen(address->coordinates);
  UsatNumberList list;
  usat_tokens_list(tokens, &list);
  const uint32_t n_speakers = list.n / n_each;
  if (!n_speakers || list.n % n_each || n_speakers > (index ? 1 : USAT_MAX_CHANNELS)) {
    USAT_REFUSE(tokens->import, tokens->line,
                "%s has %u numbers; give %u for each speaker, for %u speakers at most",
                address->leaf, list.n, n_each, USAT_MAX_CHANNELS);
    return;
  }
  if (!index && strpbrk(address->coordinates, "ax")) {
    if (n_speakers == reader->n_listed) {
      USAT_NOTE(tokens->import, tokens->line, "these positions replace those above");
    }
    start_setup(reader, reader->n_listed, n_speakers);
    reader->n_listed = n_speakers;
  }
  for (uint32_t i = 0; i < n_speakers; ++i) {
    set_position(tokens, &reader->entries[index ? index - 1 : i], address->coordinates,
                 list.at + i * n_each);
  }
}

static double read_number(UsatTokens* tokens, const char* name) {
  UsatNumberList list;
  usat_tokens_list(tokens, &list);
  if (!list.n) {
    USAT_REFUSE(tokens->import, tokens->line, "the %s is missing; write a number", name);
  }
  return list.n ? list.at[0] : 0;
}

static void read_property(Reader* reader, const char* leaf, uint32_t index) {
  UsatTokens* const tokens = reader->tokens;
  UsatSpeakerEntry* const entry = &reader->entries[index];
  if (usat_word_in(leaf, "name label")) {
    char label[USAT_TOKEN_SIZE];
    const char* const value = tokens->at + (*tokens->at == '"'); // Past a key's closing quote
    copy_until(label, value + strspn(value, " \t:\\\""), "\n\"\\,;");
    usat_tokens_rest(&(UsatTokens){.at = label}, reader->labels[index], USAT_LABEL_SIZE);
  } else if (!strcmp(leaf, "gain/db")) {
    entry->trim_db = read_number(tokens, "gain");
  } else if (!strcmp(leaf, "delay")) {
    entry->delay_ms = read_number(tokens, leaf);
  } else if (!strcmp(leaf, "mute")) {
    entry->is_muted = read_number(tokens, leaf) != 0;
  }
}

static void read_message(Reader* reader, const Address* address) {
  double index = 0;
  const bool is_numbered =
      usat_plain_number(address->index, &index) && index >= 1 && index <= USAT_MAX_CHANNELS;
  if (usat_same_word(address->index, "number")) {
    const double n_declared = read_number(reader->tokens, "number of speakers");
    start_setup(reader, reader->n_declared, n_declared);
    reader->n_declared = n_declared;
  } else if (address->coordinates && (is_numbered || !*address->index)) {
    read_positions(reader, address, is_numbered ? (uint32_t)index : 0);
  } else if (address->coordinates) {
    USAT_REFUSE(reader->tokens->import, reader->tokens->line,
                "there is no speaker \"%.40s\"; give each a number from 1 to %u", address->index,
                USAT_MAX_CHANNELS);
  } else if (is_numbered) {
    read_property(reader, address->leaf, (uint32_t)index - 1);
  }
}

bool usat_is_spat(const char* text) {
  Address address;
  return find_position(&(UsatTokens){.at = text}, text, &address);
}

void usat_read_spat(UsatTokens* tokens) {
  UsatImport* const import = tokens->import;
  const char* const text = tokens->at;
  Address first;
  find_position(&(UsatTokens){.at = text}, text, &first);
  import->azimuth_sense = -USAT_AXIS_LEFT;
  Reader reader = {.tokens = tokens, .n_declared = NAN};
  bool has_other_bus = false;
  for (Address address; !import->status && take_address(tokens, text, &address);) {
    if (!strcmp(address.bus, first.bus)) {
      read_message(&reader, &address);
    } else if (address.coordinates && !has_other_bus) {
      has_other_bus = true;
      USAT_NOTE(import, tokens->line,
                "ignored the speakers of \"%.40s\"; used those of \"%.40s\", which come first",
                address.bus, first.bus);
    }
  }
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    reader.entries[i].channel = i + 1;
    reader.entries[i].label = reader.labels[i];
    if (reader.entries[i].line) {
      usat_import_add_speaker(import, &reader.entries[i]);
    }
  }
  if (!isnan(reader.n_declared) && reader.n_declared != import->layout.n_speakers) {
    USAT_NOTE(import, 0, "/speaker/number says %g, but %u have a position; used those",
              reader.n_declared, import->layout.n_speakers);
  }
}
