// SPDX-License-Identifier: ISC

#include "plugin/lv2/notifier.h"

#include "plugin/lv2/property.h"
#include "plugin/request.h"

#include <math.h>
#include <string.h>

#define METER_PERIOD_S (1.0 / 30.0)

void usat_notifier_init(UsatNotifier* notifier, UsatEngine* engine, const UsatUrids* urids,
                        const UsatEngineConfig* config) {
  *notifier = (UsatNotifier){.engine = engine,
                             .urids = urids,
                             .forge = urids->atom,
                             .n_channels = {config->n_inputs, config->n_outputs},
                             .sample_rate_hz = config->sample_rate_hz,
                             .test = usat_engine_test_signal(engine)};
}

static bool is_watched(const UsatNotifier* notifier) {
  return notifier->lease_left_s > 0.0;
}

static bool has_text(const UsatNotifier* notifier, UsatReport report) {
  const UsatText* const text = usat_engine_report(notifier->engine, report);
  return text && text->length;
}

/** Have a window told again all that does not come in slices. */
static void repeat_short_reports(UsatNotifier* notifier) {
  for (UsatReport report = 0; report < USAT_REPORT_PATHS; ++report) {
    if (!notifier->due_as[report]) {
      notifier->due_as[report] = notifier->urids->report;
    }
  }
  notifier->are_meters_due = true;
  notifier->is_test_due = true;
}

/** Ardour asks whenever its own controls open, and would warn of an empty message as of any. */
static void repeat_properties(UsatNotifier* notifier, bool names_message) {
  if (names_message || has_text(notifier, USAT_REPORT_MESSAGE)) {
    notifier->due_as[USAT_REPORT_MESSAGE] = notifier->urids->patch_set;
  }
  for (UsatReport report = USAT_REPORT_PATHS; report < USAT_REPORT_CUSTOM; ++report) {
    if (has_text(notifier, report)) {
      notifier->due_as[report] = notifier->urids->patch_set;
    }
  }
}

void usat_notifier_schedule(UsatNotifier* notifier, const UsatIncoming* incoming) {
  if (incoming->renews_watch) {
    if (!is_watched(notifier)) {
      notifier->pace = usat_pace_fresh();
      repeat_short_reports(notifier);
    }
    notifier->lease_left_s = USAT_WATCH_LEASE_S;
    usat_engine_set_watched(notifier->engine, true);
  }
  for (size_t i = 0; i < USAT_N_SLICED; ++i) {
    if (incoming->receipts[i].serial) {
      usat_sending_resume(&notifier->sendings[i], &notifier->pace, incoming->receipts[i]);
      repeat_short_reports(notifier); // The host may have dropped those too
    }
    if (incoming->wants_everything) {
      usat_sending_repeat(&notifier->sendings[i]);
    }
  }
  if (incoming->wants_everything) {
    repeat_short_reports(notifier);
  }
  notifier->is_test_due |= incoming->test_serial != 0;
  notifier->test_serial =
      incoming->test_serial > notifier->test_serial ? incoming->test_serial : notifier->test_serial;
  if (incoming->wants_properties) {
    repeat_properties(notifier, incoming->names_message);
  }
}

/** The largest body of a value that still fits, with `n_extra_bytes` beside it. */
static uint32_t room(const UsatNotifier* notifier, uint32_t n_extra_bytes) {
  const uint32_t n_free = (notifier->forge.size - notifier->forge.offset) & ~7U;
  const uint32_t n_taken = USAT_PROPERTY_BYTES + n_extra_bytes;
  return n_free > n_taken ? n_free - n_taken : 0;
}

/** The largest `size` that such a property can have now. */
static uint32_t room_for(const UsatNotifier* notifier, const UsatProperty* property) {
  return room(notifier, (property->serial ? USAT_SERIAL_BYTES : 0U) +
                            (property->has_prefix ? (uint32_t)sizeof property->prefix : 0U) +
                            usat_property_is_text(property, notifier->urids));
}

/** Whole or not at all. */
static bool send_as(UsatNotifier* notifier, LV2_URID object_type, UsatProperty property) {
  const uint32_t n_free = room_for(notifier, &property);
  if (!n_free || property.size > n_free) {
    return false;
  }
  lv2_atom_forge_frame_time(&notifier->forge, 0);
  usat_property_write(&property, object_type, notifier->urids, &notifier->forge);
  return true;
}

static bool send_report(UsatNotifier* notifier, UsatProperty property) {
  return send_as(notifier, notifier->urids->report, property);
}

static void send_state_changed(UsatNotifier* notifier) {
  LV2_Atom_Forge* const forge = &notifier->forge;
  const uint32_t n_changes = usat_engine_n_state_changes(notifier->engine);
  if (n_changes != notifier->n_state_changes && room(notifier, 0)) {
    LV2_Atom_Forge_Frame frame;
    lv2_atom_forge_frame_time(forge, 0);
    lv2_atom_forge_object(forge, &frame, 0, notifier->urids->state_changed);
    lv2_atom_forge_pop(forge, &frame);
    notifier->n_state_changes = n_changes;
  }
}

