// SPDX-License-Identifier: ISC

#include "core/model/heard.h"

#include "core/format/standard.h"

static bool is_column_silent(const UsatMatrix* matrix, uint32_t column) {
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    if (usat_matrix_row(matrix, row)[column] != 0.0f) {
      return false;
    }
  }
  return true;
}

static void note_dropped_lfe(const UsatHeardMatrices* heard, const UsatLayout* input,
                             UsatNotes* notes) {
  for (uint32_t i = 0; i < input->n_speakers; ++i) {
    const uint32_t column = input->speakers[i].channel - 1;
    if (input->speakers[i].is_lfe && heard->input_gains[column] != 0.0f &&
        is_column_silent(&heard->high, column)) {
      usat_note(notes, USAT_NOTE_REMARK, "%s",
                heard->method >= USAT_METHOD_ITU
                    ? "the LFE channel is left out by this method's matrix"
                    : "the LFE channel is left out, since the output has none; "
                      "lfe_to_mains can keep it");
      return;
    }
  }
}

/** A standard layout's LFE channel is often unused. In a user's room, a silent subwoofer is not. */
static void note_unfed_subwoofers(const UsatHeardMatrices* heard, const UsatFormat* output,
                                  bool is_room, UsatNotes* notes) {
  UsatText labels = {0};
  bool is_any_fed = false;
  for (uint32_t i = 0; i < output->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &output->layout.speakers[i];
    const bool is_fed = speaker->is_lfe && usat_heard_peak(heard, speaker->channel - 1) > 0.0;
    is_any_fed |= is_fed;
    if (speaker->is_lfe && !is_fed) {
      char label[USAT_LABEL_SIZE];
      usat_format_channel_label(output, speaker->channel, label);
      usat_text_printf(&labels, "%s%s", labels.length ? ", " : "", label);
    }
  }
  if (labels.length && (is_room || is_any_fed)) {
    usat_note(notes, is_room && is_any_fed ? USAT_NOTE_WARNING : USAT_NOTE_REMARK,
              "nothing feeds output %s; bass_management gives subwoofers the bass of the main "
              "speakers",
              usat_text_string(&labels));
  }
  usat_text_clear(&labels);
}

static void note_imported_order(const UsatImportedMatrix* imported, const UsatFormat* input,
                                UsatNotes* notes) {
  if (input->kind == USAT_KIND_AMBISONICS && imported->high.n_columns != input->n_channels) {
    usat_note(notes, USAT_NOTE_REMARK,
              "the imported matrix was made for order %u, and the input has order %u%s",
              usat_harmonic_degree(imported->high.n_columns - 1), input->order,
              imported->high.n_columns < input->n_channels ? ", whose higher orders are left out"
                                                           : "");
  }
}

/** The channels of a linear format have no directions, so the other side has to be rotated. */
static bool can_rotate(const UsatFormat* input, const UsatFormat* output) {
  return input->kind == USAT_KIND_AMBISONICS || input->kind == USAT_KIND_OBJECT ||
         output->kind == USAT_KIND_AMBISONICS ||
         (input->kind != USAT_KIND_LINEAR && output->kind != USAT_KIND_LINEAR);
}

static void note_headphones(const UsatSettings* settings, const UsatFormat* output,
                            UsatNotes* notes) {
  const bool is_binaural = output->kind == USAT_KIND_BINAURAL;
  if (!is_binaural && !usat_settings_is_on(settings, USAT_HEADPHONES)) {
    return;
  }
  const UsatHrtf* const hrtf = usat_settings_hrtf(settings);
  if (usat_hrtf_needs_equaliser(hrtf)) {
    usat_note(notes, USAT_NOTE_WARNING,
              "the HRTF set %s is up to %.0f dB from flat in a diffuse field; hrtf_equaliser "
              "corrects that",
              hrtf->name, (double)hrtf->colouration_db);
  }
  if (hrtf && hrtf->is_reverberation_cut) {
    usat_note(
        notes, USAT_NOTE_REMARK,
        "the room's reverberation has been cut from the HRTF set %s: only its first 5.3 ms play",
        hrtf->name);
  }
  if (is_binaural && settings->values[USAT_LFE_TO_MAINS] > 0.0f) {
    usat_note(notes, USAT_NOTE_WARNING,
              "lfe_to_mains does not act on binaural output, where the LFE reaches both ears at 0 "
              "dB; trim the input's LFE channel instead");
  }
}

void usat_heard_notes(const UsatHeardMatrices* heard, const UsatSettings* settings,
                      UsatNotes* notes) {
  UsatFormat formats[USAT_N_SIDES];
  if (!heard->high.values || usat_settings_formats(settings, formats, NULL)) {
    return;
  }
  const UsatFormat* const input = &formats[USAT_INPUT];
  const UsatFormat* const output = &formats[USAT_OUTPUT];
  if (usat_settings_choice(settings, USAT_METHOD) != heard->method) {
    usat_note(notes, USAT_NOTE_WARNING,
              "ITU-R BS.2127 has no matrix from %s to %s, so the reference plays", input->name,
              output->name);
  }
  if (heard->method == USAT_METHOD_IMPORTED) {
    note_imported_order(&settings->imported, input, notes);
  }
  if (usat_settings_has_idle_levels(settings)) {
    usat_note(notes, USAT_NOTE_WARNING,
              "the input layout's trims and mutes are left out, as they were when "
              "this project was saved; edit the layout to make them act");
  }
  if (usat_settings_is_rotated(settings) && !can_rotate(input, output)) {
    usat_note(notes, USAT_NOTE_WARNING,
              "rotation is left out, since a linear format rotates only on its way to or "
              "from Ambisonics");
  }
  note_headphones(settings, output, notes);
  note_dropped_lfe(heard, &input->layout, notes);
  if (!usat_settings_is_on(settings, USAT_BASS_MANAGEMENT) &&
      !usat_settings_is_on(settings, USAT_HEADPHONES)) {
    note_unfed_subwoofers(heard, output,
                          usat_settings_choice(settings, USAT_OUT_FORMAT) == USAT_FORMAT_CUSTOM,
                          notes);
  }
}
