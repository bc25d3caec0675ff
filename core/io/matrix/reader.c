// SPDX-License-Identifier: ISC

#include "core/io/matrix/reader.h"

#include "core/io/file.h"
#include "core/io/layout/formats/formats.h"
#include "core/io/matrix/file.h"
#include "core/model/rooms.h"

#include <stdlib.h>
#include <string.h>

/** The matrix is of use without its speakers, so what is wrong with them is only a note. */
static void read_speakers(UsatMatrixFile* file) {
  UsatMatrixSide* const output = &file->sides[USAT_OUTPUT];
  UsatLayout* const layout = &output->made_for.layout;
  UsatImport* const import = file->import;
  UsatError fault;
  UsatImport trial = {
      .name = import->name, .error = &fault, .options = import->options, .text = import->text};
  bool is_usable = usat_read_any_layout(&trial);
  usat_import_has_memory(import, trial.status != USAT_ERROR_MEMORY);
  usat_text_clear(&trial.notes);
  *layout = trial.layout;
  for (uint32_t row = 0; is_usable && row < output->n_channels; ++row) {
    if (usat_matrix_file_uses(file, USAT_OUTPUT, row, 0) &&
        !usat_layout_speaker_on(layout, row + 1)) {
      usat_error_set(&fault, "the matrix feeds channel %u, which has none", row + 1);
      is_usable = false;
    }
  }
  if (!is_usable) {
    USAT_NOTE(file->import, 0, "left out the file's speakers: %s", fault.message);
    layout->n_speakers = 0;
  }
}

static void read_file(UsatMatrixFile* file) {
  UsatImport* const import = file->import;
  const char* const text = import->text.bytes;
  UsatTokens tokens = {.import = import, .at = text};

  if (usat_is_ambix(text)) {
    usat_read_ambix_matrix(file, &tokens);
  } else if (usat_is_json(text) || usat_is_atk(text)) {
    const bool is_json = usat_is_json(text);
    UsatTree tree = {.import = import};
    (is_json ? usat_tree_parse_json : usat_tree_parse_yaml)(&tree);
    if (!import->status) {
      (is_json ? usat_read_iem_matrix : usat_read_atk_matrix)(file, tree.root);
    }
    usat_tree_clear(&tree);
  } else if (usat_is_ambdec(text)) {
    usat_read_ambdec_matrix(file, &tokens);
  } else if (usat_is_pan_filter(text)) {
    usat_read_pan_filter(file);
  } else if (usat_is_layout_format(text)) {
    USAT_REFUSE_KIND(import,
                     "this is a layout, not a matrix; use it as the input or output format");
  } else {
    usat_read_matrix_table(file);
  }
  if (file->is_layout_too && !import->status) {
    read_speakers(file);
  }
}

static void store_band(UsatMatrixFile* file, UsatBand band, UsatMatrix* matrix) {
  const uint32_t n_columns = file->sides[USAT_INPUT].n_channels;
  const uint32_t n_rows = file->sides[USAT_OUTPUT].n_channels;
  usat_import_has_memory(file->import, !usat_matrix_init(matrix, n_rows, n_columns, NULL));
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    memcpy(usat_matrix_row(matrix, row), file->gains[band][row], n_columns * sizeof(float));
  }
}

static bool store(UsatMatrixFile* file) {
  UsatImportedMatrix* const imported = &file->settings.imported;
  usat_imported_clear(imported);
  memcpy(imported->name, file->name, sizeof imported->name);
  usat_import_name_after_file(file->import, imported->name);
  imported->input = file->sides[USAT_INPUT].made_for;
  imported->output = file->sides[USAT_OUTPUT].made_for;
  store_band(file, USAT_BAND_HIGH, &imported->high);
  if (file->has_low_band) {
    imported->crossover_hz = (float)fmin(fabs(file->crossover_hz), 1e9);
    store_band(file, USAT_BAND_LOW, &imported->low);
  }
  file->settings.values[USAT_METHOD] = USAT_METHOD_IMPORTED;
  UsatError fault;
  return !file->import->status &&
         usat_import_check(file->import, usat_imported_check(imported, &fault), &fault);
}

static void add_room(UsatMatrixFile* file, UsatSide side) {
  UsatImport* const import = file->import;
  UsatLayout* const layout = &file->sides[side].made_for.layout;
  usat_import_name_after_file(import, layout->name);
  UsatError fault;
  usat_import_check(import, usat_settings_add_room(&file->settings, side, layout, &fault), &fault);
  if (side == USAT_INPUT || !file->is_layout_too) {
    return;
  }
  usat_read_any_layout(import); // Now what was assumed about the speakers is worth saying
  // The room stage stays as it is set, so say where that differs from the file's own tool.
  if (usat_layout_has_unequal_distances(layout) &&
      file->compensates_distance !=
          usat_settings_is_on(&file->settings, USAT_DISTANCE_COMPENSATION)) {
    USAT_NOTE(import, 0,
              "the speakers' distances differ, and the file's own tool %s; to match it, turn "
              "distance_compensation %s",
              file->compensates_distance ? "makes up for that" : "leaves that alone",
              file->compensates_distance ? "on" : "off");
  }
}

