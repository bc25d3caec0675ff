// SPDX-License-Identifier: ISC

#include "core/io/matrix/file.h"

#include "core/io/layout/json.h"

#include <string.h>

static const char* text_of(UsatJsonNode node) {
  return json_is_string(node.value) ? json_string_value(node.value) : "";
}

/** The row of the matrix that `routing` sends one of the file's rows to. */
static UsatStatus route(UsatImport* import, UsatJsonNode routing, size_t index, size_t* row) {
  const double channel =
      routing.value ? json_number_value(json_array_get(routing.value, index)) : (double)index + 1;
  if (routing.value &&
      !(channel >= 1 && channel <= USAT_MAX_CHANNELS && channel == floor(channel))) {
    return USAT_REFUSE(
        import, routing.line,
        "Routing has no channel for row %zu; give each row a whole number from 1 to %u", index + 1,
        USAT_MAX_CHANNELS);
  }
  *row = (size_t)channel - 1;
  return USAT_OK;
}

/** As in IEM's plug-ins, a later row replaces an earlier one on the same channel. */
static UsatStatus read_rows(UsatMatrixFile* file, UsatJsonNode matrix, UsatJsonNode routing) {
  const size_t n_rows = json_array_size(matrix.value);
  const size_t n_columns = json_array_size(json_array_get(matrix.value, 0));
  if (!n_columns) {
    return USAT_REFUSE(file->import, matrix.line,
                       "there is no Matrix; give it as a list of rows, each a list of gains");
  }
  if (json_array_size(routing.value) > n_rows) {
    return USAT_REFUSE(file->import, routing.line,
                       "Routing has %zu channels, but Matrix has %zu rows; give one for each",
                       json_array_size(routing.value), n_rows);
  }
  UsatStatus status = USAT_OK;
  for (size_t i = 0; !status && i < n_rows; ++i) {
    const json_t* const gains = json_array_get(matrix.value, i);
    size_t row = 0;
    status = usat_matrix_file_check_row(file, matrix.line, json_array_size(gains), n_columns);
    status = status ? status : route(file->import, routing, i, &row);
    for (size_t column = 0; !status && column < n_columns; ++column) {
      const json_t* const gain = json_array_get(gains, column);
      status = json_is_number(gain)
                   ? usat_matrix_file_set(file, matrix.line, USAT_BAND_HIGH, row, column,
                                          json_number_value(gain))
                   : USAT_REFUSE(file->import, matrix.line,
                                 "gain %zu of row %zu is not a number; write one in its place",
                                 column + 1, i + 1);
    }
  }
  return status;
}

static UsatStatus read_weights(UsatMatrixFile* file, UsatJsonNode decoder) {
  static const char* const names[] = {[USAT_WEIGHTS_NONE] = "none",
                                      [USAT_WEIGHTS_MAX_RE] = "maxrE",
                                      [USAT_WEIGHTS_IN_PHASE] = "inPhase"};
  const UsatJsonNode weights = USAT_JSON_MEMBER(decoder, "Weights");
  const UsatJsonNode applied = USAT_JSON_MEMBER(decoder, "WeightsAlreadyApplied");
  if (applied.value && !json_is_boolean(applied.value)) {
    return USAT_REFUSE(file->import, applied.line,
                       "%s is neither true nor false; write one of them", applied.key);
  }
  file->is_weighted_by_iem = true;
  file->are_weights_applied = json_is_true(applied.value);
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (!weights.value || usat_same_word(text_of(weights), names[i])) {
      file->weights = (UsatWeights)i;
      return USAT_OK;
    }
  }
  return USAT_REFUSE(file->import, weights.line,
                     "Weights cannot be \"%.40s\"; use none, maxrE or inPhase", text_of(weights));
}

static UsatStatus read_decoder(UsatMatrixFile* file, UsatJsonNode decoder) {
  const UsatJsonNode matrix = USAT_JSON_MEMBER(decoder, "Matrix");
  const UsatJsonNode expected = USAT_JSON_MEMBER(decoder, "ExpectedInputNormalization");
  const UsatJsonNode subwoofer = USAT_JSON_MEMBER(decoder, "SubwooferChannel");
  UsatConvention scale = USAT_CONVENTION_AMBIX;
  UsatStatus status = read_rows(file, matrix, USAT_JSON_MEMBER(decoder, "Routing"));
  status = status ? status
                  : usat_read_scale(file->import, expected.line, expected.key, text_of(expected),
                                    &scale);
  status = status ? status : read_weights(file, decoder);
  if (status) {
    return status;
  }
  const uint32_t n_columns = file->sides[USAT_INPUT].n_channels;
  if (usat_n_harmonics(usat_harmonic_degree(n_columns - 1)) != n_columns) {
    return USAT_REFUSE(
        file->import, matrix.line,
        "the decoder has %u columns, which is no Ambisonic order; give 4, 9, 16 and so on",
        n_columns);
  }
  if (subwoofer.value && !usat_settings_is_on(file->settings, USAT_BASS_MANAGEMENT)) {
    usat_import_note(file->import, subwoofer.line,
                     "SimpleDecoder feeds a subwoofer on channel %g from a crossover, which is no "
                     "part of the matrix; bass_management does the like",
                     json_number_value(subwoofer.value));
  }
  return usat_matrix_file_to_ambix(file, NULL, scale);
}

