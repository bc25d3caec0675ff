// SPDX-License-Identifier: ISC

#include "plugin/lv2/notifier.h"

#include "core/base/text.h"
#include "plugin/lv2/protocol.h"
#include "plugin/meter.h"
#include "plugin/request.h"

#include <math.h>
#include <string.h>

#define PEAK_PERIOD_S (1.0 / 30.0)

/** Hosts queue a few ports' worth for a window, which reads 25 times a second, and drop the rest.
 */
#define SLICE_BYTES_PER_S 4e6

enum {
  SET_OVERHEAD_BYTES = 64, ///< An event with a patch:Set, but for its value's body
  MAX_SLICE_BYTES = 16384,
  MIN_CUT_MESSAGE_BYTES = 128,
};

void usat_notifier_init(UsatNotifier* notifier, UsatEngine* engine, const UsatUrids* urids,
                        const UsatEngineConfig* config) {
  *notifier = (UsatNotifier){.engine = engine,
                             .urids = urids,
                             .forge = urids->atom,
                             .n_outputs = config->n_outputs,
                             .sample_rate_hz = config->sample_rate_hz,
                             .test = usat_engine_test_signal(engine)};
}

void usat_notifier_watch(UsatNotifier* notifier) {
  if (notifier->lease_left_s <= 0.0) {
    memset(notifier->peaks, 0, sizeof notifier->peaks);
    notifier->are_peaks_due = true;
    notifier->is_test_due = true;
  }
  notifier->lease_left_s = USAT_WATCH_LEASE_S;
  usat_engine_set_watched(notifier->engine, true);
}

void usat_notifier_repeat(UsatNotifier* notifier) {
  for (UsatReport report = 0; report < USAT_N_REPORTS; ++report) {
    notifier->sendings[report] = (UsatSending){.is_due = true};
  }
  notifier->are_peaks_due = true;
  notifier->is_test_due = true;
}

/** The largest body of a value that still fits. */
static size_t room(const LV2_Atom_Forge* forge) {
  const size_t n_free = (forge->size - forge->offset) & ~7U;
  return n_free > SET_OVERHEAD_BYTES ? n_free - SET_OVERHEAD_BYTES : 0;
}

typedef struct {
  const void* bytes;
  size_t length;
} Part;

/** Send a property whose value's body is in two parts, whole or not at all. */
static bool send_property(UsatNotifier* notifier, LV2_URID property, LV2_URID type, Part head,
                          Part tail) {
  LV2_Atom_Forge* const forge = &notifier->forge;
  const UsatUrids* const urids = notifier->urids;
  const size_t size = head.length + tail.length;
  if (size > room(forge)) {
    return false;
  }
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_frame_time(forge, 0);
  lv2_atom_forge_object(forge, &frame, 0,
                        property == urids->message ? urids->patch_set : urids->report);
  lv2_atom_forge_key(forge, urids->patch_property);
  lv2_atom_forge_urid(forge, property);
  lv2_atom_forge_key(forge, urids->patch_value);
  lv2_atom_forge_atom(forge, (uint32_t)size, type);
  lv2_atom_forge_raw(forge, head.bytes, (uint32_t)head.length);
  lv2_atom_forge_raw(forge, tail.bytes, (uint32_t)tail.length);
  lv2_atom_forge_pad(forge, (uint32_t)size);
  lv2_atom_forge_pop(forge, &frame);
  return true;
}

/** For the types whose body is four bytes. */
static bool send_number(UsatNotifier* notifier, LV2_URID property, LV2_URID type,
                        const void* number) {
  return send_property(notifier, property, type, (Part){number, sizeof(int32_t)}, (Part){"", 0});
}

static bool send_floats(UsatNotifier* notifier, LV2_URID property, const float* values,
                        uint32_t n_values) {
  const LV2_Atom_Vector_Body head = {sizeof *values, notifier->forge.Float};
  return send_property(notifier, property, notifier->forge.Vector, (Part){&head, sizeof head},
                       (Part){values, n_values * sizeof *values});
}

static void tell_state_changed(UsatNotifier* notifier) {
  LV2_Atom_Forge* const forge = &notifier->forge;
  const uint32_t n_changes = usat_engine_n_state_changes(notifier->engine);
  if (n_changes != notifier->n_state_changes && room(forge)) {
    LV2_Atom_Forge_Frame frame;
    lv2_atom_forge_frame_time(forge, 0);
    lv2_atom_forge_object(forge, &frame, 0, notifier->urids->state_changed);
    lv2_atom_forge_pop(forge, &frame);
    notifier->n_state_changes = n_changes;
  }
}

static void tell_message(UsatNotifier* notifier) {
  UsatSending* const sending = &notifier->sendings[USAT_REPORT_MESSAGE];
  sending->is_due |= usat_engine_renew_report(notifier->engine, USAT_REPORT_MESSAGE);
  if (!sending->is_due) {
    return;
  }
  const UsatText* const text = usat_engine_report(notifier->engine, USAT_REPORT_MESSAGE);
  Part part = {text ? usat_text_string(text) : "", text ? text->length : 0};
  const size_t n_free = room(&notifier->forge);
  if (part.length >= n_free && n_free >= MIN_CUT_MESSAGE_BYTES) {
    // A port that is always small would never take it whole. Cut it between characters.
    const char* const bytes = part.bytes;
    for (part.length = n_free - 1; part.length && usat_utf8_continues(bytes[part.length]);) {
      --part.length;
    }
  }
  sending->is_due = !send_property(notifier, notifier->urids->message, notifier->forge.String, part,
                                   (Part){"", 1});
}

