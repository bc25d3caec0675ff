// SPDX-License-Identifier: ISC

// `usat render`: sound files through the plugin's own chain.

#include "cli/commands.h"
#include "cli/render/channels.h"
#include "cli/render/operands.h"
#include "cli/render/stream.h"
#include "cli/render/test_options.h"
#include "core/format/standard.h"

#define DEFAULT_TEST_DURATION_S 5.0
#define MAX_TEST_DURATION_S 86400.0

typedef struct {
  const Arguments* arguments;
  Output* output;
  Request request;
  UsatTestSignal test;
  bool is_scene; ///< The input is ADM with more to it than one format
  Stream stream;
} Render;

/** The output is in WAVE order if no order is given and a channel mask can describe it. */
static void settle_output_order(Request* request) {
  const uint32_t number = usat_settings_choice(&request->settings, USAT_OUT_FORMAT);
  if (request->given.has[USAT_OUT_FORMAT] && !request->given.has[USAT_OUT_ORDER] &&
      usat_standard_wave_mask(number)) {
    request->settings.values[USAT_OUT_ORDER] = USAT_ORDER_WAVE;
  }
}

/** An ADM file that is one plain bed is played as any other file that declares its channels. */
static UsatStatus open_adm(Render* render, UsatError* error) {
  const Arguments* const arguments = render->arguments;
  SoundIn* const source = &render->stream.source;
  AdmFile* const adm = &render->stream.adm;
  const char* const programme = arguments_value(arguments, OPTION_PROGRAMME);
  UsatText notes = {0};
  UsatStatus status = adm_file_open(adm, source, programme, &notes, error);
  const double duration_s =
      source->is_length_sure ? (double)source->info.frames / source->info.samplerate : INFINITY;
  render->is_scene = status || (adm->scene.n_items &&
                                !adm_scene_declare(&adm->scene, duration_s, &source->declaration));
  if (render->is_scene && render->request.by_option.has[USAT_IN_FORMAT] && !programme) {
    usat_text_clear(&notes);
    usat_text_printf(&notes,
                     "the ADM of %s is ignored, since --from takes its tracks as they stand\n",
                     source->name);
    render->is_scene = false;
    status = USAT_OK;
  }
  usat_text_printf(&render->output->notes, "%s", usat_text_string(&notes));
  usat_text_clear(&notes);
  if (!status && render->is_scene &&
      (render->request.by_option.has[USAT_IN_FORMAT] || arguments_value(arguments, OPTION_MATRIX) ||
       usat_settings_choice(&render->request.settings, USAT_METHOD) == USAT_METHOD_IMPORTED ||
       test_options_given(arguments))) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s is an ADM scene, and --from, an imported matrix or a test signal needs "
                     "one format; render it to a bed first",
                     source->name);
  }
  return status;
}

static UsatStatus open_files(Render* render, UsatError* error) {
  const Arguments* const arguments = render->arguments;
  if (arguments_value(arguments, OPTION_SECONDS)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the output is as long as the input file; leave out --seconds");
  }
  Request* const request = &render->request;
  Stream* const stream = &render->stream;
  UsatText* const notes = &render->output->notes;
  UsatStatus status = sound_in_open(&stream->source, arguments->operands,
                                    operands_n_inputs(arguments), notes, error);
  if (status == USAT_ERROR_UNSUPPORTED) {
    operands_advise_pipe(arguments, error);
  }
  if (status || (status = open_adm(render, error)) || render->is_scene) {
    return status;
  }
  // An imported matrix is fitted to the input's format, or tells it where nothing else does.
  const bool is_told =
      request->given.has[USAT_IN_FORMAT] || declaration_has_roles(&stream->source.declaration);
  status = is_told ? USAT_OK : request_import_matrix(request, arguments, notes, error);
  if (!status) {
    status = channels_resolve(request, &stream->source, &stream->routing, notes, error);
  }
  return status || !is_told ? status : request_import_matrix(request, arguments, notes, error);
}

static UsatStatus open_silence(Render* render, UsatError* error) {
  double duration_s = DEFAULT_TEST_DURATION_S;
  UsatFormat input;
  UsatStatus status = arguments_number(render->arguments, OPTION_SECONDS, 0.0, MAX_TEST_DURATION_S,
                                       &duration_s, error);
  if (!status) {
    status =
        request_import_matrix(&render->request, render->arguments, &render->output->notes, error);
  }
  if (status ||
      (status = usat_settings_format(&render->request.settings, USAT_INPUT, &input, error))) {
    return status;
  }
  sound_in_open_silence(&render->stream.source, input.n_channels, duration_s);
  const ChannelMap map = channel_map_straight(input.n_channels);
  return routing_init(&render->stream.routing, &map, input.n_channels, NULL, error);
}

