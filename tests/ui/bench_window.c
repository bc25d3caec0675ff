// SPDX-License-Identifier: ISC

/** What a frame costs in each view, with seventh order on 64 speakers, beside a full repaint. */

#include "tests/ui/rig.h"

#include "core/io/settings/snapshot.h"

#include <stdio.h>
#include <time.h>

enum { N_FRAMES = 60, N_SPEAKERS = 64 };

typedef struct {
  Rig* rig;
  UsatText snapshots[2]; ///< Of two matrices, to take turns
} Bench;

typedef void (*Change)(Bench* bench, int frame);

static void repaint(Bench* bench, int frame) {
  (void)frame;
  usat_window_resize(bench->rig->window, USAT_WINDOW_WIDTH, USAT_WINDOW_HEIGHT, 1);
}

static void rest(Bench* bench, int frame) {
  (void)bench;
  (void)frame;
}

static void move_meters(Bench* bench, int frame) {
  float peaks[N_SPEAKERS];
  for (int i = 0; i < N_SPEAKERS; ++i) {
    peaks[i] = 0.01f * (float)((frame * 13 + i * 7) % 64);
  }
  usat_model_receive_levels(bench->rig->model, USAT_OUTPUT, peaks, N_SPEAKERS);
}

/** Harder than a real drag, in which a solve takes more than a frame. */
static void renew_matrix(Bench* bench, int frame) {
  const UsatText* const snapshot = &bench->snapshots[frame % 2];
  move_meters(bench, frame);
  usat_model_receive_snapshot(bench->rig->model, snapshot->bytes, snapshot->length);
}

static double processor_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

static double frame_ms(Bench* bench, Change change) {
  rig_settle(bench->rig);
  const double start_ms = processor_ms();
  for (int frame = 0; frame < N_FRAMES; ++frame) {
    change(bench, frame);
    rig_tick(bench->rig, 1.0 / 30);
  }
  return (processor_ms() - start_ms) / N_FRAMES;
}

int main(void) {
  static const char* const tabs[] = {"Sphere", "Curves", "Matrix", "Routing", "Scene", "Speakers"};
  static const Change changes[] = {rest, move_meters, renew_matrix};
  Bench bench = {.rig = rig_new(64, 64)};
  Rig* const rig = bench.rig;
  rig_automate(rig, "in_format", "ambix7");
  rig_load_dome(rig, N_SPEAKERS);
  for (int i = 0; i < 2; ++i) {
    rig_automate(rig, "radial_intensity", i ? "2" : "1");
    rig_settle(rig);
    usat_snapshot_write(&rig->plugin, &rig->solution, "", "", &bench.snapshots[i], NULL);
  }

  printf("Processor time for a frame, and its ratio to a full repaint\n%-9s%10s%18s%18s%18s\n", "",
         "repaint", "idle", "meters", "new matrix");
  for (size_t tab = 0; tab < USAT_COUNT(tabs); ++tab) {
    rig_click(rig, tabs[tab]);
    const double repaint_ms = frame_ms(&bench, repaint);
    printf("%-9s%7.1f ms", tabs[tab], repaint_ms);
    for (size_t change = 0; change < USAT_COUNT(changes); ++change) {
      const double cost_ms = frame_ms(&bench, changes[change]);
      printf("%8.3f ms (%.2f)", cost_ms, cost_ms / repaint_ms);
    }
    printf("\n");
  }
  usat_text_clear(&bench.snapshots[0]);
  usat_text_clear(&bench.snapshots[1]);
  rig_free(rig);
  return 0;
}