/** Keep the present format of a side, or take the one that the matrix was made for. */
static void choose_format(UsatMatrixFile* file, UsatSide side, const UsatImportedSide* stored) {
  const UsatMatrixSide* const own = &file->sides[side];
  if (own->is_fitted ||
      usat_imported_is_made_for(&file->settings.imported, stored, &own->present)) {
    return;
  }
  if (own->claim == USAT_CLAIM_REQUIRED) {
    if (side == USAT_OUTPUT) {
      USAT_NOTE(file->import, 0,
                "the matrix was made for other speakers than those of %s, so each row plays on the "
                "nearest",
                own->present.name);
    }
    return;
  }
  uint32_t number = stored->format;
  if (side == USAT_INPUT && file->wanted_input != USAT_CONVENTION_AMBIX) {
    number = usat_ambisonic_format(file->wanted_input, usat_harmonic_degree(own->n_channels - 1));
    USAT_NOTE(file->import, 0,
              "took %s for the input, as the file is set to; any other Ambisonic format plays "
              "rightly too",
              usat_standard_name(number));
  }
  file->settings.values[usat_format_parameter(side)] = (float)number;
  if (number == USAT_FORMAT_CUSTOM) {
    add_room(file, side);
  } else if (!own->is_ambisonic) {
    file->settings.values[usat_order_parameter(side)] = (float)own->order;
  }
}

static void check_playable(UsatMatrixFile* file) {
  const UsatImportedMatrix* const imported = &file->settings.imported;
  UsatFormat formats[USAT_N_SIDES];
  UsatMatrix played = {0};
  UsatError fault;
  UsatStatus status = usat_settings_formats(&file->settings, formats, &fault);
  status = status ? status
                  : usat_imported_fit(imported, &imported->high, &formats[USAT_INPUT],
                                      &formats[USAT_OUTPUT], &played, &fault);
  usat_matrix_clear(&played);
  // Going by number can help only where the format that was given has the right size.
  bool has_number_fit = false;
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatMatrixSide* const own = &file->sides[side];
    has_number_fit |= !own->is_fitted && !own->is_ambisonic && own->claim == USAT_CLAIM_REQUIRED &&
                      own->present.kind != USAT_KIND_BINAURAL &&
                      own->present.n_channels >= own->n_channels;
  }
  const UsatDoubt routing = {USAT_OPTION_MATCH, "channels", ""};
  if (status) {
    usat_import_report(file->import, status, 0,
                       has_number_fit && status == USAT_ERROR_INVALID ? &routing : NULL, "%s",
                       fault.message);
  }
}

static void import_file(UsatMatrixFile* file, const UsatFormatClaim* claims) {
  UsatImport* const import = file->import;
  UsatSettings* const settings = &file->settings;
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    UsatMatrixSide* const own = &file->sides[side];
    own->claim = claims[side];
    own->present_number = usat_settings_choice(settings, usat_format_parameter(side));
    if (own->claim == USAT_CLAIM_FALLBACK ||
        usat_settings_format(settings, side, &own->present, NULL)) {
      own->present = (UsatFormat){.kind = USAT_KIND_LINEAR, .name = "custom"};
    }
  }
  read_file(file);
  usat_matrix_file_identify(file);
  if (import->status || !store(file)) {
    return;
  }
  choose_format(file, USAT_INPUT, &settings->imported.input);
  choose_format(file, USAT_OUTPUT, &settings->imported.output);
  check_playable(file);
}

UsatStatus usat_matrix_import(const char* bytes, size_t length, const char* name,
                              const UsatMatrixOptions* options, UsatSettings* settings,
                              UsatText* notes, UsatError* error) {
  const UsatMatrixOptions given = options ? *options : (UsatMatrixOptions){0};
  UsatImport import = {.name = name, .error = error, .review = given.review};
  UsatMatrixFile* const file = calloc(1, sizeof *file);
  if (!file) {
    return USAT_FAIL_MEMORY(error);
  }
  file->import = &import;
  usat_import_set_options(&import, given.layout_options);
  usat_import_has_memory(&import, !usat_settings_copy(&file->settings, settings, NULL));
  if (usat_import_decode(&import, bytes, length)) {
    import_file(file, given.claims);
  }
  const UsatStatus status = usat_import_close(&import, notes);
  usat_settings_clear(status ? &file->settings : settings);
  if (!status) {
    *settings = file->settings;
  }
  free(file);
  return status;
}

UsatStatus usat_matrix_import_file(const char* path, const UsatMatrixOptions* options,
                                   UsatSettings* settings, UsatText* notes, UsatError* error) {
  UsatText file = {0};
  UsatStatus status = usat_file_read(path, USAT_MAX_IMPORT_BYTES, &file, error);
  if (!status) {
    status = usat_matrix_import(usat_text_string(&file), file.length, path, options, settings,
                                notes, error);
  }
  usat_text_clear(&file);
  return status;
}