/** Without an output, the user at least learns what an ADM file holds. */
static UsatStatus refuse_no_output(const Stream* stream, UsatError* error) {
  UsatText held = {0};
  UsatStatus status = USAT_OK;
  if (stream->adm.scene.n_items) {
    usat_text_printf(&held, "%s holds ", stream->source.name);
    status = adm_file_describe(&stream->adm, false, &held, error);
    usat_text_printf(&held, ", and ");
  }
  if (!status) {
    status = USAT_FAIL(error, USAT_ERROR_INVALID,
                       "%sthe output has no format; give --to, with a name from `usat formats` or "
                       "a layout file",
                       usat_text_string(&held));
  }
  usat_text_clear(&held);
  return status;
}

static UsatStatus plan_output(Render* render, UsatError* error) {
  const Arguments* const arguments = render->arguments;
  const UsatSettings* const settings = &render->request.settings;
  Stream* const stream = &render->stream;
  if (!render->request.given.has[USAT_OUT_FORMAT]) {
    return refuse_no_output(stream, error);
  }
  UsatFormat output;
  UsatStatus status = usat_settings_format(settings, USAT_OUTPUT, &output, error);
  if (status || (status = test_options_read(arguments, &output, &render->test, error))) {
    return status;
  }
  uint32_t number = usat_settings_choice(settings, USAT_OUT_FORMAT);
  if (usat_settings_is_for_headphones(&render->request.settings)) {
    number = USAT_FORMAT_BINAURAL;
    usat_standard_format(number, USAT_ORDER_ITU, &output);
  }
  Content content;
  content_init(&content, number, &output);
  const SoundOutOptions options = {.path = operands_output(arguments),
                                   .bits = arguments_value(arguments, OPTION_BITS),
                                   .as_stems = arguments_value(arguments, OPTION_STEMS),
                                   .may_dither = !arguments_value(arguments, OPTION_NO_DITHER)};
  status = sound_out_plan(&stream->target, &options, &content, &stream->source,
                          &render->output->notes, error);
  return status ? status
                : operands_check_targets(arguments, &stream->source, &stream->target, error);
}

static UsatStatus make_renderers(Render* render, UsatError* error) {
  const UsatSettings* const settings = &render->request.settings;
  Stream* const stream = &render->stream;
  const double rate_hz = stream->source.info.samplerate;
  UsatNotes notes = {0};
  UsatStatus status = USAT_OK;
  if (render->is_scene) {
    status = adm_mixer_new(&stream->adm.scene, &render->request, rate_hz, stream->renderers,
                           &stream->n_renderers, &stream->mixer, &notes, error);
  } else {
    stream->n_renderers = 1 + routing_has_pair(&stream->routing);
    status = renderer_init(stream->renderers, settings, &render->test, rate_hz, &notes, error);
    if (!status && stream->n_renderers > 1) {
      status = renderer_init_pair(&stream->renderers[1], settings, false, rate_hz, error);
    }
  }
  usat_notes_move(&notes, &render->output->notes);
  return status;
}

static UsatStatus write_output(Render* render, UsatError* error) {
  UsatStatus status = sound_out_open(&render->stream.target, error);
  if (!status) {
    status = request_save(&render->request, render->arguments, error);
  }
  if (!status) {
    // What was assumed is worth knowing before the wait.
    output_print_notes(render->output);
    status = stream_run(&render->stream, error);
  }
  return status ? status : sound_out_commit(&render->stream.target, &render->output->notes, error);
}

UsatStatus run_render(const Arguments* arguments, Output* output, UsatError* error) {
  if (arguments->n_operands < (test_options_given(arguments) ? 1U : 2U)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "give an input file and an output file; see `usat render --help`, or `usat "
                     "layout FILE` for what an ADM file holds");
  }
  Render render = {.arguments = arguments, .output = output};
  UsatStatus status = request_read(&render.request, arguments, &output->notes, error);
  if (!status) {
    status = operands_check_last(arguments, error);
  }
  if (!status) {
    settle_output_order(&render.request);
    status =
        operands_n_inputs(arguments) ? open_files(&render, error) : open_silence(&render, error);
  }
  if (!status) {
    status = plan_output(&render, error);
  }
  if (!status) {
    status = make_renderers(&render, error);
  }
  if (!status) {
    status = write_output(&render, error);
  }
  stream_clear(&render.stream);
  usat_settings_clear(&render.request.settings);
  return status;
}
