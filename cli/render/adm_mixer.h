// SPDX-License-Identifier: ISC

/**
 * An ADM scene as a few buses, each with its renderer: one for each format of bed, and one in the
 * output's own format for the objects.
 */

#ifndef USAT_CLI_RENDER_ADM_MIXER_H
#define USAT_CLI_RENDER_ADM_MIXER_H

#include "cli/adm/timeline.h"
#include "cli/render/renderer.h"
#include "cli/request.h"

enum { MAX_BUSES = 136 };

typedef struct AdmMixer AdmMixer;

/**
 * Fill up to MAX_BUSES `renderers`, which the caller clears, and count them. The mixer borrows
 * `scene`. Free it, whatever the result.
 */
UsatStatus adm_mixer_new(const AdmScene* scene, const Request* request, double sample_rate_hz,
                         Renderer* renderers, uint32_t* n_renderers, AdmMixer** mixer,
                         UsatNotes* notes, UsatError* error);

/** Mix the next frames of the tracks for one renderer, and point `inputs` at the result. */
void adm_mixer_run(AdmMixer* mixer, uint32_t renderer, const SampleBlock* tracks,
                   int64_t first_frame, uint32_t n_frames, const float** inputs);

/** Accepts NULL. */
void adm_mixer_free(AdmMixer* mixer);

#endif
