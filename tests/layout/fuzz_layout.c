// SPDX-License-Identifier: ISC

// Any bytes give a valid layout that survives every export, or a message; and a review agrees.
// Options follow a "@@".

#include "core/io/export/export.h"
#include "core/io/layout/reader.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void require(bool condition) {
  if (!condition) {
    abort();
  }
}

static void check_round_trip(const UsatLayoutExport* format, const UsatLayout* layout) {
  UsatText text = {0};
  UsatLayout copy;
  require(!format->write(layout, &text, NULL));
  require(!usat_layout_read(text.bytes, text.length, "copy", NULL, &copy, NULL, NULL, NULL));
  require(usat_layout_same_geometry(layout, &copy));
  for (uint32_t i = 0; i < copy.n_speakers; ++i) {
    require(copy.speakers[i].delay_ms == layout->speakers[i].delay_ms &&
            copy.speakers[i].is_inverted == layout->speakers[i].is_inverted);
  }
  usat_text_clear(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  UsatText input = {0};
  usat_text_append(&input, (const char*)data, size);
  const char* const mark = strstr(input.bytes, "@@");

  const size_t length = mark ? (size_t)(mark - input.bytes) : size;
  const char* const options = mark ? mark + 2 : NULL;

  UsatLayout layout;
  UsatText notes = {0};
  UsatError error = {""};
  const UsatStatus status =
      usat_layout_read(input.bytes, length, "fuzz", options, &layout, &notes, NULL, &error);
  if (size % 4 == 0) { // It takes as long again
    UsatReview review = {0};
    require(usat_layout_read(input.bytes, length, "fuzz", options, &review.layout, &review.notes,
                             &review, NULL) == status);
    require(status || usat_layout_equals(&review.layout, &layout));
    usat_review_clear(&review);
  }
  if (status) {
    require(strlen(error.message) > strlen("fuzz: "));
  } else {
    for (size_t i = 0; usat_layout_export(i); ++i) {
      check_round_trip(usat_layout_export(i), &layout);
    }
  }
  usat_text_clear(&notes);
  usat_text_clear(&input);
  return 0;
}