/** Our own export lists the labels of both sides. */
static void read_labels(UsatMatrixFile* file, UsatSide side, UsatJsonNode list) {
  const char* labels[USAT_MAX_CHANNELS];
  if (json_array_size(list.value) == file->sides[side].n_channels) {
    for (uint32_t i = 0; i < file->sides[side].n_channels; ++i) {
      labels[i] = text_of((UsatJsonNode){.value = json_array_get(list.value, i)});
    }
    usat_matrix_file_take_labels(file, side, labels);
  }
}

static UsatStatus read_root(UsatMatrixFile* file, UsatJsonNode root) {
  const UsatJsonNode none = {0};
  const UsatJsonNode decoder = USAT_JSON_MEMBER(root, "Decoder");
  const UsatJsonNode part = USAT_JSON_MEMBER(root, "Decoder", "TransformationMatrix");
  const UsatJsonNode holder = part.value ? part : root;
  const char* const name = text_of(USAT_JSON_MEMBER(holder, "Name"));
  usat_copy_line(file->name, sizeof file->name,
                 *name ? name : text_of(USAT_JSON_MEMBER(root, "Name")));
  file->may_have_speakers = USAT_JSON_MEMBER(root, "GenericLayout", "LoudspeakerLayout").value;
  if (decoder.value) {
    return read_decoder(file, decoder);
  }
  const UsatJsonNode matrix = json_is_array(root.value) ? root : USAT_JSON_MEMBER(holder, "Matrix");
  if (!matrix.value) {
    return USAT_REFUSE_KIND(
        file->import, "the JSON has no Decoder and no TransformationMatrix%s",
        file->may_have_speakers
            ? ", only a layout; in AllRADecoder, calculate the decoder and export it too"
            : "; give a file as the IEM plug-ins export it");
  }
  const UsatStatus status = read_rows(file, matrix, none);
  if (!status) {
    read_labels(file, USAT_INPUT, USAT_JSON_MEMBER(holder, "Inputs"));
    read_labels(file, USAT_OUTPUT, USAT_JSON_MEMBER(holder, "Outputs"));
  }
  return status;
}

UsatStatus usat_read_iem_matrix(UsatMatrixFile* file, char* text) {
  UsatJson json;
  UsatStatus status = usat_json_parse(file->import, text, &json);
  if (!status) {
    status = read_root(file, json.root);
  }
  usat_json_clear(&json);
  return status;
}

/** Fill in a weight for each degree, and return their sum. */
static double fill_weights(UsatWeights kind, uint32_t order, double* weights) {
  // Legendre polynomials at the angle that IEM's tables are made for.
  const double cosine = cos(usat_radians(137.9 / (order + 1.52)));
  double sum = weights[0] = 1;
  for (uint32_t n = 1; n <= order; ++n) {
    if (kind == USAT_WEIGHTS_MAX_RE) {
      weights[n] =
          ((2 * n - 1) * cosine * weights[n - 1] - (n > 1 ? (n - 1) * weights[n - 2] : 0)) / n;
    } else {
      weights[n] =
          kind == USAT_WEIGHTS_NONE ? 1 : weights[n - 1] * (order - n + 1) / (order + n + 1);
    }
    sum += weights[n];
  }
  return sum;
}

void usat_weigh_as_iem(UsatMatrixFile* file, uint32_t order) {
  const uint32_t own_order = file->sides[USAT_INPUT].format.order;
  double applied[USAT_MAX_ORDER + 1];
  double wanted[USAT_MAX_ORDER + 1];
  fill_weights(file->are_weights_applied ? file->weights : USAT_WEIGHTS_NONE, own_order, applied);
  // SimpleDecoder makes up for the energy that the weights, and the orders left out, take away.
  const double level = pow((own_order + 1) / fill_weights(file->weights, order, wanted), 0.25);
  for (uint32_t row = 0; row < file->sides[USAT_OUTPUT].n_channels; ++row) {
    for (uint32_t acn = 0; acn < usat_n_harmonics(order); ++acn) {
      const uint32_t degree = usat_harmonic_degree(acn);
      float* const gain = &file->gains[USAT_BAND_HIGH][row][acn];
      *gain = (float)(*gain * level * wanted[degree] / applied[degree]);
    }
  }
}
