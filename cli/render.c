// SPDX-License-Identifier: ISC

// `usat render`: a sound file through the plugin's own chain.

#include "cli/channels.h"
#include "cli/commands.h"
#include "cli/stream.h"
#include "cli/test_options.h"
#include "core/play/program.h"
#include "core/solve/solver.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DEFAULT_TEST_DURATION_S 5.0
#define MAX_TEST_DURATION_S 86400.0

typedef struct {
  const Arguments* arguments;
  Reply* reply;
  const char* target_path;
  Request request;
  SoundIn source;
  Container container;
  UsatTestSignal test;
  UsatChain* chain;
} Render;

static bool is_same_file(const char* source_path, const char* target_path) {
  struct stat source;
  struct stat target;
  const bool is_piped = !strcmp(source_path, "-");
  return !(is_piped ? fstat(STDIN_FILENO, &source) : stat(source_path, &source)) &&
         !stat(target_path, &target) && source.st_dev == target.st_dev &&
         source.st_ino == target.st_ino;
}

static UsatStatus open_file(Render* render, const char* path, UsatError* error) {
  if (arguments_value(render->arguments, OPTION_SECONDS)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the output is as long as the input file; leave out --seconds");
  }
  if (is_same_file(path, render->target_path)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the output would replace the input, %s; give it another name",
                     render->target_path);
  }
  UsatText* const notes = &render->reply->notes;
  const UsatStatus status = sound_in_open(&render->source, path, notes, error);
  return status ? status : channels_settle_input(&render->request, &render->source, notes, error);
}

static UsatStatus open_silence(Render* render, UsatError* error) {
  double duration_s = DEFAULT_TEST_DURATION_S;
  UsatFormat input;
  UsatStatus status = arguments_number(render->arguments, OPTION_SECONDS, 0.0, MAX_TEST_DURATION_S,
                                       &duration_s, error);
  if (!status) {
    status = usat_settings_format(&render->request.settings, USAT_INPUT, &input, error);
  }
  if (!status) {
    render->source = sound_in_silence(input.n_channels, duration_s);
  }
  return status;
}

static UsatStatus plan_output(Render* render, UsatError* error) {
  const UsatSettings* const settings = &render->request.settings;
  if (!render->request.given.has[USAT_OUT_FORMAT]) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the output has no format; give --to, with a name from `usat formats` or a "
                     "layout file");
  }
  channels_settle_output(&render->request);
  UsatFormat output;
  UsatStatus status = usat_settings_format(settings, USAT_OUTPUT, &output, error);
  if (!status) {
    status = test_options_read(render->arguments, &output, &render->test, error);
  }
  return status ? status
                : container_choose(&render->container, render->target_path,
                                   arguments_value(render->arguments, OPTION_BITS), &render->source,
                                   &output, channels_output_mask(settings), &render->reply->notes,
                                   error);
}

static UsatStatus make_chain(Render* render, UsatError* error) {
  const UsatSettings* const settings = &render->request.settings;
  const double rate_hz = render->source.info.samplerate;
  UsatSolution solution;
  UsatProgram* program = NULL;
  UsatStatus status = usat_solve(settings, &solution, error);
  if (!status) {
    status = usat_program_design(settings, &solution, &render->test, rate_hz, &program, error);
  }
  usat_solution_clear(&solution);
  if (status) {
    return status;
  }
  render->chain = usat_chain_new((uint32_t)render->source.info.channels,
                                 (uint32_t)render->container.info.channels, rate_hz);
  if (!render->chain) {
    usat_program_free(program);
    return USAT_FAIL_MEMORY(error);
  }
  usat_chain_play(render->chain, program);
  return USAT_OK;
}

static UsatStatus write_output(Render* render, UsatError* error) {
  SoundOut target;
  UsatStatus status = sound_out_open(&target, render->target_path, &render->container, error);
  if (status) {
    return status;
  }
  status = request_save(&render->request, render->arguments, error);
  if (!status) {
    // What was assumed is worth knowing before the wait.
    reply_print_notes(render->reply);
    const UsatLiveControls controls = usat_live_controls(render->request.settings.values);
    status = stream_run(&render->source, render->chain, &controls, &target, error);
  }
  if (status) {
    sound_out_discard(&target);
    return status;
  }
  return sound_out_commit(&target, &render->reply->notes, error);
}

UsatStatus run_render(const Arguments* arguments, Reply* reply, UsatError* error) {
  if (arguments->n_operands < (test_options_given(arguments) ? 1U : 2U)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "give an input file and an output file; see `usat render --help`");
  }
  Render render = {.arguments = arguments,
                   .reply = reply,
                   .target_path = arguments->operands[arguments->n_operands - 1]};
  UsatStatus status = request_read(&render.request, arguments, &reply->notes, error);
  if (!status) {
    status = arguments->n_operands == 2 ? open_file(&render, arguments->operands[0], error)
                                        : open_silence(&render, error);
  }
  if (!status) {
    status = plan_output(&render, error);
  }
  if (!status) {
    status = make_chain(&render, error);
  }
  if (!status) {
    status = write_output(&render, error);
  }
  usat_chain_free(render.chain);
  sound_in_close(&render.source);
  usat_settings_clear(&render.request.settings);
  return status;
}