static void send_short_report(UsatNotifier* notifier, UsatReport report) {
  const UsatUrids* const urids = notifier->urids;
  const bool is_path = report >= USAT_REPORT_PATHS;
  const bool is_for_host = is_path || report == USAT_REPORT_MESSAGE;
  if (usat_engine_renew_report(notifier->engine, report)) {
    notifier->due_as[report] = is_for_host ? urids->patch_set : urids->report;
  }
  if (!notifier->due_as[report] || (!is_for_host && !is_watched(notifier))) {
    return;
  }
  const UsatText* const text = usat_engine_report(notifier->engine, report);
  const char* const bytes = text ? usat_text_string(text) : "";
  UsatProperty property = {.key = urids->reports[report],
                           .type = is_path ? urids->atom.Path : urids->atom.String,
                           .body = bytes,
                           .size = text ? (uint32_t)text->length : 0};
  const uint32_t n_free = room_for(notifier, &property);
  const bool is_port_empty = notifier->forge.offset == sizeof(LV2_Atom_Sequence);
  if (report == USAT_REPORT_MESSAGE && property.size > n_free && is_port_empty) {
    // No later block would take it whole either. Cut it between characters.
    for (property.size = n_free; property.size && usat_utf8_continues(bytes[property.size]);) {
      --property.size;
    }
  }
  if (send_as(notifier, notifier->due_as[report], property)) {
    notifier->due_as[report] = 0;
  }
}

static void send_receipt(UsatNotifier* notifier) {
  UsatReception* const reception = &notifier->reception;
  const LV2_URID key = notifier->urids->receipts[USAT_SLICED_CUSTOM];
  reception->is_receipt_due =
      reception->is_receipt_due &&
      !send_report(notifier, usat_receipt_property(notifier->urids, key, &reception->receipt));
}

static void echo_test_signal(UsatNotifier* notifier) {
  const UsatTestSignal test = usat_engine_test_signal(notifier->engine);
  if (notifier->is_test_due || !usat_same_test_signal(&test, &notifier->test)) {
    UsatTestProperties store;
    usat_test_properties(notifier->urids, &test, &store);
    store.properties[1].serial = notifier->test_serial;
    notifier->is_test_due =
        !send_report(notifier, store.properties[0]) || !send_report(notifier, store.properties[1]);
    notifier->test = test;
  }
}

static void send_meters(UsatNotifier* notifier) {
  const UsatUrids* const urids = notifier->urids;
  UsatMeterReading reading;
  if (notifier->metered_s < METER_PERIOD_S ||
      !usat_engine_take_meters(notifier->engine, &reading)) {
    return;
  }
  bool has_sent_all = true;
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const float* const peaks = reading.peaks[side];
    const uint32_t n_peaks = notifier->n_channels[side];
    if (notifier->are_meters_due ||
        memcmp(peaks, notifier->meters.peaks[side], n_peaks * sizeof *peaks) != 0) {
      has_sent_all &=
          send_report(notifier, usat_floats_property(urids, urids->peaks[side], peaks, n_peaks));
    }
  }
  notifier->meters = reading;
  notifier->are_meters_due = !has_sent_all;
  notifier->metered_s = fmod(notifier->metered_s, METER_PERIOD_S);
}

/** Send as much of a long report as room and pace allow. */
static void send_slices(UsatNotifier* notifier, uint32_t index) {
  const UsatReport report = USAT_REPORT_CUSTOM + index;
  UsatSending* const sending = &notifier->sendings[index];
  const bool is_under_way =
      usat_sending_is_under_way(sending) && usat_engine_report(notifier->engine, report);
  if (!is_under_way && usat_engine_renew_report(notifier->engine, report)) {
    usat_sending_renew(sending);
  }
  const UsatText* const text = usat_engine_report(notifier->engine, report);
  UsatSlice slice;
  while (text &&
         usat_sending_next(sending, &notifier->pace, text,
                           room(notifier, USAT_SERIAL_BYTES + sizeof slice.header), &slice)) {
    send_report(notifier,
                usat_slice_property(notifier->urids, notifier->urids->reports[report], &slice));
  }
}

static void write_port(UsatNotifier* notifier, LV2_Atom_Sequence* port) {
  // Hosts differ on whether the size that they give includes the atom's header. Assume so.
  const uint32_t capacity = port->atom.size < sizeof *port ? sizeof *port : port->atom.size;
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_set_buffer(&notifier->forge, (uint8_t*)port, capacity);
  lv2_atom_forge_sequence_head(&notifier->forge, &frame, 0);
  send_state_changed(notifier);
  send_receipt(notifier);
  for (UsatReport report = 0; report < USAT_REPORT_CUSTOM; ++report) {
    send_short_report(notifier, report);
  }
  if (is_watched(notifier)) {
    echo_test_signal(notifier);
    send_meters(notifier);
    for (uint32_t i = 0; i < USAT_N_SLICED; ++i) {
      send_slices(notifier, i);
    }
  }
  lv2_atom_forge_pop(&notifier->forge, &frame);
}

/** With the window gone, nobody could stop the test signal. */
static void end_lease(UsatNotifier* notifier) {
  UsatTestSignal test = usat_engine_test_signal(notifier->engine);
  test.mode = USAT_TEST_OFF;
  usat_engine_set_test_signal(notifier->engine, &test);
  usat_engine_set_watched(notifier->engine, false);
}

void usat_notifier_run(UsatNotifier* notifier, LV2_Atom_Sequence* port, uint32_t n_frames) {
  const double elapsed_s = n_frames / notifier->sample_rate_hz;
  notifier->metered_s += elapsed_s;
  notifier->reception.timeout_s -= elapsed_s;
  usat_pace_earn(&notifier->pace, elapsed_s);
  if (port) {
    write_port(notifier, port);
  }
  if (is_watched(notifier) && (notifier->lease_left_s -= elapsed_s) <= 0.0) {
    end_lease(notifier);
  }
}