static void echo_test_signal(UsatNotifier* notifier) {
  const UsatUrids* const urids = notifier->urids;
  const UsatTestSignal test = usat_engine_test_signal(notifier->engine);
  if (!notifier->is_test_due && usat_same_test_signal(&test, &notifier->test)) {
    return;
  }
  const int32_t channel = test.mode == USAT_TEST_SPEAKER ? (int32_t)test.channel : 0;
  const float angles_deg[] = {test.azimuth_deg, test.elevation_deg};
  const bool has_sent_source =
      test.mode == USAT_TEST_DIRECTION
          ? send_floats(notifier, urids->test_direction, angles_deg, 2)
          : send_number(notifier, urids->test_speaker, urids->atom.Int, &channel);
  notifier->is_test_due = !has_sent_source || !send_number(notifier, urids->test_level,
                                                           urids->atom.Float, &test.level_db);
  notifier->test = test;
}

static void tell_peaks(UsatNotifier* notifier) {
  if (notifier->metered_s < PEAK_PERIOD_S) {
    return;
  }
  const size_t size = notifier->n_outputs * sizeof(float);
  if (notifier->are_peaks_due || memcmp(notifier->peaks, notifier->sent_peaks, size) != 0) {
    notifier->are_peaks_due =
        !send_floats(notifier, notifier->urids->peaks, notifier->peaks, notifier->n_outputs);
    memcpy(notifier->sent_peaks, notifier->peaks, size);
  }
  memset(notifier->peaks, 0, size);
  notifier->metered_s = fmod(notifier->metered_s, PEAK_PERIOD_S);
}

/** Send as much of a report as room and credit allow. */
static void tell_slices(UsatNotifier* notifier, UsatReport report, LV2_URID property) {
  UsatSending* const sending = &notifier->sendings[report];
  // A text that has been begun is finished, or none would get through during a drag.
  if (!sending->offset) {
    sending->is_due |= usat_engine_renew_report(notifier->engine, report);
  }
  const UsatText* const text = usat_engine_report(notifier->engine, report);
  while (text && sending->is_due && notifier->credit_bytes > 0.0 &&
         room(&notifier->forge) > sizeof(UsatSliceHeader)) {
    const UsatSliceHeader header = {(uint32_t)sending->offset, (uint32_t)text->length};
    const size_t n_free = room(&notifier->forge) - sizeof header;
    const size_t most = n_free < MAX_SLICE_BYTES ? n_free : MAX_SLICE_BYTES;
    const size_t n_left = text->length - sending->offset;
    const Part slice = {text->bytes + sending->offset, n_left < most ? n_left : most};
    send_property(notifier, property, notifier->forge.Chunk, (Part){&header, sizeof header}, slice);
    notifier->credit_bytes -= (double)slice.length;
    *sending = slice.length < n_left ? (UsatSending){true, sending->offset + slice.length}
                                     : (UsatSending){0};
  }
}

static void write_port(UsatNotifier* notifier, LV2_Atom_Sequence* port) {
  // Hosts differ on whether the size that they give includes the atom's header. Assume so.
  const uint32_t capacity = port->atom.size < sizeof *port ? sizeof *port : port->atom.size;
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_set_buffer(&notifier->forge, (uint8_t*)port, capacity);
  lv2_atom_forge_sequence_head(&notifier->forge, &frame, 0);
  tell_state_changed(notifier);
  tell_message(notifier);
  if (notifier->lease_left_s > 0.0) {
    echo_test_signal(notifier);
    tell_peaks(notifier);
    tell_slices(notifier, USAT_REPORT_CUSTOM, notifier->urids->custom_slice);
    tell_slices(notifier, USAT_REPORT_SNAPSHOT, notifier->urids->snapshot_slice);
  }
  lv2_atom_forge_pop(&notifier->forge, &frame);
}

void usat_notifier_run(UsatNotifier* notifier, LV2_Atom_Sequence* port, float* const* outputs,
                       uint32_t n_frames) {
  const bool is_watched = notifier->lease_left_s > 0.0;
  const double elapsed_s = n_frames / notifier->sample_rate_hz;
  if (is_watched) {
    usat_meter_run(notifier->peaks, outputs, notifier->n_outputs, n_frames);
    notifier->metered_s += elapsed_s;
    notifier->credit_bytes = fmin(notifier->credit_bytes, 0.0) + elapsed_s * SLICE_BYTES_PER_S;
  }
  if (port) {
    write_port(notifier, port);
  }
  if (is_watched && (notifier->lease_left_s -= elapsed_s) <= 0.0) {
    usat_engine_set_watched(notifier->engine, false);
    notifier->sendings[USAT_REPORT_CUSTOM] = (UsatSending){0};
    notifier->sendings[USAT_REPORT_SNAPSHOT] = (UsatSending){0};
  }
}
