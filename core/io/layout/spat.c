// SPDX-License-Identifier: ISC

// Messages such as "/speaker/1/aed -30 0 2" and "/bus/1/speakers/xyz ...". A later one overrides
// an earlier. Azimuths are positive to the right; x points to the right, y to the front and z up.

#include "core/io/layout/formats.h"

#include "core/io/layout/quantity.h"
#include "core/io/layout/tokens.h"
#include "core/io/layout/words.h"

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
  UsatTokens tokens;
  double n_declared;                    ///< NaN until /speaker/number
  UsatEntry entries[USAT_MAX_CHANNELS]; ///< One has a line once it has a position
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

static UsatStatus set_position(Reader* reader, UsatEntry* entry, const char* coordinates,
                               const double* numbers) {
  UsatImport* const import = reader->tokens.import;
  const double unit_m = usat_import_unit_m(import);
  entry->line = reader->tokens.line;
  if (*coordinates == 'x') {
    const UsatVector at = {numbers[1], numbers[0], coordinates[2] ? numbers[2] : 0};
    return usat_import_place(import, entry, usat_scaled(at, unit_m));
  }
  for (size_t i = 0; coordinates[i]; ++i) {
    entry->azimuth_deg = coordinates[i] == 'a' ? numbers[i] : entry->azimuth_deg;
    entry->elevation_deg = coordinates[i] == 'e' ? numbers[i] : entry->elevation_deg;
    entry->distance_m = coordinates[i] == 'd' ? numbers[i] * unit_m : entry->distance_m;
  }
  return USAT_OK;
}

/** `index` counts from 1, and is 0 in a message for all speakers. */
static UsatStatus read_positions(Reader* reader, const Address* address, uint32_t index) {
  UsatTokens* const tokens = &reader->tokens;
  const uint32_t n_each = (uint32_t)strlen(address->coordinates);
  UsatList list;
  UsatStatus status = usat_tokens_list(tokens, &list);
  const bool fits = index ? list.n == n_each
                          : list.n && list.n % n_each == 0 && list.n <= n_each * USAT_MAX_CHANNELS;
  if (!status && !fits) {
    status = USAT_REFUSE(tokens->import, tokens->line,
                         "%s has %u numbers; give %u for each speaker, for %u speakers at most",
                         address->leaf, list.n, n_each, USAT_MAX_CHANNELS);
  }
  for (uint32_t i = 0; !status && i < list.n / n_each; ++i) {
    status = set_position(reader, &reader->entries[index ? index - 1 : i], address->coordinates,
                          list.at + i * n_each);
  }
  return status;
}

static UsatStatus read_number(UsatTokens* tokens, const char* name, double* number) {
  UsatList list;
  const UsatStatus status = usat_tokens_list(tokens, &list);
  *number = list.n ? list.at[0] : 0;
  return status || list.n
             ? status
             : USAT_REFUSE(tokens->import, tokens->line, "the %s is missing; write a number", name);
}

static UsatStatus read_property(Reader* reader, const char* leaf, uint32_t index) {
  UsatTokens* const tokens = &reader->tokens;
  UsatEntry* const entry = &reader->entries[index];
  double number = 0;
  UsatStatus status = USAT_OK;
  if (usat_word_in(leaf, "name label")) {
    char label[USAT_TOKEN_SIZE];
    const char* const value = tokens->at + (*tokens->at == '"'); // Past a key's closing quote
    copy_until(label, value + strspn(value, " \t:\\\""), "\n\"\\,;");
    usat_tokens_rest(&(UsatTokens){.at = label}, reader->labels[index], USAT_LABEL_SIZE);
  } else if (usat_word_in(leaf, "gain/db")) {
    status = read_number(tokens, "gain", &entry->trim_db);
  } else if (usat_word_in(leaf, "mute delay")) {
    status = read_number(tokens, leaf, &number);
    *(*leaf == 'm' ? &entry->is_muted : &entry->has_delay) = number != 0;
  }
  return status;
}

static UsatStatus read_message(Reader* reader, const Address* address) {
  UsatTokens* const tokens = &reader->tokens;
  double index = 0;
  if (usat_same_word(address->index, "number")) {
    return read_number(tokens, "number of speakers", &reader->n_declared);
  }
  if (!*address->index) {
    return address->coordinates ? read_positions(reader, address, 0) : USAT_OK;
  }
  if (!usat_plain_number(address->index, &index) || index < 1 || index > USAT_MAX_CHANNELS) {
    return address->coordinates
               ? USAT_REFUSE(tokens->import, tokens->line,
                             "there is no speaker \"%.40s\"; give each a number from 1 to %u",
                             address->index, USAT_MAX_CHANNELS)
               : USAT_OK;
  }
  return address->coordinates ? read_positions(reader, address, (uint32_t)index)
                              : read_property(reader, address->leaf, (uint32_t)index - 1);
}

static UsatStatus add_speakers(Reader* reader) {
  UsatImport* const import = reader->tokens.import;
  UsatStatus status = USAT_OK;
  for (uint32_t i = 0; !status && i < USAT_MAX_CHANNELS; ++i) {
    UsatEntry* const entry = &reader->entries[i];
    entry->channel = i + 1;
    entry->label = reader->labels[i];
    status = entry->line ? usat_import_add(import, entry) : USAT_OK;
  }
  if (!isnan(reader->n_declared) && reader->n_declared != import->layout.n_speakers) {
    usat_import_note(import, 0, "/speaker/number says %g, but %u have a position; used those",
                     reader->n_declared, import->layout.n_speakers);
  }
  return status;
}

bool usat_is_spat(const char* text) {
  Address address;
  return find_position(&(UsatTokens){.at = text}, text, &address);
}

UsatStatus usat_read_spat(UsatImport* import, const char* text) {
  Address first;
  find_position(&(UsatTokens){.at = text}, text, &first);
  import->azimuth_way = -USAT_WAY_LEFT;
  Reader reader = {.tokens = {.import = import, .at = text}, .n_declared = NAN};
  bool has_other_bus = false;
  UsatStatus status = USAT_OK;
  for (Address address; !status && take_address(&reader.tokens, text, &address);) {
    if (!strcmp(address.bus, first.bus)) {
      status = read_message(&reader, &address);
    } else if (address.coordinates && !has_other_bus) {
      has_other_bus = true;
      usat_import_note(
          import, reader.tokens.line,
          "ignored the speakers of \"%.40s\"; used those of \"%.40s\", which come first",
          address.bus, first.bus);
    }
  }
  return status ? status : add_speakers(&reader);
}
