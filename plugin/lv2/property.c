// SPDX-License-Identifier: ISC

#include "plugin/lv2/property.h"

#include "core/base/number.h"
#include "core/io/settings/settings_json.h"

#include <string.h>

enum { ITEM_HEAD_BYTES = 8 };

UsatProperty usat_int_property(const UsatUrids* urids, LV2_URID key, const int32_t* value) {
  return (UsatProperty){.key = key, .type = urids->atom.Int, .body = value, .size = sizeof *value};
}

UsatProperty usat_floats_property(const UsatUrids* urids, LV2_URID key, const float* values,
                                  uint32_t n_values) {
  return (UsatProperty){.key = key,
                        .type = urids->atom.Vector,
                        .body = values,
                        .size = n_values * (uint32_t)sizeof *values,
                        .prefix = {sizeof *values, urids->atom.Float},
                        .has_prefix = true};
}

UsatProperty usat_slice_property(const UsatUrids* urids, LV2_URID key, const UsatSlice* slice) {
  return (UsatProperty){.key = key,
                        .type = urids->atom.Chunk,
                        .body = slice->bytes,
                        .size = slice->length,
                        .serial = slice->serial,
                        .prefix = {slice->header.offset, slice->header.total_length},
                        .has_prefix = true};
}

UsatProperty usat_receipt_property(const UsatUrids* urids, LV2_URID key,
                                   const UsatReceipt* receipt) {
  UsatProperty property = usat_int_property(urids, key, (const int32_t*)&receipt->n_bytes);
  property.serial = receipt->serial;
  return property;
}

void usat_test_properties(const UsatUrids* urids, const UsatTestSignal* test,
                          UsatTestProperties* store) {
  store->channel = test->mode == USAT_TEST_SPEAKER ? (int32_t)test->channel : 0;
  store->angles_deg[0] = test->azimuth_deg;
  store->angles_deg[1] = test->elevation_deg;
  store->properties[0] =
      test->mode == USAT_TEST_DIRECTION
          ? usat_floats_property(urids, urids->test_direction, store->angles_deg, 2)
          : usat_int_property(urids, urids->test_speaker, &store->channel);
  store->properties[1] = (UsatProperty){.key = urids->test_level,
                                        .type = urids->atom.Float,
                                        .body = &test->level_db,
                                        .size = sizeof test->level_db};
}

bool usat_property_is_text(const UsatProperty* property, const UsatUrids* urids) {
  return property->type == urids->atom.String || property->type == urids->atom.Path;
}

void usat_property_write(const UsatProperty* property, LV2_URID object_type, const UsatUrids* urids,
                         LV2_Atom_Forge* forge) {
  const uint32_t n_prefix_bytes = property->has_prefix ? sizeof property->prefix : 0;
  const uint32_t n_nuls = usat_property_is_text(property, urids);
  const uint32_t size = n_prefix_bytes + property->size + n_nuls;
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_object(forge, &frame, 0, object_type);
  lv2_atom_forge_key(forge, urids->patch_property);
  lv2_atom_forge_urid(forge, property->key);
  lv2_atom_forge_key(forge, urids->patch_value);
  lv2_atom_forge_atom(forge, size, property->type);
  lv2_atom_forge_raw(forge, property->prefix, n_prefix_bytes);
  lv2_atom_forge_raw(forge, property->body, property->size);
  lv2_atom_forge_raw(forge, "", n_nuls);
  lv2_atom_forge_pad(forge, size);
  if (property->serial) {
    lv2_atom_forge_key(forge, urids->patch_sequence_number);
    lv2_atom_forge_int(forge, property->serial);
  }
  lv2_atom_forge_pop(forge, &frame);
}

UsatItems usat_items_of(const LV2_Atom* atom) {
  // The body starts with eight bytes of its own.
  return atom->size < ITEM_HEAD_BYTES
             ? (UsatItems){0}
             : (UsatItems){(const char*)(atom + 1) + ITEM_HEAD_BYTES, atom->size - ITEM_HEAD_BYTES};
}

const LV2_Atom* usat_items_next(UsatItems* items) {
  const size_t header_bytes = ITEM_HEAD_BYTES + sizeof(LV2_Atom);
  if (items->n_bytes_left < header_bytes) {
    return NULL;
  }
  const LV2_Atom* const atom = (const void*)(items->next + ITEM_HEAD_BYTES);
  if (atom->size > items->n_bytes_left - header_bytes) {
    return NULL;
  }
  const size_t padded = header_bytes + ((size_t)atom->size + 7U) / 8U * 8U;
  const size_t step = padded < items->n_bytes_left ? padded : items->n_bytes_left;
  items->next += step;
  items->n_bytes_left -= step;
  return atom;
}

