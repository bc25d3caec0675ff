// SPDX-License-Identifier: ISC

#include "core/solve/tuning.h"

void usat_tune_for_kinds(const UsatProblem* problem, UsatEmphasis* emphasis) {
  const UsatPair* const pair = problem->pair;
  const bool wants_in_phase = pair->input->format->kind != USAT_KIND_AMBISONICS &&
                              pair->input->format->kind != USAT_KIND_LINEAR &&
                              usat_encoder_is_discrete(pair->output);
  for (uint32_t l = 0; l < problem->cloud.n; ++l) {
    usat_matrix_row(emphasis, USAT_TERM_TRANSVERSE_INTENSITY)[l] *= 3.0f;
    usat_matrix_row(emphasis, USAT_TERM_IN_PHASE_QUAD)[l] *= wants_in_phase ? 1000.0f : 1.0f;
  }
}

UsatStatus usat_tune(UsatProblem* problem, const atomic_bool* cancel, UsatEmphasis* emphasis,
                     UsatMatrix* matrix, UsatOutcome* outcome, UsatError* error) {
  usat_tune_for_kinds(problem, emphasis);
  UsatAim aim = usat_aim_of(NULL, cancel);
  aim.emphasis = emphasis;
  return usat_problem_solve(problem, &aim, matrix, outcome, error);
}
