// SPDX-License-Identifier: ISC

#include "core/io/layout/formats.h"

#include "core/io/layout/quantity.h"
#include "core/io/layout/words.h"

#include <math.h>
#include <string.h>

enum { TOKEN_SIZE = 128 };

typedef struct {
  UsatImport* import;
  uint32_t line;
  double n_declared; ///< NaN until /dec/speakers
  uint32_t n_entries;
  bool is_in_speakers;
  bool has_other_routing; ///< Some speaker is connected to a port with another number than its own
} Reader;

/** Copy the next word of a line, which is empty at its end or at a comment, and move past it. */
static void take_token(const char** text, char token[TOKEN_SIZE]) {
  const char* at = *text + strspn(*text, " \t");
  size_t length = 0;
  if (*at != '#') {
    for (; *at && *at != '\n' && !usat_is_blank(*at); ++at) {
      if (length < TOKEN_SIZE - 1) {
        token[length++] = *at;
      }
    }
  }
  token[length] = '\0';
  *text = at;
}

static UsatStatus take_number(Reader* reader, const char** text, const char* field,
                              double* number) {
  char token[TOKEN_SIZE];
  take_token(text, token);
  return usat_plain_number(token, number)
             ? USAT_OK
             : USAT_REFUSE(reader->import, reader->line,
                           "the %s \"%.40s\" is not a number; write one in its place", field,
                           token);
}

static bool is_other_port(const char* port, double channel) {
  const char* number = port + strlen(port);
  while (number > port && usat_is_digit(number[-1])) {
    --number;
  }
  double value = 0;
  return usat_plain_number(number, &value) && value != channel;
}

static UsatStatus read_speaker(Reader* reader, const char* text) {
  UsatImport* const import = reader->import;
  char label[TOKEN_SIZE];
  take_token(&text, label);
  UsatEntry entry = {.line = reader->line, .label = label, .channel = ++reader->n_entries};
  UsatStatus status = take_number(reader, &text, "distance", &entry.distance_m);
  status = status ? status : take_number(reader, &text, "azimuth", &entry.azimuth_deg);
  status = status ? status : take_number(reader, &text, "elevation", &entry.elevation_deg);
  // Our export labels an output that has no speaker with minus its channel.
  double number = 0;
  if (status || (usat_plain_number(label, &number) && number == -entry.channel)) {
    return status;
  }
  char port[TOKEN_SIZE];
  take_token(&text, port);
  reader->has_other_routing |= is_other_port(port, entry.channel);
  entry.distance_m *= usat_import_unit_m(import);
  return usat_import_add(import, &entry);
}

static void read_description(UsatLayout* layout, const char* text) {
  char line[2 * sizeof layout->name] = "";
  text += strspn(text, " \t");
  size_t length = strcspn(text, "\n");
  while (length && usat_is_blank(text[length - 1])) {
    --length;
  }
  memcpy(line, text, length < sizeof line ? length : sizeof line - 1);
  usat_copy_line(layout->name, sizeof layout->name, line);
}

static UsatStatus read_line(Reader* reader, const char* text) {
  char command[TOKEN_SIZE];
  take_token(&text, command);
  if (usat_same_word(command, "add_spkr")) {
    return read_speaker(reader, text);
  }
  if (usat_same_word(command, "/dec/speakers")) {
    return take_number(reader, &text, "count of speakers", &reader->n_declared);
  }
  if (usat_same_word(command, "/description")) {
    read_description(&reader->import->layout, text);
  } else if (*command == '/') {
    reader->is_in_speakers = usat_same_word(command, "/speakers/{");
  } else if (*command && reader->is_in_speakers) {
    return USAT_REFUSE(reader->import, reader->line,
                       "\"%.40s\" does not belong among the speakers; start the line with add_spkr",
                       command);
  }
  return USAT_OK;
}

UsatStatus usat_read_ambdec(UsatImport* import, const char* text) {
  Reader reader = {.import = import, .n_declared = NAN};
  for (; *text; text = usat_next_line(text)) {
    ++reader.line;
    const UsatStatus status = read_line(&reader, text);
    if (status) {
      return status;
    }
  }
  const uint32_t n_speakers = reader.n_entries;
  if (reader.is_in_speakers) {
    return USAT_REFUSE(import, reader.line,
                       "the file ends among the speakers; check that it is whole, up to \"/}\"");
  }
  if (!n_speakers) {
    return USAT_REFUSE_KIND(import, USAT_MATRIX_ONLY);
  }
  if (!isnan(reader.n_declared) && reader.n_declared != n_speakers) {
    usat_import_note(import, 0, "/dec/speakers says %g, but %u are listed; used those",
                     reader.n_declared, n_speakers);
  }
  if (reader.has_other_routing) {
    usat_import_note(import, 0,
                     "channels follow the order of the speakers, as AmbDec's outputs do; its JACK "
                     "connections differ from that, so make them in your host");
  }
  return USAT_OK;
}
