// SPDX-License-Identifier: ISC

#include "core/io/matrix/file.h"

#include <math.h>

typedef enum { WEIGHTS_NONE, WEIGHTS_MAX_RE, WEIGHTS_IN_PHASE } Weights;

/** Fill in a weight for each degree, and return their sum. */
static double fill_weights(Weights kind, uint32_t order, double* weights) {
  // Legendre polynomials at the angle that IEM's tables are made for.
  const double cosine = cos(usat_radians(137.9 / (order + 1.52)));
  double sum = weights[0] = 1;
  for (uint32_t n = 1; n <= order; ++n) {
    if (kind == WEIGHTS_MAX_RE) {
      weights[n] =
          ((2 * n - 1) * cosine * weights[n - 1] - (n > 1 ? (n - 1) * weights[n - 2] : 0)) / n;
    } else {
      weights[n] = kind == WEIGHTS_NONE ? 1 : weights[n - 1] * (order - n + 1) / (order + n + 1);
    }
    sum += weights[n];
  }
  return sum;
}

/** Weigh the columns as SimpleDecoder does, which depends on the order of its input. */
static void weigh(UsatMatrixFile* file, Weights weights, bool are_applied) {
  UsatMatrixSide* const input = &file->sides[USAT_INPUT];
  const uint32_t own_order = usat_harmonic_degree(input->n_channels - 1);
  const bool is_lower =
      input->present.kind == USAT_KIND_AMBISONICS && input->present.order < own_order;
  const uint32_t order = is_lower ? input->present.order : own_order;
  if (is_lower) {
    USAT_NOTE(file->import, 0,
              "the decoder has order %u, and was weighted for order %u as SimpleDecoder does; "
              "import it again if you change the input's order",
              own_order, order);
  }
  input->n_channels = usat_n_harmonics(order);
  input->made_for.format = usat_ambisonic_format(USAT_CONVENTION_AMBIX, order);
  double applied[USAT_MAX_ORDER + 1];
  double wanted[USAT_MAX_ORDER + 1];
  fill_weights(are_applied ? weights : WEIGHTS_NONE, own_order, applied);
  // SimpleDecoder makes up for the energy that the weights, and the orders left out, take away.
  const double level = pow((own_order + 1) / fill_weights(weights, order, wanted), 0.25);
  for (uint32_t row = 0; row < file->sides[USAT_OUTPUT].n_channels; ++row) {
    for (uint32_t acn = 0; acn < usat_n_harmonics(order); ++acn) {
      const uint32_t degree = usat_harmonic_degree(acn);
      float* const gain = &file->gains[USAT_BAND_HIGH][row][acn];
      *gain = (float)(*gain * level * wanted[degree] / applied[degree]);
    }
  }
}

static Weights read_weights(UsatImport* import, const UsatNode* decoder) {
  static const char* const names[] = {"none", "maxrE", "inPhase"};
  const UsatNode* const weights = usat_node_child(decoder, "Weights");
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (!weights || usat_same_word(usat_node_text(weights), names[i])) {
      return (Weights)i;
    }
  }
  usat_node_refuse(import, decoder, "Weights", "none, maxrE or inPhase");
  return WEIGHTS_NONE;
}

static void read_decoder(UsatMatrixFile* file, const UsatNode* decoder) {
  UsatImport* const import = file->import;
  usat_matrix_file_read_lists(file, usat_node_child(decoder, "Matrix"),
                              usat_node_child(decoder, "Routing"));
  const char* const key = "ExpectedInputNormalization";
  const UsatNode* const expected = usat_node_child(decoder, key);
  const UsatConvention scale =
      usat_read_scale(import, (expected ? expected : decoder)->line, key, usat_node_text(expected));
  const bool are_applied = usat_node_flag(import, decoder, "WeightsAlreadyApplied");
  const Weights weights = read_weights(import, decoder);
  const uint32_t n_columns = file->sides[USAT_INPUT].n_channels;
  if (n_columns && usat_n_harmonics(usat_harmonic_degree(n_columns - 1)) != n_columns) {
    USAT_REFUSE(import, decoder->line,
                "the decoder has %u columns, which is no Ambisonic order; give 4, 9, 16 and so on",
                n_columns);
  }
  const UsatNode* const subwoofer = usat_node_child(decoder, "SubwooferChannel");
  if (subwoofer && !usat_settings_is_on(&file->settings, USAT_BASS_MANAGEMENT)) {
    USAT_NOTE(import, subwoofer->line,
              "SimpleDecoder feeds a subwoofer on channel %.8s from a crossover, which is no "
              "part of the matrix; bass_management does the like",
              usat_node_text(subwoofer));
  }
  if (usat_matrix_file_to_ambix(file, NULL, scale)) {
    weigh(file, weights, are_applied);
  }
}

/** Our own export lists the labels of both sides. */
static void read_labels(UsatMatrixSide* side, const UsatNode* list) {
  uint32_t i = 0;
  for (const UsatNode* label = list && usat_node_count(list) == side->n_channels ? list->child
                                                                                 : NULL;
       label; label = label->sibling) {
    usat_copy_line(side->labels[i++], USAT_LABEL_SIZE, usat_node_text(label));
  }
}

void usat_read_iem_matrix(UsatMatrixFile* file, const UsatNode* root) {
  const UsatNode* const part = usat_node_any_child(root, "Decoder TransformationMatrix");
  const UsatNode* const holder = part ? part : root;
  const UsatNode* const matrix = root->is_list ? root : usat_node_child(holder, "Matrix");
  const char* const name = usat_node_text(usat_node_child(holder, "Name"));
  usat_copy_line(file->name, sizeof file->name,
                 *name ? name : usat_node_text(usat_node_child(root, "Name")));
  file->is_layout_too = usat_node_any_child(root, "GenericLayout LoudspeakerLayout");
  if (usat_node_child(root, "Decoder")) {
    read_decoder(file, holder);
  } else if (matrix) {
    usat_matrix_file_read_lists(file, matrix, NULL);
    read_labels(&file->sides[USAT_INPUT], usat_node_child(holder, "Inputs"));
    read_labels(&file->sides[USAT_OUTPUT], usat_node_child(holder, "Outputs"));
    file->rows = root->is_list ? USAT_ROWS_MAYBE_OUTPUTS : USAT_ROWS_FIXED;
  } else {
    USAT_REFUSE_KIND(
        file->import, "the JSON has no Decoder and no TransformationMatrix%s",
        file->is_layout_too
            ? ", only a layout; in AllRADecoder, calculate the decoder and export it too"
            : "; give a file as the IEM plug-ins export it");
  }
}
