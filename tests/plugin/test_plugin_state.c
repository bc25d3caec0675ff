// SPDX-License-Identifier: ISC

/** Recall. Most states here hold invented matrices, so a plugin that solved would be found out. */

#include "core/io/file.h"
#include "tests/plugin/listen.h"

typedef struct {
  float values[USAT_N_PARAMETERS];
  UsatText state;
  UsatMatrix matrix;
} Project;

static Project invent_project(uint64_t seed) {
  Host* const host = host_new("transcoder-16");
  host_set_formats(host, "ambix2", "custom");
  host->values[USAT_ENERGY] = 7.1f;
  Project project = {0};
  project.matrix = invent_state(host, RING_LAYOUT, seed, &project.state);
  memcpy(project.values, host->values, sizeof project.values);
  host_free(host);
  return project;
}

static void clear_project(Project* project) {
  usat_text_clear(&project->state);
  usat_matrix_clear(&project->matrix);
}

static void assert_saves(Host* host, const UsatText* expected) {
  UsatText state = {0};
  assert_int_equal(host_save(host, &state), LV2_STATE_SUCCESS);
  assert_string_equal(state.bytes, expected->bytes);
  usat_text_clear(&state);
}

static void recall_is_exact_from_the_first_block(void** state) {
  (void)state;
  Project project = invent_project(1);
  Host* const host = open_project("transcoder-16", &project.state, project.values);
  assert_saves(host, &project.state);
  for (unsigned block = 0; block < 200; ++block) {
    assert_plays(host, &project.matrix);
    assert_int_equal(host->status, USAT_PORT_READY);
    if (block % 20 == 0) {
      assert_saves(host, &project.state); // Which also has the worker look at the controls
    }
  }
  assert_int_equal(host->inbox.n_state_changes, 0);
  host_free(host);
  clear_project(&project);
}

static void recall_outlasts_stale_controls(void** state) {
  (void)state;
  Project project = invent_project(1);
  for (unsigned is_running = 0; is_running < 2; ++is_running) {
    Host* const host = host_new("transcoder-16");
    host_set_formats(host, "ambix1", "stereo");
    host_run(host, is_running ? HOST_BLOCK : 0);
    assert_int_equal(host_restore(host, &project.state), LV2_STATE_SUCCESS);
    assert_saves(host, &project.state);
    assert_comes_to_play(host, NULL);

    host_set_values(host, project.values);
    assert_int_equal(host_settle(host), USAT_PORT_READY);
    assert_plays(host, &project.matrix);
    assert_int_equal(host->inbox.n_state_changes, 0);
    host_free(host);
  }
  clear_project(&project);
}

static void recall_replaces_a_matrix_for_the_same_controls(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-16");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT, RING_LAYOUT);
  for (uint64_t seed = 1; seed <= 2; ++seed) {
    Project project = invent_project(seed);
    host_set_values(host, project.values);
    host_settle(host);
    assert_int_equal(host_restore(host, &project.state), LV2_STATE_SUCCESS);
    assert_int_equal(host_settle(host), USAT_PORT_READY);
    assert_plays(host, &project.matrix);
    clear_project(&project);
  }
  host_free(host);
}

static void only_a_real_difference_gives_up_the_recalled_matrix(void** state) {
  (void)state;
  Project project = invent_project(1);
  Host* const host = open_project("transcoder-16", &project.state, project.values);
  host->values[USAT_CROSSOVER] = 120.0f;
  host->values[USAT_IN_ORDER] = 1.0f; // Ambisonics has but one order
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT,
                 "label,azimuth,elevation,distance\n"
                 "a,0,0,3\nb,60,0,3\nc,-60,0,3\nd,140,0,3\ne,-140,0,3\n");
  host_settle(host);
  assert_plays(host, &project.matrix);

  host->values[USAT_ENERGY] = 7.101f;
  assert_comes_to_play(host, RING_LAYOUT);
  host->values[USAT_ENERGY] = project.values[USAT_ENERGY];
  host_settle(host);
  assert_plays(host, &project.matrix);
  host_free(host);
  clear_project(&project);
}

static void the_room_and_the_panner_survive_recall(void** state) {
  (void)state;
  static const char* const names[] = {"transcoder-8", "panner-16"};
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    Host* const host = host_new(names[i]);
    host_set_formats(host, "ambix1", "custom");
    host_send_text(host, USAT_URI_OUTPUT_LAYOUT, ROOM_LAYOUT);
    host->values[USAT_BASS_MANAGEMENT] = host->values[USAT_DUAL_BAND] = 1.0f;
    host->values[USAT_NEAR_FIELD] = 1.0f;
    host->values[USAT_AZIMUTH] = 12.5f;
    host->values[USAT_GAIN] = -3.0f;
    host_send_int(host, USAT_URI_TEST_SPEAKER, 2);
    assert_int_equal(host_settle(host), USAT_PORT_READY);

    Host* const again = reopen(host);
    host_send_int(host, USAT_URI_TEST_SPEAKER, 0); // Which is never recalled as on
    host_settle(host);
    host_reactivate(host);
    fill_with_noise(host, &(uint64_t){1}, 4096);
    fill_with_noise(again, &(uint64_t){1}, 4096);
    host_run(host, 4096);
    host_run(again, 4096);
    assert_same_output(host, again, 4096);
    assert_between(output_peak(again, 3, 4096), 0.001, 1.0);
    host_free(again);
    host_free(host);
  }
}

