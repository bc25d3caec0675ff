// SPDX-License-Identifier: ISC

#include "tests/layout/cases.h"

#include "tests/support/check.h"

static double tidy(double value) {
  return round(value * 100) / 100 + 0.0;
}

static void describe(const UsatLayout* layout, UsatText* text) {
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    usat_text_printf(text, "%s%u:", i ? " " : "", speaker->channel);
    if (speaker->is_lfe) {
      usat_text_printf(text, "lfe");
    } else {
      usat_text_printf(text, "%g/%g", tidy(speaker->azimuth_deg), tidy(speaker->elevation_deg));
    }
    usat_text_printf(text, "/%g", tidy(speaker->distance_m));
    if (speaker->trim_db != 0) {
      usat_text_printf(text, "/%gdB", tidy(speaker->trim_db));
    }
    if (speaker->delay_ms != 0) {
      usat_text_printf(text, "/%gms", tidy(speaker->delay_ms));
    }
    usat_text_printf(text, "%s%s%s", speaker->is_inverted ? "/invert" : "",
                     speaker->is_muted ? "/mute" : "", speaker->is_solo ? "/solo" : "");
  }
}

/** Prints what differs, so that one run shows every case that fails. */
static bool holds(const Case* expected, size_t length) {
  UsatLayout layout = {0};
  UsatText notes = {0};
  UsatText found = {0};
  UsatError error = {""};
  const UsatStatus status = usat_layout_read(expected->text, length, "room.txt", expected->options,
                                             &layout, &notes, NULL, &error);
  describe(&layout, &found);
  const char* const said = status ? error.message : usat_text_string(&notes);
  const bool is_right =
      !status == (expected->speakers != NULL) &&
      !strcmp(usat_text_string(&found), status ? "" : expected->speakers) &&
      (expected->message ? strstr(said, expected->message) && strstr(said, "room.txt: ") == said
                         : !*said);
  if (!is_right) {
    print_error("%.400s\n", expected->text);
    print_error("wanted %s, \"%s\"\n", expected->speakers ? expected->speakers : "a refusal",
                expected->message ? expected->message : "");
    print_error("found  %s, \"%s\"\n\n", usat_text_string(&found), said);
  }
  usat_text_clear(&notes);
  usat_text_clear(&found);
  return is_right;
}

void check_bytes(const Case* expected, size_t length) {
  assert_true(holds(expected, length));
}

void check_cases(const Case* cases, size_t n_cases) {
  size_t n_failed = 0;
  for (size_t i = 0; i < n_cases; ++i) {
    n_failed += !holds(&cases[i], strlen(cases[i].text));
  }
  assert_int_equal(n_failed, 0);
}

UsatLayout read_layout(const char* text) {
  UsatLayout layout;
  UsatError error;
  assert_ok(
      usat_layout_read(text, strlen(text), "rooms/hall.txt", NULL, &layout, NULL, NULL, &error),
      error);
  return layout;
}
