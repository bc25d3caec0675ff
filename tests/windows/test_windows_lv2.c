// SPDX-License-Identifier: ISC

/** The LV2 bundle's DLLs, loaded by hand from the working folder: the other tests' host needs lilv.
 */

#include "core/base/number.h"
#include "plugin/lv2/protocol.h"
#include "tests/plugin/urid_map.h"
#include "tests/support/check.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2.h>
#include <lv2/ui/ui.h>
#include <usat/usat.h>

#include <windows.h>

enum { N_INPUTS = 36, N_OUTPUTS = 12, N_FRAMES = 64 };

typedef struct {
  LV2_Atom_Sequence control;
  LV2_Atom_Sequence notify;
  char notify_body[USAT_ATOM_PORT_BYTES];
  float status;
  float values[USAT_N_PARAMETERS];
  float inputs[N_INPUTS][N_FRAMES];
  float outputs[N_INPUTS][N_FRAMES];
} Ports;

/** The cast from this to any function's type draws no warning. */
typedef void Function(void);

static Function* find_entry(HMODULE module, const char* name) {
  assert_non_null(module);
  Function* const entry = (Function*)GetProcAddress(module, name);
  assert_non_null(entry);
  return entry;
}

static void set_choice(Ports* ports, UsatParameterId id, const char* name) {
  UsatError error;
  assert_ok(usat_parameter_parse(id, name, &ports->values[id], &error), error);
}

static void connect_ports(const LV2_Descriptor* plugin, LV2_Handle instance, Ports* ports) {
  const UsatVariant* const variant = usat_variant_of_uri(plugin->URI);
  ports->control.atom = (LV2_Atom){sizeof ports->control.body, urid(LV2_ATOM__Sequence)};
  ports->notify.atom = (LV2_Atom){sizeof ports->notify_body, urid(LV2_ATOM__Chunk)};
  plugin->connect_port(instance, USAT_PORT_CONTROL, &ports->control);
  plugin->connect_port(instance, USAT_PORT_NOTIFY, &ports->notify);
  plugin->connect_port(instance, USAT_PORT_STATUS, &ports->status);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    ports->values[id] = usat_value_to_port(id, usat_variant_default(variant, id));
    plugin->connect_port(instance, usat_parameter_port(variant, id), &ports->values[id]);
  }
  for (uint32_t i = 0; i < N_INPUTS; ++i) {
    plugin->connect_port(instance, USAT_PORT_FIRST_AUDIO + i, ports->inputs[i]);
    plugin->connect_port(instance, USAT_PORT_FIRST_AUDIO + N_INPUTS + i, ports->outputs[i]);
  }
}

static void assert_plays_library_matrix(const Ports* ports) {
  UsatTranscoder* const transcoder = usat_transcoder_new(48000);
  assert_true(usat_transcoder_set(transcoder, "in_format", "ambix5"));
  assert_true(usat_transcoder_set(transcoder, "out_format", "7.1.4"));
  assert_true(usat_transcoder_solve(transcoder));
  const float* const matrix = usat_transcoder_matrix(transcoder);
  assert_true(matrix[0] > 0.01f);
  for (size_t i = 0; i < N_OUTPUTS * N_INPUTS; ++i) {
    assert_near(ports->outputs[i / N_INPUTS][i % N_INPUTS], matrix[i], 0);
  }
  usat_transcoder_free(transcoder);
}

static void fifth_order_plays_from_the_first_sample(void** state) {
  (void)state;
  HMODULE module = LoadLibraryA("usat.dll");
  const LV2_Descriptor* const plugin =
      ((LV2_Descriptor_Function)find_entry(module, "lv2_descriptor"))(2);
  assert_string_equal(plugin->URI, USAT_URI "transcoder-36");
  const LV2_Feature map = {LV2_URID__map, urid_map()};
  LV2_Handle instance =
      plugin->instantiate(plugin, 48000, "./", (const LV2_Feature*[]){&map, NULL});
  assert_non_null(instance);

  static Ports ports;
  connect_ports(plugin, instance, &ports);
  set_choice(&ports, USAT_IN_FORMAT, "ambix5");
  set_choice(&ports, USAT_OUT_FORMAT, "7.1.4");
  ports.values[USAT_FREEWHEEL] = 1;
  for (size_t i = 0; i < N_INPUTS; ++i) {
    ports.inputs[i][i] = 1;
  }
  plugin->activate(instance);
  plugin->run(instance, N_FRAMES);
  assert_plays_library_matrix(&ports);
  plugin->cleanup(instance);
  assert_true(FreeLibrary(module));
}

static void the_window_loads(void** state) {
  (void)state;
  HMODULE module = LoadLibraryA("usat_window.dll");
  const LV2UI_Descriptor* const window =
      ((LV2UI_DescriptorFunction)find_entry(module, "lv2ui_descriptor"))(0);
  assert_string_equal(window->URI, USAT_URI_WINDOW);
  assert_true(FreeLibrary(module));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(fifth_order_plays_from_the_first_sample),
      cmocka_unit_test(the_window_loads),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
