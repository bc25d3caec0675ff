// SPDX-License-Identifier: ISC

/** Everything at once, for the sanitizers and the guard to watch. */

#include "core/base/number.h"
#include "tests/plugin/listen.h"

#include <stdatomic.h>
#include <time.h>

enum { N_INSTANCES = 16, N_AUDIO_THREADS = 2, N_STATE_THREADS = 2, N_ROUNDS = 300 };

typedef struct {
  Host* hosts[N_INSTANCES];
  UsatText invented;
  atomic_uint next_thread;
  atomic_uint n_playing;
  atomic_uint n_recalls;
  atomic_uint n_faults;
} Storm;

static unsigned pick(uint64_t* seed, unsigned n_choices) {
  return (unsigned)random_between(seed, 0.0, n_choices);
}

static void disturb(Host* host, uint64_t* seed) {
  static const char* const formats[] = {"ambix1", "stereo", "5.1", "custom", "quad", "22.2"};
  const uint32_t place = pick(seed, USAT_N_PARAMETERS);
  // Ear filters take long, so they come seldom.
  const bool is_spared = place == USAT_FREEWHEEL || (place == USAT_HEADPHONES && pick(seed, 8));
  const UsatParameterId id = is_spared ? USAT_GAIN : place;
  const UsatParameter* const parameter = usat_parameter(id);
  host->values[id] = (float)random_between(seed, parameter->minimum, parameter->maximum);
  char layout[64];
  switch (pick(seed, 16)) {
  case 0:
  case 1:
    host_set_formats(host, formats[pick(seed, 5)], formats[pick(seed, 6)]);
    break;
  case 2:
    usat_snprintf(layout, sizeof layout, "azimuth,elevation,distance\n%u,0,2\n90,0,%u\n-90,0,1\n",
                  pick(seed, 60), pick(seed, 8));
    host_send_text(host, pick(seed, 2) ? USAT_URI_INPUT_LAYOUT : USAT_URI_OUTPUT_LAYOUT, layout);
    break;
  case 3:
    host_send_int(host, USAT_URI_TEST_SPEAKER, (int32_t)pick(seed, 10));
    break;
  case 4:
    host_send_int(host, USAT_URI_WATCH, (int32_t)pick(seed, 2));
    break;
  case 5:
    host_reactivate(host);
    break;
  default:
    break;
  }
}

static void* play(void* argument) {
  Storm* const storm = argument;
  const unsigned first = storm->next_thread++;
  uint64_t seed = first;
  // It goes on until each instance has had its share of recalls, however the threads are scheduled.
  for (unsigned round = 0; round < N_ROUNDS || storm->n_recalls < 4 * N_INSTANCES; ++round) {
    for (unsigned i = first; i < N_INSTANCES; i += N_AUDIO_THREADS) {
      Host* const host = storm->hosts[i];
      const uint32_t n_frames = pick(&seed, 2 * HOST_BLOCK);
      if (round < N_ROUNDS) {
        disturb(host, &seed);
      }
      host_run(host, n_frames);
      for (uint32_t frame = 0; frame < n_frames; ++frame) {
        storm->n_faults += !isfinite(host->outputs[0][frame]);
      }
    }
    nanosleep(&(struct timespec){0, 1000000}, NULL);
  }
  --storm->n_playing;
  return NULL;
}

/** Save, and restore to another instance that state, a damaged one or the invented one. */
static void* recall(void* argument) {
  Storm* const storm = argument;
  UsatText state = {0};
  while (storm->n_playing) {
    const unsigned turn = storm->n_recalls++;
    Host* const target = storm->hosts[turn % N_INSTANCES];
    Host* const source = storm->hosts[(turn + N_INSTANCES - 1) % N_INSTANCES];
    storm->n_faults += host_save(source, &state) != LV2_STATE_SUCCESS;
    storm->n_faults += host_restore(target, turn % 3 ? &state : &storm->invented) != 0;
    storm->n_faults += !host_restore_as(target, state.bytes, state.length / 2, 0);
  }
  usat_text_clear(&state);
  return NULL;
}

static void after_a_storm_the_last_request_wins(void** state) {
  (void)state;
  Storm storm = {.n_playing = N_AUDIO_THREADS};
  float defaults[USAT_N_PARAMETERS];
  for (unsigned i = 0; i < N_INSTANCES; ++i) {
    storm.hosts[i] = host_new("transcoder-8");
    host_set_formats(storm.hosts[i], "ambix1", "stereo");
    fill_with_noise(storm.hosts[i], &(uint64_t){i}, 2 * HOST_BLOCK);
  }
  memcpy(defaults, storm.hosts[0]->values, sizeof defaults);
  UsatMatrix invented = invent_state(storm.hosts[0], NULL, 1, &storm.invented);

  pthread_t threads[N_AUDIO_THREADS + N_STATE_THREADS];
  for (size_t i = 0; i < USAT_COUNT(threads); ++i) {
    assert_false(pthread_create(&threads[i], NULL, i < N_AUDIO_THREADS ? play : recall, &storm));
  }
  for (size_t i = 0; i < USAT_COUNT(threads); ++i) {
    pthread_join(threads[i], NULL);
  }
  assert_int_equal(storm.n_faults, 0);

  for (unsigned i = 0; i < N_INSTANCES; ++i) {
    Host* const host = storm.hosts[i];
    memcpy(host->values, defaults, sizeof defaults);
    host_set_formats(host, "ambix1", "custom");
    host->values[USAT_ENERGY] = 1.0f + (float)i;
    host_send_text(host, USAT_URI_OUTPUT_LAYOUT, RING_LAYOUT);
    host_send_int(host, USAT_URI_TEST_SPEAKER, 0);
    host_settle(host);
    host_reactivate(host); // Ends the glides of gain and bypass
    assert_comes_to_play(host, RING_LAYOUT);
    host_free(host);
  }
  usat_matrix_clear(&invented);
  usat_text_clear(&storm.invented);
}

static void cleanup_may_come_at_any_moment(void** state) {
  (void)state;
  for (long pause_ns = 1000; pause_ns < 100000000; pause_ns *= 3) {
    Host* const host = host_new("transcoder-64");
    host->values[USAT_WAIT_AT_START] = 0.0f;
    host_set_formats(host, "ambix7", "22.2");
    host_send_int(host, USAT_URI_WATCH, true);
    host_run(host, HOST_BLOCK);
    nanosleep(&(struct timespec){0, pause_ns}, NULL);
    host_run(host, HOST_BLOCK);
    assert_between(host->status, USAT_PORT_READY, USAT_PORT_SOLVING);
    host_free(host);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(after_a_storm_the_last_request_wins),
      cmocka_unit_test(cleanup_may_come_at_any_moment),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
