// SPDX-License-Identifier: ISC

#include "ui/vst3/link.h"

#include "plugin/request.h"
#include "plugin/vst3/parameters/list.h"
#include "plugin/vst3/parameters/scale.h"

#include <string.h>

static UsatVst3* plugin_of(void* context) {
  return ((UsatVst3Link*)context)->plugin;
}

static bool host_follows(const UsatVst3* plugin, UsatParameterId id) {
  return plugin->handler && usat_vst3_shows_parameter(plugin->variant, id);
}

static void set_parameter(void* context, UsatParameterId id, float value) {
  UsatVst3* const plugin = plugin_of(context);
  usat_controls_propose(&plugin->controls, id, value);
  if (host_follows(plugin, id)) {
    (*plugin->handler)->perform_edit(plugin->handler, id, usat_scale_normalised(id, value));
  }
}

static void touch_parameter(void* context, UsatParameterId id, bool is_touched) {
  const UsatVst3* const plugin = plugin_of(context);
  if (host_follows(plugin, id)) {
    const struct v3_component_handler* const handler = *plugin->handler;
    (is_touched ? handler->begin_edit : handler->end_edit)(plugin->handler, id);
  }
}

static void edit(void* context, UsatEditKind kind, const char* text) {
  usat_engine_apply_edit(plugin_of(context)->engine, &(UsatEdit){kind, text, strlen(text)});
}

static UsatStatus send_custom(void* context, const UsatText* update, UsatError* error) {
  (void)error;
  usat_vst3_apply_controls(plugin_of(context)); // The window has ordered its changes with care
  edit(context, USAT_EDIT_CUSTOM, usat_text_string(update));
  return USAT_OK;
}

static void solve_again(void* context) {
  edit(context, USAT_EDIT_SOLVE_AGAIN, "");
}

static void keep_view(void* context, const char* view) {
  edit(context, USAT_EDIT_VIEW, view);
}

static void send_test_signal(void* context, const UsatTestSignal* signal) {
  ((UsatVst3Link*)context)->test = *signal;
  usat_engine_apply_test_signal(plugin_of(context)->engine, signal);
}

UsatWindowHost usat_vst3_link_open(UsatVst3Link* link, UsatVst3* plugin) {
  *link = (UsatVst3Link){.plugin = plugin, .n_block_edges = plugin->n_block_edges};
  link->test.level_db = USAT_TEST_DEFAULT_LEVEL_DB;
  ++plugin->n_windows;
  usat_engine_set_watched(plugin->engine, true);

  UsatWindowHost host = {
      .name = plugin->variant->name + strlen("USAT "),
      .n_channels = {plugin->n_channels[USAT_INPUT], plugin->n_channels[USAT_OUTPUT]},
      .is_panner = usat_variant_is_panner(plugin->variant),
      .knows_renders = true,
      .context = link,
      .set_parameter = set_parameter,
      .touch_parameter = touch_parameter,
      .send_custom = send_custom,
      .send_test_signal = send_test_signal,
      .solve_again = solve_again,
      .keep_view = keep_view,
  };
  usat_variant_defaults(plugin->variant, host.defaults);
  return host;
}

void usat_vst3_link_close(UsatVst3Link* link) {
  UsatVst3* const plugin = link->plugin;
  usat_engine_set_watched(plugin->engine, --plugin->n_windows > 0);
  usat_vst3_notify_host(plugin);
}

static void deliver_report(UsatModel* model, UsatReport report, const UsatText* text) {
  switch (report) {
  case USAT_REPORT_MESSAGE:
    usat_model_receive_message(model, usat_text_string(text));
    break;
  case USAT_REPORT_VIEW:
    usat_model_receive_view(model, usat_text_string(text));
    break;
  case USAT_REPORT_FIGURES:
    usat_model_receive_figures(model, usat_text_string(text));
    break;
  case USAT_REPORT_CUSTOM:
  case USAT_REPORT_HRTF_SET:
    usat_model_receive_custom(model, usat_text_string(text), text->length);
    break;
  case USAT_REPORT_SNAPSHOT:
    usat_model_receive_snapshot(model, usat_text_string(text), text->length);
    break;
  default:
    break;
  }
}

static void deliver_reports(UsatVst3Link* link, UsatModel* model) {
  UsatVst3* const plugin = link->plugin;
  for (UsatReport report = 0; report < USAT_N_REPORTS; ++report) {
    // The count lets a second window see a report that the first has taken.
    plugin->n_reports[report] += usat_engine_renew_report(plugin->engine, report);
    const UsatText* const text = usat_engine_report(plugin->engine, report);
    if (text &&
        (!link->has_report[report] || link->n_reports[report] != plugin->n_reports[report])) {
      link->has_report[report] = true;
      link->n_reports[report] = plugin->n_reports[report];
      deliver_report(model, report, text);
    }
  }
}

static void deliver_overview(UsatVst3Link* link, UsatModel* model) {
  static const UsatPluginState states[] = {[USAT_ENGINE_READY] = USAT_PLUGIN_READY,
                                           [USAT_ENGINE_SOLVING] = USAT_PLUGIN_SOLVING,
                                           [USAT_ENGINE_TOO_WIDE] = USAT_PLUGIN_FAILED,
                                           [USAT_ENGINE_FAILED] = USAT_PLUGIN_FAILED};
  const UsatOverview overview = usat_engine_overview(link->plugin->engine);
  usat_model_receive_state(model, states[overview.status]);
  if (!usat_same_test_signal(&overview.test, &link->test)) {
    link->test = overview.test;
    usat_model_receive_test(model, &overview.test);
  }
}

static void deliver_meters(UsatVst3* plugin, UsatModel* model) {
  UsatMeterReading reading;
  if (usat_engine_take_meters(plugin->engine, &reading)) {
    for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
      usat_model_receive_levels(model, side, reading.peaks[side], plugin->n_channels[side]);
    }
  }
}

void usat_vst3_link_deliver(UsatVst3Link* link, UsatModel* model) {
  UsatVst3* const plugin = link->plugin;
  const uint32_t n_block_edges = plugin->n_block_edges;
  if (n_block_edges == link->n_block_edges && n_block_edges % 2 == 0) {
    usat_vst3_apply_controls(plugin); // No block has brought them to the engine
  }
  link->n_block_edges = n_block_edges;

  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    model->host.n_channels[side] = plugin->n_channels[side]; // The track may have been widened
  }
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    usat_model_receive_value(model, id, usat_controls_get(&plugin->controls, id));
  }
  deliver_reports(link, model);
  deliver_overview(link, model);
  deliver_meters(plugin, model);
  usat_vst3_notify_host(plugin);
}
