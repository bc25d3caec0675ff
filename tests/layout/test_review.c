// SPDX-License-Identifier: ISC

#include "core/io/layout/reader.h"
#include "tests/support/check.h"

typedef struct {
  UsatReview review;
  UsatError error;
} Fixture;

static int set_up(void** state) {
  *state = calloc(1, sizeof(Fixture));
  return *state == NULL;
}

static int tear_down(void** state) {
  usat_review_clear(&((Fixture*)*state)->review);
  free(*state);
  return 0;
}

static void assert_plain(const char* text) {
  if (strstr(text, "option") || strchr(text, '=') || strstr(text, "room.csv")) {
    fail_with("\"%s\" is not in plain words", text);
  }
}

/** Returns whether the text was read. Whatever is said about it must suit a dialog. */
static bool review(Fixture* fixture, const char* text, const char* options) {
  UsatReview* const found = &fixture->review;
  usat_review_clear(found);
  const bool is_read = !usat_layout_read(text, strlen(text), "room.csv", options, &found->layout,
                                         &found->notes, found, &fixture->error);
  assert_int_equal(is_read, found->layout.n_speakers > 0);
  assert_plain(is_read ? "" : fixture->error.message);
  assert_plain(usat_text_string(&found->notes));
  for (uint32_t i = 0; i < USAT_N_IMPORT_OPTIONS; ++i) {
    assert_plain(found->questions[i].reason);
  }
  return is_read;
}

/** The question on the option with this key, or NULL. There must be no other. */
static const UsatQuestion* only_question(const UsatReview* found, const char* key) {
  const UsatQuestion* question = NULL;
  for (UsatImportOptionId id = 0; id < USAT_N_IMPORT_OPTIONS; ++id) {
    if (*found->questions[id].reason) {
      assert_string_equal(usat_import_option(id)->key, key ? key : "none");
      question = &found->questions[id];
    }
  }
  return question;
}

static void only_what_is_in_doubt_is_asked(void** state) {
  static const struct {
    const char* text;
    const char* key; ///< NULL if nothing is in doubt
    const char* assumed;
    const char* answer;
  } cases[] = {
      {"az,el,r\n30,0,2\n-30,0,2\n", NULL, NULL, NULL},
      {"name,x,y\nL,-1,2\nR,1,2\n", NULL, NULL, NULL},
      {"30 0 2\n-30 0 2\n", "columns", "azimuth,elevation,distance", "columns=azimuth,elevation,-"},
      {"x,y\n1,1\n1,-1\n", "front", "x", "front=y"},
      {"az,el\n0.5,0\n-2,0\n", "angle_unit", "rad", "angle_unit=deg"},
      {"name,az,el\nL,-30,0\nR,30,0\n", "clockwise", "yes", "clockwise=no"},
      {"All in cm\naz,el,r\n0,0,200\n", "unit", "cm", "unit=mm"},
      {"az,el,r\n0,0,200\n", "unit", "", "unit=cm"},
      {"name,az,el\nC,0,0\nSub,9,0\n", "lfe", "2", "lfe=none"},
      {"az,el\n0,0\n0,0\n", "lfe", "none", "lfe=2"},
      {"Angle A,Angle B,el\n-30,30,0\n9,-9,0\n", "azimuth_column", "", "azimuth_column=2"},
  };
  Fixture* const fixture = *state;
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    review(fixture, cases[i].text, NULL);
    const UsatQuestion* const question = only_question(&fixture->review, cases[i].key);
    if (cases[i].key) {
      assert_non_null(question);
      assert_string_equal(question->assumed, cases[i].assumed);
      assert_true(review(fixture, cases[i].text, cases[i].answer));
      assert_null(only_question(&fixture->review, NULL));
    }
  }
}

static void the_table_is_shown_even_if_it_is_refused(void** state) {
  Fixture* const fixture = *state;
  const UsatReview* const table = &fixture->review;
  assert_false(review(fixture, "Hall\nName;Azimut;Aim\nSüd;180;3\n# moved\nOst;9O;4\n", NULL));
  assert_false(table->needs_answer);
  assert_int_equal(table->doubted_columns, 1U << 1U);
  assert_int_equal(table->n_columns, 3);
  assert_int_equal(table->n_rows, 3);
  assert_string_equal(table->cells[0][1], "Azimut");
  assert_string_equal(table->cells[1][0], "Süd");
  assert_string_equal(table->cells[2][1], "9O");
  assert_string_equal(table->roles[0]->value, "label");
  assert_string_equal(table->roles[1]->value, "azimuth");
  assert_ptr_equal(table->roles[2], usat_layout_role(0));

  assert_false(review(fixture, "2.5 30 0\n3 -110 15\n", NULL));
  assert_true(table->needs_answer);
  assert_false(table->has_headings);
  assert_int_equal(table->n_columns, 3);
  assert_true(review(fixture, "<layout><speaker/></layout>", NULL));

  assert_int_equal(table->n_columns, 0);
}

static void every_role_and_answer_is_taken(void** state) {
  Fixture* const fixture = *state;
  UsatText options = {0};
  for (size_t i = 0; usat_layout_role(i); ++i) {
    usat_text_printf(&options, "columns=%s", usat_layout_role(i)->value);
    review(fixture, "30\n-30\n", options.bytes);
    assert_ptr_equal(fixture->review.roles[0], usat_layout_role(i));
    usat_text_clear(&options);
  }
  for (UsatImportOptionId i = 0; i < USAT_OPTION_GAINS; ++i) {
    const UsatImportOption* const option = usat_import_option(i);
    for (const UsatImportAnswer* answer = option->answers; answer && answer->label; ++answer) {
      usat_text_printf(&options, "%s=%s", option->key, answer->value);
      if (!review(fixture, "az\n3\n", options.bytes)) {
        fail_with("%s: %s", options.bytes, fixture->error.message);
      }
      usat_text_clear(&options);
    }
  }
  assert_false(review(fixture, "az\n30\n", "lfe=four"));
  assert_non_null(only_question(&fixture->review, "lfe"));
}

static void lengths_are_read_as_people_type_them(void** state) {
  (void)state;
  static const struct {
    const char* text;
    double length_m;
  } cases[] = {
      {"1.8", 1.8}, {"180cm", 1.8}, {" 1,8 m ", 1.8}, {"1800 mm", 1.8}, {"5' 11\"", 1.8034}};
  double length_m = 0;
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    assert_true(usat_length_parse(cases[i].text, &length_m));
    assert_near(length_m, cases[i].length_m, 1e-9);
  }
  assert_false(usat_length_parse("30 deg", &length_m));
  assert_false(usat_length_parse("2 left", &length_m));
  assert_false(usat_length_parse("", &length_m));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(only_what_is_in_doubt_is_asked),
      cmocka_unit_test(the_table_is_shown_even_if_it_is_refused),
      cmocka_unit_test(every_role_and_answer_is_taken),
      cmocka_unit_test(lengths_are_read_as_people_type_them),
  };
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
