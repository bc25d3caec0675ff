// SPDX-License-Identifier: ISC

#include "ui/lv2/link.h"

#include "plugin/lv2/property.h"

#include <lv2/atom/util.h>

#include <stdlib.h>
#include <string.h>

void usat_link_init(UsatPluginLink* link, const UsatVariant* variant, LV2_URID_Map* map,
                    LV2UI_Write_Function write, LV2UI_Controller controller,
                    const LV2UI_Touch* touch) {
  *link = (UsatPluginLink){
      .variant = variant, .write = write, .controller = controller, .touch = touch};
  usat_urids_init(&link->urids, map);
  usat_upload_init(&link->upload);
}

/** If memory runs out the message is lost, as it is when a host drops it. */
static void send_property(UsatPluginLink* link, UsatProperty property) {
  const size_t capacity = (size_t)property.size + 2 * USAT_PROPERTY_BYTES + USAT_SERIAL_BYTES;
  LV2_Atom* const message = malloc(capacity);
  if (message) {
    LV2_Atom_Forge forge = link->urids.atom;
    lv2_atom_forge_set_buffer(&forge, (uint8_t*)message, capacity);
    usat_property_write(&property, link->urids.patch_set, &link->urids, &forge);
    link->write(link->controller, USAT_PORT_CONTROL, forge.offset, link->urids.event_transfer,
                message);
  }
  free(message);
}

static void send_text(UsatPluginLink* link, UsatEditKind kind, LV2_URID type, const char* text) {
  send_property(link, (UsatProperty){.key = link->urids.edits[kind],
                                     .type = type,
                                     .body = text,
                                     .size = (uint32_t)strlen(text)});
}

static void send_bool(UsatPluginLink* link, LV2_URID key, bool is_true) {
  const int32_t value = is_true;
  UsatProperty property = usat_int_property(&link->urids, key, &value);
  property.type = link->urids.atom.Bool;
  send_property(link, property);
}

static void send_slice(UsatPluginLink* link, const UsatSlice* slice) {
  send_property(link,
                usat_slice_property(&link->urids, link->urids.reports[USAT_REPORT_CUSTOM], slice));
}

static void send_receipt(UsatPluginLink* link, size_t index, UsatReceipt receipt) {
  if (receipt.serial) {
    send_property(link, usat_receipt_property(&link->urids, link->urids.receipts[index], &receipt));
  }
}

void usat_link_clear(UsatPluginLink* link) {
  for (UsatSlice slice; usat_upload_hurry(&link->upload, &slice);) {
    send_slice(link, &slice);
  }
  usat_upload_clear(&link->upload);
  for (size_t i = 0; i < USAT_N_SLICED; ++i) {
    usat_text_clear(&link->downloads[i].text);
  }
}

static void set_parameter(void* context, UsatParameterId id, float value) {
  const UsatPluginLink* const link = context;
  value = usat_value_to_port(id, value);
  link->write(link->controller, usat_parameter_port(link->variant, id), sizeof value, 0, &value);
}

static void touch_parameter(void* context, UsatParameterId id, bool is_touched) {
  const UsatPluginLink* const link = context;
  if (link->touch) {
    link->touch->touch(link->touch->handle, usat_parameter_port(link->variant, id), is_touched);
  }
}

static UsatStatus send_custom(void* context, const UsatText* update, UsatError* error) {
  UsatPluginLink* const link = context;
  UsatText copy = {0};
  UsatSlice slice;
  usat_text_append(&copy, update->bytes, update->length);
  const UsatStatus status = usat_text_status(&copy, error);
  if (!status && usat_upload_add(&link->upload, &copy, &slice)) {
    send_slice(link, &slice);
  }
  usat_text_clear(&copy);
  return status;
}

static void send_test_signal(void* context, const UsatTestSignal* signal) {
  UsatPluginLink* const link = context;
  UsatTestProperties store;
  link->sent_test = *signal;
  link->test_serial += link->test_serial < INT32_MAX;
  link->is_awaiting_test = true;
  usat_test_properties(&link->urids, signal, &store);
  store.properties[0].serial = link->test_serial;
  send_property(link, store.properties[1]); // The level first, so that it never starts too loud
  send_property(link, store.properties[0]);
}

static void solve_again(void* context) {
  UsatPluginLink* const link = context;
  send_bool(link, link->urids.edits[USAT_EDIT_SOLVE_AGAIN], true);
}

static void keep_view(void* context, const char* view) {
  UsatPluginLink* const link = context;
  send_text(link, USAT_EDIT_VIEW, link->urids.atom.String, view);
}

/** It comes every second, and so is also the clock of the transfers. */
static void watch(void* context, bool wants_everything) {
  UsatPluginLink* const link = context;
  for (size_t i = 0; i < USAT_N_SLICED; ++i) {
    wants_everything &= !link->downloads[i].is_under_way; // It would start over, and never end
  }
  send_bool(link, link->urids.watch, wants_everything);
  for (size_t i = 0; i < USAT_N_SLICED; ++i) {
    send_receipt(link, i, usat_download_check(&link->downloads[i]));
  }
  UsatSlice slice;
  if (usat_upload_check(&link->upload, &slice)) {
    send_slice(link, &slice);
  }
  if (link->is_awaiting_test) {
    send_test_signal(link, &link->sent_test); // The host may have dropped it
  }
}

