// SPDX-License-Identifier: ISC

#include "cli/render/player.h"

#include "core/format/standard.h"
#include "core/model/heard.h"
#include "core/play/program.h"
#include "core/solve/solver.h"

static UsatStatus design(const UsatSettings* settings, const UsatTestSignal* test,
                         double sample_rate_hz, UsatProgram** program, UsatText* notes,
                         UsatError* error) {
  UsatSolution solution;
  UsatHeardMatrices heard = {0};
  UsatStatus status = usat_solve(settings, &solution, error);
  if (!status) {
    status = usat_heard_matrices_init(&heard, settings, &solution, error);
  }
  if (!status && notes) {
    UsatNotes heard_notes = {0};
    usat_heard_notes(&heard, settings, &heard_notes);
    usat_notes_move(&heard_notes, notes);
  }
  if (!status) {
    status = usat_program_design(settings, &solution, test, sample_rate_hz, program, error);
  }
  usat_heard_matrices_clear(&heard);
  usat_solution_clear(&solution);
  return status;
}

UsatStatus player_init(Player* player, const UsatSettings* settings, const UsatTestSignal* test,
                       double sample_rate_hz, UsatText* notes, UsatError* error) {
  *player = (Player){.controls = usat_live_controls(settings->values)};
  UsatFormat input;
  UsatProgram* program = NULL;
  UsatStatus status = usat_settings_format(settings, USAT_INPUT, &input, error);
  if (status || (status = design(settings, test, sample_rate_hz, &program, notes, error))) {
    return status;
  }
  player->n_outputs = usat_program_n_outputs(program);
  player->n_tail_frames = usat_program_tail_frames(program);
  player->chain = usat_chain_new(input.n_channels, player->n_outputs, sample_rate_hz);
  if (!player->chain) {
    usat_program_free(program);
    return USAT_FAIL_MEMORY(error);
  }
  usat_chain_play(player->chain, program);
  return USAT_OK;
}

UsatStatus player_init_pair(Player* player, const UsatSettings* settings, double sample_rate_hz,
                            UsatError* error) {
  *player = (Player){0};
  UsatSettings pair;
  UsatStatus status = usat_settings_copy(&pair, settings, error);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatGroup group = usat_parameter(id)->group;
    if (group != USAT_GROUP_FORMATS && group != USAT_GROUP_ROOM && group != USAT_GROUP_OUTPUT) {
      pair.values[id] = usat_parameter(id)->default_value;
    }
  }
  pair.absent_components = (UsatComponentSet){0};
  if (!status) {
    status = usat_settings_set(&pair, "in_format", "stereo", error);
  }
  if (!status && usat_settings_choice(&pair, USAT_OUT_FORMAT) == USAT_FORMAT_BINAURAL) {
    pair.values[USAT_HEADPHONES] = 0.0f;
    status = usat_settings_set(&pair, "out_format", "stereo", error);
  }
  if (!status) {
    status = player_init(player, &pair, NULL, sample_rate_hz, NULL, error);
  }
  usat_settings_clear(&pair);
  return status;
}

void player_clear(Player* player) {
  usat_chain_free(player->chain);
  *player = (Player){0};
}
