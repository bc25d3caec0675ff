// SPDX-License-Identifier: ISC

#include "core/io/export/writers.h"

#include "core/base/number.h"

#include <string.h>

/** What AmbDec 0.7 loads. */
enum {
  AMBDEC_MIN_SPEAKERS = 4,
  AMBDEC_MAX_CHANNELS = 64,
  AMBDEC_MAX_ORDER = 3,
  AMBDEC_MAX_LABEL = 3
};
#define AMBDEC_MIN_DISTANCE_M 0.5f

/** AmbDec's outputs follow its list, so gaps need entries too; and silent ones make up its least.
 */
static uint32_t count_entries(const UsatFormat* output) {
  return output->n_channels > AMBDEC_MIN_SPEAKERS ? output->n_channels : AMBDEC_MIN_SPEAKERS;
}

/** AmbDec makes a port of each label, so it must be one short word and the only one of its kind. */
static bool has_usable_label(const UsatLayout* layout, const UsatSpeaker* speaker) {
  const char* const label = speaker->label;
  const size_t length =
      strspn(label, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-_");
  bool is_usable = !label[length] && length <= AMBDEC_MAX_LABEL && !strchr("-0123456789", *label);
  for (const UsatSpeaker* other = layout->speakers; other < speaker; ++other) {
    is_usable &= strcmp(other->label, label) != 0;
  }
  return is_usable;
}

/** An entry with no speaker is labelled with minus its channel, by which our reader knows it. */
static void append_speakers(UsatText* text, const UsatFormat* output) {
  usat_text_printf(text, "/speakers/{\n");
  for (uint32_t channel = 1; channel <= count_entries(output); ++channel) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&output->layout, channel);
    const UsatSpeaker* const place = speaker ? speaker : &output->layout.speakers[0];
    char number[USAT_LABEL_SIZE];
    usat_snprintf(number, sizeof number, "%s%u", speaker ? "" : "-", channel);
    usat_text_printf(text, "add_spkr  %-3s %7.3f %9.3f %8.3f  system:playback_%u\n",
                     speaker && has_usable_label(&output->layout, speaker) ? speaker->label
                                                                           : number,
                     place->distance_m, place->azimuth_deg, place->elevation_deg, channel);
  }
  usat_text_printf(text, "/}\n\n");
}

static void append_matrix(UsatText* text, const char* name, const UsatExported* exported,
                          const UsatMatrix* matrix) {
  usat_text_printf(text, "/%s/{\norder_gain  1 1 1 1\n", name);
  for (uint32_t row = 0; row < count_entries(&exported->output); ++row) {
    float gains[USAT_MAX_HARMONICS] = {0};
    if (row < matrix->n_rows) {
      usat_export_ambix_row(&exported->input, usat_matrix_row(matrix, row), gains);
    }
    usat_text_printf(text, "add_row");
    for (uint32_t acn = 0; acn < matrix->n_columns; ++acn) {
      usat_text_printf(text, " %11.8f", gains[acn]);
    }
    usat_text_printf(text, "\n");
  }
  usat_text_printf(text, "/}\n\n");
}

static void append_options(UsatText* text, const UsatExported* exported) {
  static const char* const scales[] = {[USAT_CONVENTION_AMBIX] = "sn3d",
                                       [USAT_CONVENTION_N3D] = "n3d",
                                       [USAT_CONVENTION_FUMA] = "fuma"};
  const UsatSettings* const settings = exported->settings;
  const char* const compensation =
      usat_settings_is_on(settings, USAT_DISTANCE_COMPENSATION) ? "on" : "off";
  usat_text_printf(text,
                   "# Exported by USAT " USAT_VERSION "\n\n"
                   "/description      %s to %s\n\n"
                   "/version          3\n\n"
                   "/dec/chan_mask    %x\n"
                   "/dec/freq_bands   %d\n"
                   "/dec/speakers     %u\n"
                   "/dec/coeff_scale  sn3d\n\n"
                   "/opt/input_scale  %s\n"
                   "/opt/nfeff_comp   %s\n"
                   "/opt/delay_comp   %s\n"
                   "/opt/level_comp   %s\n"
                   "/opt/xover_freq   %.0f\n"
                   "/opt/xover_ratio  0\n\n",
                   exported->input.name, exported->output.name,
                   (1U << exported->input.n_channels) - 1, exported->low_band.values ? 2 : 1,
                   count_entries(&exported->output), scales[exported->input.convention],
                   usat_settings_is_on(settings, USAT_NEAR_FIELD) ? "output" : "none", compensation,
                   compensation,
                   exported->low_band.values ? exported->crossover_hz
                                             : settings->values[USAT_BAND_CROSSOVER]);
}

UsatStatus usat_write_ambdec(const UsatExported* exported, UsatText* text, UsatError* error) {
  UsatStatus status = usat_export_check_order(exported, "AmbDec", AMBDEC_MAX_ORDER, error);
  status =
      status ? status : usat_export_check_channels(exported, "AmbDec", AMBDEC_MAX_CHANNELS, error);
  if (status) {
    return status;
  }
  if (!exported->output.layout.n_speakers) {
    return USAT_FAIL(
        error, USAT_ERROR_UNSUPPORTED,
        "AmbDec plays to speakers, not to %s; choose a layout as the output, or export "
        "the matrix as iem-matrix or csv",
        exported->output.name);
  }
  for (uint32_t i = 0; i < exported->output.layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &exported->output.layout.speakers[i];
    if (speaker->distance_m < AMBDEC_MIN_DISTANCE_M) {
      return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                       "AmbDec takes no speaker nearer than %g m; move the one on channel %u",
                       AMBDEC_MIN_DISTANCE_M, speaker->channel);
    }
  }
  append_options(text, exported);
  append_speakers(text, &exported->output);
  if (exported->low_band.values) {
    append_matrix(text, "lfmatrix", exported, &exported->low_band);
  }
  append_matrix(text, exported->low_band.values ? "hfmatrix" : "matrix", exported,
                &exported->matrix);
  usat_text_printf(text, "/end\n");
  return USAT_OK;
}
