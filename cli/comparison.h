// SPDX-License-Identifier: ISC

/** A request, solved and ready to be judged: the methods that `solve` and `report` compare. */

#ifndef USAT_CLI_COMPARISON_H
#define USAT_CLI_COMPARISON_H

#include "cli/output.h"
#include "cli/request.h"
#include "core/model/heard.h"
#include "core/solve/analysis.h"

enum { MAX_METHODS = 3 };

typedef struct {
  Request request;
  UsatFormat formats[USAT_N_SIDES];
  UsatSolution solution;
  UsatAnalysis* analysis; ///< NULL for binaural output, which is judged by its ear errors

  /**
   * The methods that are set side by side, each as it would be heard: ITU's or the imported matrix
   * if that plays, then USAT, then the reference.
   */
  UsatHeardMatrices methods[MAX_METHODS];
  size_t n_methods;
  size_t heard; ///< The index of the one that plays
} Comparison;

typedef UsatStatus ComparisonFunction(const Comparison* comparison, const Arguments* arguments,
                                      Output* output, UsatError* error);

/** Solve what the arguments ask for, hand it to `present`, and save the preset if asked to. */
UsatStatus comparison_run(ComparisonFunction* present, const Arguments* arguments, Output* output,
                          UsatError* error);

typedef struct {
  char formats[2 * USAT_NAME_SIZE + 8];
  char details[256]; ///< The channel counts, how the matrix was found, and where it is judged
} ComparisonTitle;

ComparisonTitle comparison_title(const Comparison* comparison);

const char* comparison_method_name(const Comparison* comparison, size_t index);

static inline const UsatMatrix* comparison_matrix(const Comparison* comparison, size_t index) {
  return &comparison->methods[index].high;
}

/** The most there are: six of quality, and the worst-case peak gain. */
enum { MAX_FIGURES = 7 };

typedef struct {
  const char* key; ///< In JSON
  const char* label;
  const char* short_label; ///< NULL if the label is short already
  const char* unit;
  float value;
} Figure;

/**
 * Judge a method, and count its figures. With binaural output they are its ear errors, and there
 * are none where the HRIRs themselves play. Otherwise its matrix is left loaded in the analysis.
 */
size_t comparison_figures(const Comparison* comparison, size_t index, Figure figures[MAX_FIGURES]);

#endif
