// SPDX-License-Identifier: ISC

/** The input is laid over a port of valid messages, so that each byte of it damages one of those.
 */

#include "plugin/lv2/messages.h"
#include "plugin/lv2/property.h"
#include "plugin/request.h"
#include "tests/plugin/urid_map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PORT_BYTES = 1024 };

static void begin_set(LV2_Atom_Forge* forge, LV2_Atom_Forge_Frame* frame, const UsatUrids* urids,
                      LV2_URID property) {
  lv2_atom_forge_frame_time(forge, 0);
  lv2_atom_forge_object(forge, frame, 0, urids->patch_set);
  lv2_atom_forge_key(forge, urids->patch_property);
  lv2_atom_forge_urid(forge, property);
  lv2_atom_forge_key(forge, urids->patch_value);
}

static void write_valid_port(uint8_t* port, const UsatUrids* urids) {
  LV2_Atom_Forge forge = urids->atom;
  LV2_Atom_Forge_Frame sequence;
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_set_buffer(&forge, port, PORT_BYTES);
  lv2_atom_forge_sequence_head(&forge, &sequence, 0);
  begin_set(&forge, &frame, urids, urids->edits[USAT_EDIT_OUTPUT_LAYOUT]);
  lv2_atom_forge_string(&forge, "0,0", 3);
  lv2_atom_forge_pop(&forge, &frame);
  begin_set(&forge, &frame, urids, urids->test_direction);
  lv2_atom_forge_vector(&forge, sizeof(float), forge.Float, 2, (const float[]){30.0f, 10.0f});
  lv2_atom_forge_pop(&forge, &frame);
  const LV2_URID numbers[] = {urids->test_speaker, urids->test_level, urids->watch};
  for (size_t i = 0; i < USAT_COUNT(numbers); ++i) {
    begin_set(&forge, &frame, urids, numbers[i]);
    lv2_atom_forge_double(&forge, 2.0);
    lv2_atom_forge_pop(&forge, &frame);
  }
  const UsatProperty numbered[] = {
      usat_slice_property(urids, urids->reports[USAT_REPORT_CUSTOM],
                          &(UsatSlice){1, {0, 4}, "{ ", 2}),
      usat_slice_property(urids, urids->reports[USAT_REPORT_CUSTOM],
                          &(UsatSlice){1, {2, 4}, " }", 2}),
      usat_receipt_property(urids, urids->receipts[USAT_SLICED_SNAPSHOT], &(UsatReceipt){1, 9})};
  for (size_t i = 0; i < USAT_COUNT(numbered); ++i) {
    lv2_atom_forge_frame_time(&forge, 0);
    usat_property_write(&numbered[i], urids->patch_set, urids, &forge);
  }
  lv2_atom_forge_pop(&forge, &sequence);
}

static void require(bool condition) {
  if (!condition) {
    abort();
  }
}

static bool keep(void* request, const UsatEdit* edit) {
  require(usat_request_add_edit(request, edit));
  UsatEdit kept = {0};
  for (size_t offset = 0; usat_request_next_edit(request, &offset, &kept);) {
  }
  require(kept.bytes && kept.kind == edit->kind && kept.kind < USAT_N_EDIT_KINDS &&
          kept.length == edit->length && !memcmp(kept.bytes, edit->bytes, kept.length) &&
          !kept.bytes[kept.length]);
  return true;
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static UsatUrids urids;
  static UsatRequest request;
  if (!urids.state) {
    usat_urids_init(&urids, urid_map());
  }
  _Alignas(8) uint8_t bytes[PORT_BYTES] = {0};
  write_valid_port(bytes, &urids);
  for (size_t i = 0; i < size && i < PORT_BYTES; ++i) {
    bytes[i] ^= data[i];
  }

  // The port's own size is the host's word, so the memory ends just where it says.
  LV2_Atom head;
  memcpy(&head, bytes, sizeof head);
  head.size %= PORT_BYTES - sizeof head;
  memcpy(bytes, &head, sizeof head);
  void* const port = malloc(sizeof head + head.size);
  memcpy(port, bytes, sizeof head + head.size);

  UsatReception reception = {0};
  UsatIncoming incoming = {.test.level_db = USAT_TEST_DEFAULT_LEVEL_DB, .reception = &reception};
  request.n_edit_bytes = 0;
  usat_messages_read(port, &urids, &incoming, keep, &request);
  free(port);
  require(incoming.test.channel <= USAT_MAX_CHANNELS &&
          fabsf(incoming.test.azimuth_deg) <= 180.0f &&
          fabsf(incoming.test.elevation_deg) <= 90.0f &&
          incoming.test.level_db <= USAT_TEST_MAX_LEVEL_DB);
  return 0;
}
