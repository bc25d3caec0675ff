// SPDX-License-Identifier: ISC

#include "cli/render/adm_mixer.h"

#include "cli/render/channels.h"
#include "core/format/standard.h"
#include "core/model/heard.h"
#include "core/play/program.h"
#include "core/solve/solver.h"

#include <stdlib.h>

/** Objects reach binaural output through Ambisonics, so that each needs no convolver of its own. */
#define BINAURAL_BUS "ambix7"

typedef struct {
  UsatFormat format; ///< Of a bed; binaural for a pair that goes straight to the ears
  bool is_head_locked;
  AdmPanner panner; ///< Empty for a bed
} Bus;

typedef struct {
  uint32_t bus;
  AdmTimeline timeline;
} Send;

struct AdmMixer {
  const AdmScene* scene;
  double sample_rate_hz;
  Renderer* renderers; ///< One for each bus
  uint32_t n_buses;
  Bus buses[MAX_BUSES];
  SampleBlock samples;
  uint32_t n_sends;
  Send sends[]; ///< One for each item, and a second for an object's low band
};

static void add_send(AdmMixer* mixer, uint32_t bus, const AdmItem* item, uint32_t channel) {
  const AdmPanner* const panner = item->bed == ADM_NO_BED ? &mixer->buses[bus].panner : NULL;
  mixer->sends[mixer->n_sends++] = (Send){bus,
                                          {.item = item,
                                           .sample_rate_hz = mixer->sample_rate_hz,
                                           .panner = panner,
                                           .channel = channel}};
}

static UsatStatus add_bus(AdmMixer* mixer, UsatError* error) {
  if (mixer->n_buses == MAX_BUSES) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "the beds are of too many formats; use %d at most, or make objects of them",
                     MAX_BUSES - 4);
  }
  ++mixer->n_buses;
  return USAT_OK;
}

/** Find or make the bus of a bed whose format is settled. */
static UsatStatus find_bus(AdmMixer* mixer, const UsatSettings* settings, const AdmItem* first,
                           uint32_t* bus, UsatNotes* notes, UsatError* error) {
  UsatFormat format;
  UsatStatus status = usat_settings_format(settings, USAT_INPUT, &format, error);
  format.kind = first->type == ADM_BINAURAL ? USAT_KIND_BINAURAL : format.kind;
  const bool is_head_locked = adm_has(&first->object, ADM_HEAD_LOCKED);
  bool is_lfe_fed = false;
  for (*bus = 0; !status && *bus < mixer->n_buses; ++*bus) {
    const Bus* const other = &mixer->buses[*bus];
    if (!other->panner.gains.values && other->is_head_locked == is_head_locked &&
        usat_format_same_geometry(&other->format, &format)) {
      return USAT_OK;
    }
    is_lfe_fed |= usat_layout_n_lfes(&other->format.layout) > 0;
  }
  if (status || (status = add_bus(mixer, error))) {
    return status;
  }
  mixer->buses[*bus] = (Bus){.format = format, .is_head_locked = is_head_locked};
  if (first->type == ADM_BINAURAL) {
    return renderer_init_pair(&mixer->renderers[*bus], settings, true, mixer->sample_rate_hz,
                              error);
  }
  // One bus speaks for all, and one with an LFE knows best whether the subwoofers are fed.
  const bool has_notes = !*bus || (usat_layout_n_lfes(&format.layout) && !is_lfe_fed);
  if (has_notes) {
    usat_notes_clear(notes);
  }
  return renderer_init(&mixer->renderers[*bus], settings, NULL, mixer->sample_rate_hz,
                       has_notes ? notes : NULL, error);
}

