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
  Reply* reply;
  Request request;
  UsatTestSignal test;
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

static UsatStatus open_files(Render* render, UsatError* error) {
  const Arguments* const arguments = render->arguments;
  if (arguments_value(arguments, OPTION_SECONDS)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the output is as long as the input file; leave out --seconds");
  }
  Request* const request = &render->request;
  Stream* const stream = &render->stream;
  UsatText* const notes = &render->reply->notes;
  UsatStatus status = sound_in_open(&stream->source, arguments->operands,
                                    operands_n_inputs(arguments), notes, error);
  if (status == USAT_ERROR_UNSUPPORTED) {
    operands_advise_pipe(arguments, error);
  }
  if (status) {
    return status;
  }
  // An imported matrix is fitted to the input's format, or tells it where nothing else does.
  const bool is_told =
      request->given.has[USAT_IN_FORMAT] || declaration_speaks(&stream->source.declaration);
  status = is_told ? USAT_OK : request_import_matrix(request, arguments, notes, error);
  if (!status) {
    status = channels_settle(request, &stream->source, &stream->feed, notes, error);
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
        request_import_matrix(&render->request, render->arguments, &render->reply->notes, error);
  }
  if (status ||
      (status = usat_settings_format(&render->request.settings, USAT_INPUT, &input, error))) {
    return status;
  }
  sound_in_open_silence(&render->stream.source, input.n_channels, duration_s);
  const ChannelMap map = channel_map_straight(input.n_channels);
  return feed_init(&render->stream.feed, &map, input.n_channels, NULL, error);
}

static UsatStatus plan_output(Render* render, UsatError* error) {
  const Arguments* const arguments = render->arguments;
  const UsatSettings* const settings = &render->request.settings;
  Stream* const stream = &render->stream;
  if (!render->request.given.has[USAT_OUT_FORMAT]) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the output has no format; give --to, with a name from `usat formats` or a "
                     "layout file");
  }
  UsatFormat output;
  UsatStatus status = usat_settings_format(settings, USAT_OUTPUT, &output, error);
  if (status || (status = test_options_read(arguments, &output, &render->test, error))) {
    return status;
  }
  uint32_t number = usat_settings_choice(settings, USAT_OUT_FORMAT);
  if (request_is_for_ears(&render->request)) {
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
                          &render->reply->notes, error);
  return status ? status
                : operands_check_targets(arguments, &stream->source, &stream->target, error);
}

static UsatStatus make_players(Render* render, UsatError* error) {
  const UsatSettings* const settings = &render->request.settings;
  Stream* const stream = &render->stream;
  const double rate_hz = stream->source.info.samplerate;
  const UsatStatus status =
      player_init(&stream->scene, settings, &render->test, rate_hz, &render->reply->notes, error);
  return status || !feed_has_pair(&stream->feed)
             ? status
             : player_init_pair(&stream->pair, settings, rate_hz, error);
}

static UsatStatus write_output(Render* render, UsatError* error) {
  UsatStatus status = sound_out_open(&render->stream.target, error);
  if (!status) {
    status = request_save(&render->request, render->arguments, error);
  }
  if (!status) {
    // What was assumed is worth knowing before the wait.
    reply_print_notes(render->reply);
    status = stream_run(&render->stream, error);
  }
  return status ? status : sound_out_commit(&render->stream.target, &render->reply->notes, error);
}

UsatStatus run_render(const Arguments* arguments, Reply* reply, UsatError* error) {
  if (arguments->n_operands < (test_options_given(arguments) ? 1U : 2U)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "give an input file and an output file; see `usat render --help`");
  }
  Render render = {.arguments = arguments, .reply = reply};
  UsatStatus status = request_read(&render.request, arguments, &reply->notes, error);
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
    status = make_players(&render, error);
  }
  if (!status) {
    status = write_output(&render, error);
  }
  stream_clear(&render.stream);
  usat_settings_clear(&render.request.settings);
  return status;
}
