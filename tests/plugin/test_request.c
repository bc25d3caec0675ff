// SPDX-License-Identifier: ISC

/** The edits of a request that has run out of room. */

#include "plugin/request.h"
#include "tests/support/check.h"

static bool add(UsatRequest* request, UsatEditKind kind, const char* text) {
  return usat_request_add_edit(request, &(UsatEdit){kind, text, strlen(text)});
}

static void assert_next(const UsatRequest* request, size_t* offset, UsatEditKind kind,
                        const char* text) {
  UsatEdit edit;
  assert_true(usat_request_next_edit(request, offset, &edit));
  assert_int_equal(edit.kind, kind);
  assert_int_equal(edit.length, strlen(text));
  assert_string_equal(edit.bytes, text);
}

static void an_edit_displaces_only_its_own_kind(void** state) {
  (void)state;
  static UsatRequest request;
  static char large[USAT_REQUEST_EDIT_BYTES * 2 / 3];
  memset(large, 'a', sizeof large - 1);
  assert_true(add(&request, USAT_EDIT_LAYOUT_OPTIONS, "azimuth=cw"));
  assert_true(add(&request, USAT_EDIT_OUTPUT_LAYOUT, large));
  assert_true(add(&request, USAT_EDIT_SOFA_FILE, "ears.sofa"));
  large[0] = 'b';
  assert_true(add(&request, USAT_EDIT_OUTPUT_LAYOUT, large));
  assert_false(request.has_lost_edit);

  // One of another kind is refused, and that is not kept quiet.
  assert_false(add(&request, USAT_EDIT_INPUT_LAYOUT, large));
  assert_true(request.has_lost_edit);

  size_t offset = 0;
  assert_next(&request, &offset, USAT_EDIT_LAYOUT_OPTIONS, "azimuth=cw");
  assert_next(&request, &offset, USAT_EDIT_SOFA_FILE, "ears.sofa");
  assert_next(&request, &offset, USAT_EDIT_OUTPUT_LAYOUT, large);
  assert_int_equal(offset, request.n_edit_bytes);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_edit_displaces_only_its_own_kind),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