/** A bed finds its format as a file of its channels alone would. */
static UsatStatus add_bed(AdmMixer* mixer, const UsatSettings* settings, uint32_t bed,
                          UsatNotes* notes, UsatError* error) {
  const AdmItem* const first = &mixer->scene->items[bed];
  SoundIn sound = {.name = "a bed", .n_readers = 1};
  const AdmItem* items[USAT_MAX_CHANNELS + 1] = {NULL};
  Request request = {0};
  Routing routing = {0};
  UsatText unused = {0};
  UsatStatus status = adm_bed_declare(mixer->scene, bed, &sound.declaration, items, error);
  sound.info.channels = (int)sound.declaration.n_channels;
  if (!status && !(status = usat_settings_copy(&request.settings, settings, error))) {
    request.settings.values[USAT_IN_ORDER] = USAT_ORDER_ITU;
    status = channels_resolve(&request, &sound, &routing, &unused, error);
  }
  if (adm_has(&first->object, ADM_HEAD_LOCKED)) {
    reset_group(&request.settings, USAT_GROUP_ROTATION);
  }
  uint32_t bus = 0;
  status = status ? status : find_bus(mixer, &request.settings, first, &bus, notes, error);
  for (uint32_t channel = 0; !status && channel < routing.n_inputs; ++channel) {
    if (items[routing.map.sources[channel]]) {
      add_send(mixer, bus, items[routing.map.sources[channel]], channel);
    }
  }
  usat_text_clear(&unused);
  routing_clear(&routing);
  usat_settings_clear(&request.settings);
  return status;
}

static bool is_object(const AdmItem* item, bool is_head_locked) {
  return item->bed == ADM_NO_BED && adm_has(&item->object, ADM_HEAD_LOCKED) == is_head_locked;
}

/** The settings of the panner and of the bus after it. Both borrow, so are never cleared. */
static void split_settings(UsatSettings* panning, UsatSettings* bus) {
  *bus = *panning;
  reset_group(bus, USAT_GROUP_ROTATION);
  UsatFormat output;
  if (usat_settings_choice(panning, USAT_OUT_FORMAT) == USAT_FORMAT_BINAURAL) {
    usat_settings_set(panning, "out_format", BINAURAL_BUS, NULL);
    usat_settings_set(bus, "in_format", BINAURAL_BUS, NULL);
  } else if (usat_settings_is_on(panning, USAT_HEAD_TRACKING) &&
             usat_settings_is_on(panning, USAT_HEADPHONES) &&
             !usat_settings_format(panning, USAT_OUTPUT, &output, NULL) &&
             output.kind == USAT_KIND_SPEAKERS) {
    // The head moves among the virtual speakers, and the objects keep their places.
    static const UsatParameterId moved[] = {USAT_HEAD_TRACKING, USAT_YAW, USAT_PITCH, USAT_ROLL};
    for (size_t i = 0; i < USAT_COUNT(moved); ++i) {
      bus->values[moved[i]] = panning->values[moved[i]];
      panning->values[moved[i]] = 0.0f;
    }
  }
  panning->values[USAT_IN_FORMAT] = USAT_FORMAT_OBJECT;
  panning->values[USAT_HEADPHONES] = 0.0f;
}

static UsatStatus add_object_bus(AdmMixer* mixer, const UsatSettings* panning,
                                 const UsatSettings* after, const UsatMatrix* grid, Band band,
                                 bool is_head_locked, UsatError* error) {
  const uint32_t bus = mixer->n_buses;
  UsatFormat output;
  float rotation[9];
  usat_rotation_of_controls(panning->values, rotation);
  UsatStatus status = usat_settings_format(panning, USAT_OUTPUT, &output, error);
  if (status || (status = add_bus(mixer, error)) ||
      (status = adm_panner_init(&mixer->buses[bus].panner, grid, &output, rotation,
                                usat_settings_is_for_headphones(after), error))) {
    return status;
  }
  mixer->buses[bus].panner.is_coherent = band == BAND_LOW;
  for (uint32_t i = 0; i < mixer->scene->n_items; ++i) {
    if (is_object(&mixer->scene->items[i], is_head_locked)) {
      add_send(mixer, bus, &mixer->scene->items[i], 0);
    }
  }
  return renderer_init_bus(&mixer->renderers[bus], after, band, mixer->sample_rate_hz, error);
}