UsatWindowHost usat_link_host(UsatPluginLink* link) {
  const UsatVariant* const variant = link->variant;
  UsatWindowHost host = {
      .name = variant->name + strlen("USAT "),
      .n_channels = {[USAT_INPUT] = variant->n_inputs, [USAT_OUTPUT] = variant->n_outputs},
      .is_panner = usat_variant_is_panner(variant),
      .context = link,
      .set_parameter = set_parameter,
      .touch_parameter = touch_parameter,
      .send_custom = send_custom,
      .send_test_signal = send_test_signal,
      .solve_again = solve_again,
      .keep_view = keep_view,
      .watch = watch,
  };
  usat_variant_defaults(variant, host.defaults);
  return host;
}

static void receive_slices(UsatPluginLink* link, UsatModel* model, const UsatProperty* property) {
  static void (*const deliver[USAT_N_SLICED])(UsatModel*, const char*, size_t) = {
      [USAT_SLICED_CUSTOM] = usat_model_receive_custom,
      [USAT_SLICED_SNAPSHOT] = usat_model_receive_snapshot,
      [USAT_SLICED_HRTF_SET] = usat_model_receive_custom};
  UsatSlice slice;
  for (size_t i = 0; i < USAT_N_SLICED; ++i) {
    UsatText* const text = &link->downloads[i].text;
    UsatReceipt receipt = {0};
    if (property->key == link->urids.reports[USAT_REPORT_CUSTOM + i] &&
        usat_property_slice(property, &link->urids, &slice) &&
        usat_download_take(&link->downloads[i], &slice, &receipt)) {
      deliver[i](model, usat_text_string(text), text->length);
      usat_text_clear(text);
    }
    send_receipt(link, i, receipt);
  }
  if (property->key == link->urids.receipts[USAT_SLICED_CUSTOM] &&
      usat_upload_take_receipt(&link->upload, usat_property_receipt(property, &link->urids),
                               &slice)) {
    send_slice(link, &slice);
  }
}

static void receive_text(const UsatUrids* urids, UsatModel* model, const UsatProperty* property) {
  static void (*const deliver[USAT_REPORT_PATHS])(UsatModel*, const char*) = {
      [USAT_REPORT_MESSAGE] = usat_model_receive_message,
      [USAT_REPORT_VIEW] = usat_model_receive_view,
      [USAT_REPORT_FIGURES] = usat_model_receive_figures};
  for (UsatReport report = 0; report < USAT_COUNT(deliver); ++report) {
    if (property->key == urids->reports[report] && usat_property_is_text(property, urids)) {
      UsatError line;
      usat_error_set(&line, "%.*s", (int)property->size, (const char*)property->body);
      deliver[report](model, line.message);
    }
  }
}

static void receive_meters(const UsatUrids* urids, UsatModel* model, const UsatProperty* property) {
  const float* peaks = NULL;
  const uint32_t n_peaks = usat_property_floats(property, urids, &peaks);
  for (UsatSide side = 0; n_peaks && side < USAT_N_SIDES; ++side) {
    if (property->key == urids->peaks[side]) {
      usat_model_receive_levels(model, side, peaks, n_peaks);
    }
  }
}

static void receive_atom(UsatPluginLink* link, UsatModel* model, const LV2_Atom* atom) {
  UsatProperty property;
  usat_property_read(atom, &link->urids, &property);
  receive_slices(link, model, &property);
  receive_text(&link->urids, model, &property);
  receive_meters(&link->urids, model, &property);
  usat_property_test(&property, &link->urids, &link->test);
  if (property.key == link->urids.test_level &&
      (!link->is_awaiting_test || property.serial >= link->test_serial)) {
    link->test_serial = property.serial;
    link->is_awaiting_test = false;
    usat_model_receive_test(model, &link->test);
  }
}

static void receive_control(const UsatPluginLink* link, UsatModel* model, uint32_t port,
                            float value) {
  UsatParameterId id = 0;
  if (port == USAT_PORT_STATUS && value >= USAT_PORT_TOO_WIDE) {
    usat_model_receive_state(model, USAT_PLUGIN_FAILED);
  } else if (port == USAT_PORT_STATUS) {
    usat_model_receive_state(model,
                             value == USAT_PORT_SOLVING ? USAT_PLUGIN_SOLVING : USAT_PLUGIN_READY);
  } else if (usat_port_parameter(link->variant, port, &id)) {
    usat_model_receive_value(model, id, usat_value_from_port(id, value));
  }
}

void usat_link_receive(UsatPluginLink* link, UsatModel* model, uint32_t port, uint32_t size,
                       uint32_t protocol, const void* buffer) {
  if (!protocol && size == sizeof(float)) {
    receive_control(link, model, port, *(const float*)buffer);
  } else if (protocol == link->urids.event_transfer && port == USAT_PORT_NOTIFY &&
             size >= sizeof(LV2_Atom) && size >= lv2_atom_total_size(buffer)) {
    receive_atom(link, model, buffer);
  }
}
