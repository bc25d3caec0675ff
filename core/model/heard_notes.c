// SPDX-License-Identifier: ISC

#include "core/model/heard.h"

static bool is_column_silent(const UsatMatrix* matrix, uint32_t column) {
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    if (usat_matrix_row(matrix, row)[column] != 0.0f) {
      return false;
    }
  }
  return true;
}

static void note_dropped_lfe(const UsatHeardMatrices* heard, const UsatLayout* input,
                             UsatText* notes) {
  for (uint32_t i = 0; i < input->n_speakers; ++i) {
    const uint32_t column = input->speakers[i].channel - 1;
    if (input->speakers[i].is_lfe && heard->input_gains[column] != 0.0f &&
        is_column_silent(&heard->high, column)) {
      usat_text_printf(notes, "%s\n",
                       heard->method >= USAT_METHOD_ITU
                           ? "the LFE channel is left out by this method's matrix"
                           : "the LFE channel is left out, since the output has none; "
                             "lfe_to_mains can keep it");
      return;
    }
  }
}

static void note_unfed_subwoofers(const UsatHeardMatrices* heard, const UsatFormat* output,
                                  UsatText* notes) {
  uint32_t n_unfed = 0;
  for (uint32_t i = 0; i < output->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &output->layout.speakers[i];
    if (speaker->is_lfe && usat_heard_peak(heard, speaker->channel - 1) == 0.0) {
      char label[USAT_LABEL_SIZE];
      usat_format_channel_label(output, speaker->channel, label);
      usat_text_printf(notes, "%s%s", n_unfed++ ? ", " : "nothing feeds output ", label);
    }
  }
  if (n_unfed) {
    usat_text_printf(notes, "; bass_management gives subwoofers the bass of the main speakers\n");
  }
}

static void note_imported_order(const UsatImportedMatrix* imported, const UsatFormat* input,
                                UsatText* notes) {
  if (input->kind == USAT_KIND_AMBISONICS && imported->high.n_columns != input->n_channels) {
    usat_text_printf(
        notes, "the imported matrix was made for order %u, and the input has order %u%s\n",
        usat_harmonic_degree(imported->high.n_columns - 1), input->order,
        imported->high.n_columns < input->n_channels ? ", whose higher orders are left out" : "");
  }
}

/** The channels of a linear format have no directions, so the other side has to be turned. */
static bool can_turn(const UsatFormat* input, const UsatFormat* output) {
  return input->kind == USAT_KIND_AMBISONICS || input->kind == USAT_KIND_OBJECT ||
         output->kind == USAT_KIND_AMBISONICS ||
         (input->kind != USAT_KIND_LINEAR && output->kind != USAT_KIND_LINEAR);
}

void usat_heard_notes(const UsatHeardMatrices* heard, const UsatSettings* settings,
                      UsatText* notes) {
  UsatFormat formats[USAT_N_SIDES];
  if (!heard->high.values || usat_settings_formats(settings, formats, NULL)) {
    return;
  }
  const UsatFormat* const input = &formats[USAT_INPUT];
  const UsatFormat* const output = &formats[USAT_OUTPUT];
  if (usat_settings_choice(settings, USAT_METHOD) != heard->method) {
    usat_text_printf(notes, "ITU-R BS.2127 has no matrix from %s to %s, so the reference plays\n",
                     input->name, output->name);
  }
  if (heard->method == USAT_METHOD_IMPORTED) {
    note_imported_order(&settings->imported, input, notes);
  }
  if (usat_settings_has_idle_levels(settings)) {
    usat_text_printf(notes, "the input layout's trims and mutes are left out, as they were when "
                            "this project was saved; edit the layout to make them act\n");
  }
  if (usat_settings_is_turned(settings) && !can_turn(input, output)) {
    usat_text_printf(notes,
                     "turning is left out, since a linear format turns only on its way to or "
                     "from Ambisonics\n");
  }
  note_dropped_lfe(heard, &input->layout, notes);
  if (!usat_settings_is_on(settings, USAT_BASS_MANAGEMENT) &&
      !usat_settings_is_on(settings, USAT_HEADPHONES)) {
    note_unfed_subwoofers(heard, output, notes);
  }
}
