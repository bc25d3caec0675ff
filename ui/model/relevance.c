// SPDX-License-Identifier: ISC

#include "ui/model/relevance.h"

#include "core/io/layout/speakers.h"

UsatTab usat_first_tab(const UsatDocument* document) {
  const float* const values = document->asked.values;
  const UsatFormatKind input = document->sides[USAT_INPUT].format.kind;
  const UsatFormatKind output = document->sides[USAT_OUTPUT].format.kind;
  if (output == USAT_KIND_BINAURAL) {
    return USAT_TAB_SCENE;
  }
  if (values[USAT_IN_FORMAT] == values[USAT_OUT_FORMAT] &&
      !usat_is_custom(&document->asked, USAT_INPUT) &&
      (input != USAT_KIND_SPEAKERS || values[USAT_IN_ORDER] == values[USAT_OUT_ORDER]) &&
      values[USAT_METHOD] == USAT_METHOD_USAT) {
    return usat_settings_is_on(&document->asked, USAT_HEADPHONES) ? USAT_TAB_SCENE : USAT_TAB_AUTO;
  }
  return input == USAT_KIND_SPEAKERS && output != USAT_KIND_AMBISONICS ? USAT_TAB_ROUTING
                                                                       : USAT_TAB_SPHERE;
}

static uint32_t count_mains(const UsatFormat* format) {
  return format->layout.n_speakers ? usat_layout_n_mains(&format->layout) : format->n_channels;
}

bool usat_is_downmix(const UsatFormat formats[USAT_N_SIDES]) {
  return formats[USAT_INPUT].kind == USAT_KIND_SPEAKERS &&
         formats[USAT_OUTPUT].kind != USAT_KIND_AMBISONICS &&
         count_mains(&formats[USAT_OUTPUT]) < count_mains(&formats[USAT_INPUT]);
}

static const char* unless(bool acts, const char* reason) {
  return acts ? NULL : reason;
}

static const char* level_reason(const UsatModel* model, UsatParameterId id) {
  const UsatDocument* const document = &model->document;
  const UsatFormat* const input = &document->sides[USAT_INPUT].format;
  if (id != USAT_LFE_TO_MAINS) {
    bool acts = false;
    for (uint32_t row = 0; input->kind == USAT_KIND_SPEAKERS && row < input->layout.n_speakers;
         ++row) {
      acts |= usat_bed_level_parameter(&input->layout.speakers[row]) == id;
    }
    return unless(acts, "The input has no such channel.");
  }
  if (!usat_layout_n_lfes(&input->layout)) {
    return "The input has no LFE channel.";
  }
  if (document->sides[USAT_OUTPUT].format.kind == USAT_KIND_BINAURAL) {
    return "Binaural output plays the LFE in both ears.";
  }
  if (usat_layout_n_lfes(&document->sides[USAT_OUTPUT].format.layout)) {
    return "The LFE goes to the output's own.";
  }
  return unless(model->heard.matrices.method < USAT_METHOD_ITU,
                "This method's matrix decides where the LFE goes.");
}

static const char* solver_reason(const UsatModel* model, UsatParameterId id) {
  const UsatFormatKind input = model->document.sides[USAT_INPUT].format.kind;
  const UsatFormatKind output = model->document.sides[USAT_OUTPUT].format.kind;
  if (output == USAT_KIND_BINAURAL) {
    return "Binaural output has filters, and no matrix to solve.";
  }
  if (id == USAT_KEEP_MATCHED) {
    return unless(input != USAT_KIND_AMBISONICS || output != USAT_KIND_SPEAKERS,
                  "No input channel has a speaker of its own.");
  }
  if (model->heard.is_known && model->heard.solution.is_exact) {
    return "The conversion is exact, so there is nothing to solve.";
  }
  switch (id) {
  case USAT_VIRTUAL_DECODER:
    return unless(output == USAT_KIND_AMBISONICS, "The output is not Ambisonic.");
  case USAT_DUAL_BAND:
  case USAT_BAND_CROSSOVER:
    if (output == USAT_KIND_AMBISONICS || model->heard.matrices.method >= USAT_METHOD_ITU) {
      return "It needs a solved matrix that feeds speakers.";
    }
    return unless(id == USAT_DUAL_BAND ||
                      usat_settings_is_on(&model->document.asked, USAT_DUAL_BAND),
                  "Dual band is off.");
  case USAT_MAX_BOOST:
    return unless(usat_settings_is_on(&model->document.asked, USAT_TOTAL_GAINS_LIN) ||
                      usat_settings_is_on(&model->document.asked, USAT_TOTAL_GAINS_QUAD),
                  "Both gain limits are 0.");
  default:
    return NULL;
  }
}

static const char* room_reason(const UsatDocument* document, UsatParameterId id) {
  const UsatFormat* const output = &document->sides[USAT_OUTPUT].format;
  if (output->kind != USAT_KIND_SPEAKERS) {
    return "The output has no speakers.";
  }
  if (id == USAT_DISTANCE_COMPENSATION) {
    return unless(usat_layout_has_unequal_distances(&output->layout),
                  "All speakers are equally far away.");
  }
  if (usat_settings_is_on(&document->asked, USAT_HEADPHONES)) {
    return "The virtual speakers of headphones do not need it.";
  }
  if (id == USAT_NEAR_FIELD) {
    return unless(document->sides[USAT_INPUT].format.kind == USAT_KIND_AMBISONICS,
                  "The input is not Ambisonic.");
  }
  if (usat_layout_n_lfes(&output->layout) < (id == USAT_BASS_FOLLOWS ? 2 : 1)) {
    return usat_layout_n_lfes(&output->layout) ? "The output has only one subwoofer."
                                               : "The output has no subwoofer.";
  }
  return unless(id == USAT_BASS_MANAGEMENT ||
                    usat_settings_is_on(&document->asked, USAT_BASS_MANAGEMENT),
                "Bass management is off.");
}

static const char* hrtf_reason(const UsatSettings* asked, UsatParameterId id) {
  if (!usat_settings_is_for_headphones(asked)) {
    return "The output is not for headphones.";
  }
  return unless(id == USAT_HRTF_EQUALISER ? usat_settings_hrtf(asked) : asked->hrtf,
                "No loaded HRTF set is in use.");
}

const char* usat_no_effect_reason(const UsatModel* model, UsatParameterId id) {
  switch (usat_parameter(id)->group) {
  case USAT_GROUP_LEVELS:
    return level_reason(model, id);
  case USAT_GROUP_METHOD:
  case USAT_GROUP_FOCUS:
  case USAT_GROUP_COEFFICIENTS:
    return id == USAT_METHOD ? NULL : solver_reason(model, id);
  case USAT_GROUP_ROOM:
    return id == USAT_DUAL_BAND || id == USAT_BAND_CROSSOVER ? solver_reason(model, id)
                                                             : room_reason(&model->document, id);
  case USAT_GROUP_HRTF:
    return hrtf_reason(&model->document.asked, id);
  default:
    return unless(id != USAT_WAIT_AT_START || !model->host.knows_renders,
                  "The host says when it renders a file, and then every block waits.");
  }
}
