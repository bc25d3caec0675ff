// SPDX-License-Identifier: ISC

/** A request, solved and ready to be judged: what `solve` and `report` start from. */

#ifndef USAT_CLI_STUDY_H
#define USAT_CLI_STUDY_H

#include "cli/reply.h"
#include "cli/request.h"
#include "core/model/solution.h"
#include "core/solve/analysis.h"

typedef struct {
  Request request;
  UsatSolution solution;
  UsatAnalysis* analysis;
} Study;

typedef UsatStatus StudyFunction(const Study* study, const Arguments* arguments, UsatText* output,
                                 UsatError* error);

/** Solve what the arguments ask for, hand it to `present`, and save the preset if asked to. */
UsatStatus study_run(StudyFunction* present, const Arguments* arguments, Reply* reply,
                     UsatError* error);

typedef struct {
  char formats[2 * USAT_NAME_SIZE + 8];
  char details[96]; ///< The channel counts, and how the matrix was found
} StudyTitle;

StudyTitle study_title(const Study* study);

/** The two matrices of a solution that are set side by side. */
typedef enum { RIVAL_USAT, RIVAL_REFERENCE, N_RIVALS } Rival;

const char* study_rival_name(const Study* study, Rival rival);

const UsatMatrix* study_matrix(const Study* study, Rival rival);

/** The five quality figures, then the worst-case peak gain. */
enum { N_FIGURES = 6 };

typedef struct {
  const char* key; ///< In JSON
  const char* label;
  UsatUnit unit;
  float value;
} Figure;

/** Load `matrix` into the analysis, and judge it. */
void study_figures(const Study* study, const UsatMatrix* matrix, Figure figures[N_FIGURES]);

#endif
