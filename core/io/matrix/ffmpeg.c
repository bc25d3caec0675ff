// SPDX-License-Identifier: ISC

// As in "pan=stereo|c0=c0+0.707*c2|c1=c1+0.707*c2". The names that ffmpeg also takes, such as FL,
// mean a place only in the stream that it is given.

#include "core/io/matrix/file.h"

#include "core/base/number.h"
#include "core/io/layout/words.h"

#include <stdlib.h>
#include <string.h>

static const char* skip_space(const char* text) {
  return text + strspn(text, " \t\n");
}

/** Read "c4", and return what follows it or NULL. */
static const char* take_channel(const char* text, size_t* channel) {
  text = skip_space(text);
  if (*text != 'c' || !usat_is_digit(text[1])) {
    return NULL;
  }
  char* end = NULL;
  *channel = strtoul(text + 1, &end, 10);
  return skip_space(end);
}

/** Read a term such as "- 0.5*c4", and return what follows it or NULL. */
static const char* take_term(const char* text, double* gain, size_t* channel) {
  *gain = *text == '-' ? -1 : 1;
  text = skip_space(text + (*text == '-' || *text == '+'));
  if (*text != 'c') {
    const char* const start = text;
    *gain *= usat_strtod(start, &text);
    text = skip_space(text);
    if (text == start || *text++ != '*' || !isfinite(*gain)) {
      return NULL;
    }
  }
  return take_channel(text, channel);
}

/** Read the output that follows the bar at `text`, and move past it. */
static UsatStatus read_output(UsatMatrixFile* file, const char** text) {
  size_t row = 0;
  const char* at = take_channel(*text + 1, &row);
  at = at && *at == '=' ? skip_space(at + 1) : NULL;
  for (bool goes_on = at != NULL; goes_on; goes_on = at && (*at == '+' || *at == '-')) {
    double gain = 0;
    size_t column = 0;
    at = take_term(at, &gain, &column);
    const UsatStatus status =
        at ? usat_matrix_file_set(file, 0, USAT_BAND_HIGH, row, column, gain) : USAT_OK;
    if (status) {
      return status;
    }
  }
  if (!at || !strchr("|,\"'", *at)) {
    return USAT_REFUSE(file->import, 0,
                       "the pan filter cannot be read from \"%.24s\" on; write each output with "
                       "channels by number, as in c0=c0+0.707*c2",
                       *text + 1);
  }
  *text = at;
  return USAT_OK;
}

static const char* find_outputs(const char* text) {
  UsatTokens tokens = {.at = text};
  const char* const bar =
      usat_tokens_find(&tokens, "pan=") ? tokens.at + strcspn(tokens.at, "|,;") : "";
  return *bar == '|' ? bar : NULL;
}

bool usat_is_pan_filter(const char* text) {
  return find_outputs(text) != NULL;
}

UsatStatus usat_read_pan_filter(UsatMatrixFile* file, const char* text) {
  UsatStatus status = USAT_OK;
  for (const char* at = find_outputs(text); !status && *at == '|';) {
    status = read_output(file, &at);
  }
  file->sides[USAT_INPUT].is_open_ended = true;
  return status;
}