static const LV2_Atom* find_member(const LV2_Atom* object, LV2_URID key) {
  UsatItems items = usat_items_of(object);
  for (;;) {
    const LV2_Atom_Property_Body* const member = (const void*)items.next;
    const LV2_Atom* const value = usat_items_next(&items);
    if (!value || member->key == key) {
      return value;
    }
  }
}

/** A member whose body is four bytes, or 0. */
static uint32_t word_member(const LV2_Atom* object, LV2_URID key, LV2_URID type) {
  const LV2_Atom* const value = find_member(object, key);
  return value && value->type == type && value->size >= sizeof(uint32_t)
             ? ((const LV2_Atom_URID*)value)->body
             : 0;
}

LV2_URID usat_property_read(const LV2_Atom* atom, const UsatUrids* urids, UsatProperty* property) {
  *property = (UsatProperty){0};
  if (!lv2_atom_forge_is_object_type(&urids->atom, atom->type) ||
      atom->size < sizeof(LV2_Atom_Object_Body)) {
    return 0;
  }
  property->key = word_member(atom, urids->patch_property, urids->atom.URID);
  property->serial = (int32_t)word_member(atom, urids->patch_sequence_number, urids->atom.Int);
  const LV2_Atom* const value = find_member(atom, urids->patch_value);
  if (value) {
    const char* const body = (const char*)(value + 1);
    property->type = value->type;
    property->body = body;
    property->size = value->size;
    property->size -=
        usat_property_is_text(property, urids) && value->size && !body[value->size - 1];
  }
  return ((const LV2_Atom_Object*)atom)->body.otype;
}

static bool holds(const UsatProperty* property, LV2_URID type, size_t size) {
  return property->type == type && property->size >= size;
}

double usat_property_number(const UsatProperty* property, const UsatUrids* urids) {
  const LV2_Atom_Forge* const types = &urids->atom;
  if (holds(property, types->Int, sizeof(int32_t)) ||
      holds(property, types->Bool, sizeof(int32_t))) {
    return *(const int32_t*)property->body;
  }
  if (holds(property, types->Long, sizeof(int64_t))) {
    return (double)*(const int64_t*)property->body;
  }
  if (holds(property, types->Float, sizeof(float))) {
    return *(const float*)property->body;
  }
  return holds(property, types->Double, sizeof(double)) ? *(const double*)property->body : NAN;
}

uint32_t usat_property_floats(const UsatProperty* property, const UsatUrids* urids,
                              const float** values) {
  const LV2_Atom_Vector_Body* const head = property->body;
  if (!holds(property, urids->atom.Vector, sizeof *head) || head->child_type != urids->atom.Float) {
    return 0;
  }
  *values = (const float*)(head + 1);
  return (uint32_t)((property->size - sizeof *head) / sizeof(float));
}

bool usat_property_slice(const UsatProperty* property, const UsatUrids* urids, UsatSlice* slice) {
  const UsatSliceHeader* const header = property->body;
  if (!property->serial || !holds(property, urids->atom.Chunk, sizeof *header)) {
    return false;
  }
  *slice = (UsatSlice){property->serial, *header, (const char*)(header + 1),
                       property->size - (uint32_t)sizeof *header};
  return header->total_length <= USAT_MAX_SETTINGS_BYTES &&
         header->offset <= header->total_length &&
         slice->length <= header->total_length - header->offset;
}

UsatReceipt usat_property_receipt(const UsatProperty* property, const UsatUrids* urids) {
  const double n_bytes = usat_property_number(property, urids);
  return n_bytes >= 0.0 && n_bytes <= (double)USAT_MAX_SETTINGS_BYTES
             ? (UsatReceipt){property->serial, (uint32_t)n_bytes}
             : (UsatReceipt){0};
}

void usat_property_test(const UsatProperty* property, const UsatUrids* urids,
                        UsatTestSignal* test) {
  const double number = usat_property_number(property, urids);
  const float* angles_deg = NULL;
  if (property->key == urids->test_speaker && !isnan(number)) {
    const bool is_on = number >= 1.0 && number <= USAT_MAX_CHANNELS;
    test->mode = is_on ? USAT_TEST_SPEAKER : USAT_TEST_OFF;
    test->channel = is_on ? (uint32_t)number : 0;
  } else if (property->key == urids->test_level && !isnan(number)) {
    test->level_db = (float)usat_clamp(number, USAT_TEST_MIN_LEVEL_DB, USAT_TEST_MAX_LEVEL_DB);
  } else if (property->key == urids->test_direction &&
             usat_property_floats(property, urids, &angles_deg) >= 2 && isfinite(angles_deg[0]) &&
             isfinite(angles_deg[1])) {
    test->mode = USAT_TEST_DIRECTION;
    test->azimuth_deg = remainderf(angles_deg[0], 360.0f);
    test->elevation_deg = (float)usat_clamp(angles_deg[1], -90.0, 90.0);
  }
}
