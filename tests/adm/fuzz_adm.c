// SPDX-License-Identifier: ISC

/** Any bytes give a message, or scenes whose items are real tracks and play as finite samples. */

#include "cli/adm/timeline.h"
#include "core/base/grid.h"
#include "core/format/standard.h"

#include <stdlib.h>

enum { N_TRACKS = 16, N_FRAMES = 256 };

static void require(bool condition) {
  if (!condition) {
    abort();
  }
}

/** Every direction feeds every speaker of 7.1.4. */
static const AdmPanner* shared_panner(void) {
  static AdmPanner panner;
  if (!panner.gains.values) {
    UsatFormat output;
    UsatMatrix grid;
    uint32_t number = 0;
    require(usat_standard_find("7.1.4", &number));
    usat_standard_format(number, USAT_ORDER_ITU, &output);
    require(!usat_matrix_init(&grid, output.n_channels, USAT_GRID_N_POINTS, NULL));
    for (size_t i = 0; i < usat_matrix_size(&grid); ++i) {
      grid.values[i] = 0.25f;
    }
    const float rotation[9] = {0, 1, 0, -1, 0, 0, 0, 0, 1};
    require(!adm_panner_init(&panner, &grid, &output, rotation, false, NULL));
    usat_matrix_clear(&grid);
  }
  return &panner;
}

static void play(const AdmItem* item) {
  static SampleBlock bus;
  float samples[N_FRAMES];
  for (uint32_t i = 0; i < N_FRAMES; ++i) {
    samples[i] = 1.0f;
    bus.samples[0][i] = 0.0f;
  }
  AdmTimeline timeline = {.item = item,
                          .sample_rate_hz = 1000.0,
                          .panner = item->bed == ADM_NO_BED ? shared_panner() : NULL};
  adm_timeline_mix(&timeline, samples, 0, N_FRAMES, &bus);
  for (uint32_t i = 0; i < N_FRAMES; ++i) {
    require(isfinite(bus.samples[0][i]));
  }
}

static void check(const AdmScene* scene) {
  Declaration declaration = {0};
  const AdmItem* items[USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < scene->n_items; ++i) {
    const AdmItem* const item = &scene->items[i];
    require(item->track < N_TRACKS && (item->bed == ADM_NO_BED || item->bed <= i));
    play(item);
    if (item->bed == i && !adm_bed_declare(scene, i, &declaration, items, NULL)) {
      require(declaration.n_channels <= USAT_MAX_CHANNELS && items[0] == item);
    }
  }
  if (adm_scene_declare(scene, 1.0, &declaration)) {
    require(declaration.n_channels == N_TRACKS);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  Source source = {
      .name = "fuzz", .stream = USAT_NO_STREAM, .n_bytes = (int64_t)size, .is_keeping = true};
  usat_text_append(&source.kept, (const char*)data, size);
  Header header;
  AdmDocument document = {0};
  UsatError error = {""};
  UsatStatus status = header_read(&source, &header, &error);
  status = status ? status : adm_document_read(&document, &source, &header, &error);
  for (uint32_t i = 0; !status && (!i || i < document.n_programmes); ++i) {
    AdmScene scene;
    if (!(status = adm_scene_init(&scene, &document, i, N_TRACKS, &error))) {
      check(&scene);
    }
    adm_scene_clear(&scene);
  }
  require(!status || error.message[0]);
  adm_document_clear(&document);
  header_clear(&header);
  source_close(&source);
  return 0;
}
