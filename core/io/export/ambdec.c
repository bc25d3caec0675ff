// SPDX-License-Identifier: ISC

#include "core/io/export/fit.h"

#include "core/base/number.h"

#include <string.h>

enum { AMBDEC_MAX_CHANNELS = 64, AMBDEC_MAX_ORDER = 3 };

/** AmbDec makes a port of each label, so it must be one plain word and the only one of its kind. */
static void make_label(const UsatFormat* output, uint32_t channel, char label[USAT_LABEL_SIZE]) {
  usat_format_channel_label(output, channel, label);
  bool is_usable = !label[strspn(label, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                        "0123456789+-_")] &&
                   !strchr("0123456789", *label);
  for (uint32_t other = 1; is_usable && other < channel; ++other) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&output->layout, other);
    is_usable = !speaker || strcmp(speaker->label, label) != 0;
  }
  if (!is_usable) {
    usat_snprintf(label, USAT_LABEL_SIZE, "%u", channel);
  }
}

/** AmbDec's outputs follow its list, so a gap needs an entry too. */
static void append_speakers(UsatText* text, const UsatFormat* output) {
  usat_text_printf(text, "/speakers/{\n");
  for (uint32_t channel = 1; channel <= output->n_channels; ++channel) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&output->layout, channel);
    const UsatSpeaker* const place = speaker ? speaker : &output->layout.speakers[0];
    char label[USAT_LABEL_SIZE];
    make_label(output, channel, label);
    usat_text_printf(text, "add_spkr  %-4s %7.3f %9.3f %8.3f  system:playback_%u\n", label,
                     place->distance_m, place->azimuth_deg, place->elevation_deg, channel);
  }
  usat_text_printf(text, "/}\n\n");
}

static void append_matrix(UsatText* text, const char* name, const UsatFormat* input,
                          const UsatMatrix* matrix) {
  usat_text_printf(text, "/%s/{\norder_gain  1 1 1 1\n", name);
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    float gains[USAT_MAX_HARMONICS];
    usat_fit_ambix(input, usat_matrix_row(matrix, row), gains);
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
                   exported->output.n_channels, scales[exported->input.convention],
                   usat_settings_is_on(settings, USAT_NEAR_FIELD) ? "output" : "none", compensation,
                   compensation, settings->values[USAT_BAND_CROSSOVER]);
}

UsatStatus usat_write_ambdec(const UsatExported* exported, UsatText* text, UsatError* error) {
  UsatStatus status = usat_fit_order(exported, "AmbDec", AMBDEC_MAX_ORDER, error);
  status = status ? status : usat_fit_channels(exported, "AmbDec", AMBDEC_MAX_CHANNELS, error);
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
  append_options(text, exported);
  append_speakers(text, &exported->output);
  if (exported->low_band.values) {
    append_matrix(text, "lfmatrix", &exported->input, &exported->low_band);
  }
  append_matrix(text, exported->low_band.values ? "hfmatrix" : "matrix", &exported->input,
                &exported->matrix);
  usat_text_printf(text, "/end\n");
  return USAT_OK;
}