static void a_save_before_the_first_block_recalls(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-16");
  host_set_formats(host, "ambix1", "5.1");
  Host* const again = reopen(host);
  assert_comes_to_play(again, NULL);
  host_free(again);
  host_free(host);
}

static void a_save_amid_a_change_has_the_change(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-16");
  host_settle(host);
  host_set_formats(host, "ambix3", "custom");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT, RING_LAYOUT);
  host_run(host, 1);
  Host* const again = reopen(host);
  assert_comes_to_play(again, RING_LAYOUT);
  host_free(again);
  host_free(host);
}

static void a_save_after_a_failure_recalls_what_was_playing(void** state) {
  (void)state;
  Project project = invent_project(1);
  Host* const host = open_project("transcoder-16", &project.state, project.values);
  host_set_formats(host, "ambix5", "custom");
  assert_int_equal(host_settle(host), USAT_PORT_TOO_WIDE);
  Host* const again = reopen(host);
  assert_plays(again, &project.matrix);
  assert_int_equal(host_settle(again), USAT_PORT_TOO_WIDE);
  assert_plays(again, &project.matrix);
  host_free(again);
  host_free(host);
  clear_project(&project);
}

static void assert_refused(Host* host, const Project* project, const char* bytes, size_t size,
                           const char* cause) {
  assert_int_not_equal(host_restore_as(host, bytes, size, urid(LV2_ATOM__String)),
                       LV2_STATE_SUCCESS);
  assert_plays(host, &project->matrix);
  assert_int_equal(host->status, USAT_PORT_FAILED);
  assert_contains(usat_text_string(&host->inbox.message), cause);
  assert_true(host_has_logged(host, cause));
  assert_saves(host, &project->state);
}

static void bad_state_is_refused_and_the_sound_goes_on(void** state) {
  (void)state;
  Project project = invent_project(1);
  Project other = invent_project(2);
  Host* const host = open_project("transcoder-16", &project.state, project.values);
  char* const bytes = other.state.bytes;
  assert_refused(host, &project, bytes, other.state.length / 2, "damaged");
  assert_refused(host, &project, bytes, 0, "damaged");
  strstr(bytes, "7.1")[2] = '2';
  assert_refused(host, &project, bytes, other.state.length, "checksum");
  strpbrk(bytes, "123456789")[0] = '9';
  assert_refused(host, &project, bytes, other.state.length, "newer");

  enum { N_RANDOM_BYTES = 2000000 };
  char* const noise = malloc(N_RANDOM_BYTES);
  uint64_t seed = 1;
  for (size_t i = 0; i < N_RANDOM_BYTES; ++i) {
    noise[i] = (char)(int)random_between(&seed, -128.0, 128.0);
  }
  assert_refused(host, &project, noise, N_RANDOM_BYTES, "damaged");
  free(noise);

  assert_int_equal(host_restore(host, &project.state), LV2_STATE_SUCCESS);
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  assert_int_equal(host->inbox.message.length, 0);
  host_free(host);
  clear_project(&other);
  clear_project(&project);
}

static void an_untyped_state_counts_and_an_empty_one_changes_nothing(void** state) {
  (void)state;
  Project project = invent_project(1);
  Host* const host = host_new("transcoder-16");
  host_set_values(host, project.values);
  assert_int_equal(host_restore_as(host, project.state.bytes, project.state.length, 0),
                   LV2_STATE_SUCCESS);
  assert_int_equal(host_restore_as(host, NULL, 0, 0), LV2_STATE_SUCCESS);
  assert_plays(host, &project.matrix);
  host_free(host);
  clear_project(&project);
}

static void a_state_too_wide_for_the_variant_is_not_played(void** state) {
  (void)state;
  Project project = invent_project(1);
  Host* const host = open_project("transcoder-8", &project.state, project.values);
  assert_int_equal(host_settle(host), USAT_PORT_TOO_WIDE);
  assert_plays(host, &(UsatMatrix){0});
  assert_saves(host, &project.state);
  host_free(host);
  clear_project(&project);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(recall_is_exact_from_the_first_block),
      cmocka_unit_test(recall_outlasts_stale_controls),
      cmocka_unit_test(recall_replaces_a_matrix_for_the_same_controls),
      cmocka_unit_test(only_a_real_difference_gives_up_the_recalled_matrix),
      cmocka_unit_test(the_room_and_the_panner_survive_recall),
      cmocka_unit_test(a_save_before_the_first_block_recalls),
      cmocka_unit_test(a_save_amid_a_change_has_the_change),
      cmocka_unit_test(a_save_after_a_failure_recalls_what_was_playing),
      cmocka_unit_test(bad_state_is_refused_and_the_sound_goes_on),
      cmocka_unit_test(an_untyped_state_counts_and_an_empty_one_changes_nothing),
      cmocka_unit_test(a_state_too_wide_for_the_variant_is_not_played),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