static UsatStatus add_objects(AdmMixer* mixer, UsatSettings panning, bool is_head_locked,
                              UsatNotes* notes, UsatError* error) {
  bool has_any = false;
  for (uint32_t i = 0; i < mixer->scene->n_items; ++i) {
    has_any |= is_object(&mixer->scene->items[i], is_head_locked);
  }
  if (!has_any) {
    return USAT_OK;
  }
  if (is_head_locked) {
    reset_group(&panning, USAT_GROUP_ROTATION);
  }
  UsatSettings after;
  split_settings(&panning, &after);
  UsatSolution solution;
  UsatHeardMatrices heard = {0};
  UsatStatus status = usat_solve(&panning, &solution, error);
  if (!status && !(status = usat_heard_matrices_init(&heard, &panning, &solution, error))) {
    const bool has_notes = !mixer->n_buses && !usat_settings_is_on(&after, USAT_HEADPHONES);
    usat_heard_notes(&heard, &panning, has_notes ? notes : NULL);
    status = add_object_bus(mixer, &panning, &after, &heard.high,
                            heard.low.values ? BAND_HIGH : BAND_ALL, is_head_locked, error);
  }
  if (!status && heard.low.values) {
    status = add_object_bus(mixer, &panning, &after, &heard.low, BAND_LOW, is_head_locked, error);
  }
  usat_heard_matrices_clear(&heard);
  usat_solution_clear(&solution);
  return status;
}

UsatStatus adm_mixer_new(const AdmScene* scene, const Request* request, double sample_rate_hz,
                         Renderer* renderers, uint32_t* n_renderers, AdmMixer** mixer,
                         UsatNotes* notes, UsatError* error) {
  *mixer = calloc(1, sizeof(AdmMixer) + (scene->n_items + scene->n_objects) * sizeof(Send));
  if (!*mixer) {
    return USAT_FAIL_MEMORY(error);
  }
  (*mixer)->scene = scene;
  (*mixer)->sample_rate_hz = sample_rate_hz;
  (*mixer)->renderers = renderers;
  UsatSettings settings = request->settings; // Borrows its matrices
  settings.values[USAT_PREVENT_CLIPPING] = 0.0f;
  settings.absent_components = (UsatComponentSet){0};
  UsatStatus status = USAT_OK;
  bool has_binaural = false;
  for (uint32_t i = 0; !status && i < scene->n_items; ++i) {
    has_binaural |= scene->items[i].type == ADM_BINAURAL;
    status = scene->items[i].bed == i ? add_bed(*mixer, &settings, i, notes, error) : USAT_OK;
  }
  if (!status && !(status = add_objects(*mixer, settings, false, notes, error))) {
    status = add_objects(*mixer, settings, true, notes, error);
  }
  if (usat_settings_is_on(&request->settings, USAT_PREVENT_CLIPPING)) {
    usat_note(notes, USAT_NOTE_WARNING,
              "prevent_clipping is left out, since an ADM scene has no one matrix; lower gain "
              "if the output clips");
  }
  if (has_binaural && !usat_settings_is_for_headphones(&request->settings)) {
    usat_note(notes, USAT_NOTE_REMARK, "tracks that are made for headphones play as stereo");
  }
  *n_renderers = (*mixer)->n_buses;
  return status;
}

void adm_mixer_run(AdmMixer* mixer, uint32_t renderer, const SampleBlock* tracks,
                   int64_t first_frame, uint32_t n_frames, const float** inputs) {
  for (uint32_t i = 0; i < mixer->renderers[renderer].n_inputs; ++i) {
    inputs[i] = memset(mixer->samples.samples[i], 0, n_frames * sizeof(float));
  }
  for (Send* send = mixer->sends; send < mixer->sends + mixer->n_sends; ++send) {
    if (send->bus == renderer) {
      adm_timeline_mix(&send->timeline, tracks->samples[send->timeline.item->track], first_frame,
                       n_frames, &mixer->samples);
    }
  }
}

void adm_mixer_free(AdmMixer* mixer) {
  for (uint32_t i = 0; mixer && i < mixer->n_buses; ++i) {
    adm_panner_clear(&mixer->buses[i].panner);
  }
  free(mixer);
}
