// SPDX-License-Identifier: ISC

/** A live host is never held up. The guard fails any block here that waits unless it may. */

#include "tests/plugin/listen.h"

#include <lv2/instance-access/instance-access.h>
#include <lv2/worker/worker.h>

#include <sched.h>

enum { SKIPPED = 77 }; ///< As CTest is told

/** Ask for a solve that is far longer than a block, and run the first block. */
static void assert_starts_silent_at_once(Host* host) {
  host_set_formats(host, "ambix5", "22.2");
  host->may_wait = false;
  fill_with(host, 0.05f, HOST_BLOCK);
  host_run(host, HOST_BLOCK);
  assert_int_equal(host->status, USAT_PORT_SOLVING);
  assert_near(output_peak(host, 0, HOST_BLOCK), 0.0, 0.0);
}

static void assert_fades_in(Host* host) {
  float last = 0.0f;
  for (unsigned n_ticks = 0, n_ready = 0; n_ready < 20;
       n_ready += host->status == USAT_PORT_READY) {
    host_tick(host, &n_ticks);
    for (uint32_t frame = 0; frame < HOST_BLOCK; ++frame) {
      assert_near(host->outputs[0][frame], last, 0.001);
      last = host->outputs[0][frame];
    }
  }
  assert_comes_to_play(host, NULL);
}

static bool set_policy(int policy) {
  const struct sched_param priority = {sched_get_priority_min(policy)};
  return !pthread_setschedparam(pthread_self(), policy, &priority);
}

/** It takes root, or an rtprio limit. */
static bool has_sched_fifo(void) {
  return set_policy(SCHED_FIFO) && set_policy(SCHED_OTHER);
}

static void skip_without_sched_fifo(void) {
  if (!has_sched_fifo()) {
    skip();
  }
}

static void the_first_block_does_not_wait_under_sched_fifo(void** state) {
  (void)state;
  skip_without_sched_fifo();
  assert_true(set_policy(SCHED_FIFO));
  Host* const host = host_new("transcoder-36");
  assert_starts_silent_at_once(host);
  assert_true(set_policy(SCHED_OTHER));
  assert_fades_in(host);
  host_free(host);
}

/** Ardour's threads keep their priority while it exports. */
static void an_export_waits_under_sched_fifo(void** state) {
  (void)state;
  skip_without_sched_fifo();
  Host* const host =
      host_new_with("transcoder-8", (HostOptions){.extra_feature = LV2_INSTANCE_ACCESS_URI});
  host_set_formats(host, "ambix1", "5.1");
  host->values[USAT_FREEWHEEL] = 1.0f;
  UsatMatrix matrix = expected_matrix(host, NULL);
  assert_true(set_policy(SCHED_FIFO));
  assert_plays(host, &matrix);
  assert_true(set_policy(SCHED_OTHER));
  usat_matrix_clear(&matrix);
  host_free(host);
}

static void the_first_block_does_not_wait_in_a_host_with_live_features(void** state) {
  (void)state;
  static const char* const features[] = {LV2_WORKER__schedule, LV2_INSTANCE_ACCESS_URI};
  for (size_t i = 0; i < USAT_COUNT(features); ++i) {
    Host* const host = host_new_with("transcoder-36", (HostOptions){.extra_feature = features[i]});
    assert_starts_silent_at_once(host);
    host_free(host);
  }
}

static void a_live_host_fades_in_after_activating_with_new_controls(void** state) {
  (void)state;
  Host* const host =
      host_new_with("transcoder-36", (HostOptions){.extra_feature = LV2_WORKER__schedule});
  host_settle(host);
  host_reactivate(host);
  assert_starts_silent_at_once(host);
  assert_fades_in(host);
  host_free(host);
}

static void a_renderer_is_right_at_once_after_activating_with_new_controls(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_settle(host);
  host_reactivate(host);
  host_set_formats(host, "ambix1", "5.1");
  UsatMatrix matrix = expected_matrix(host, NULL);
  assert_plays(host, &matrix);
  usat_matrix_clear(&matrix);
  host_free(host);
}

static void instances_take_turns_at_the_log(void** state) {
  (void)state;
  Host* hosts[12];
  for (size_t i = 0; i < USAT_COUNT(hosts); ++i) {
    hosts[i] = host_new_with("transcoder-8", (HostOptions){.extra_feature = LV2_WORKER__schedule});
  }
  for (unsigned round = 0; round < 10; ++round) {
    for (size_t i = 0; i < USAT_COUNT(hosts); ++i) {
      host_set_formats(hosts[i], "ambix1", round % 2 ? "22.2" : "7.1.4");
      host_run(hosts[i], 1);
    }
    for (size_t i = 0; i < USAT_COUNT(hosts); ++i) {
      assert_int_equal(host_settle(hosts[i]), USAT_PORT_TOO_WIDE);
    }
  }
  for (size_t i = 0; i < USAT_COUNT(hosts); ++i) {
    assert_true(host_has_logged(hosts[i], "wider variant"));
    host_free(hosts[i]);
  }
  assert_false(host_log_has_overlapped());
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_first_block_does_not_wait_under_sched_fifo),
      cmocka_unit_test(an_export_waits_under_sched_fifo),
      cmocka_unit_test(the_first_block_does_not_wait_in_a_host_with_live_features),
      cmocka_unit_test(a_live_host_fades_in_after_activating_with_new_controls),
      cmocka_unit_test(a_renderer_is_right_at_once_after_activating_with_new_controls),
      cmocka_unit_test(instances_take_turns_at_the_log),
  };
  const int n_failed = cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
  return n_failed || has_sched_fifo() ? n_failed : SKIPPED;
}
