// SPDX-License-Identifier: ISC

#include "plugin/vst3/factory.h"

#include "plugin/vst3/instance.h"
#include "plugin/vst3/utf16.h"

#define VENDOR "USAT"
#define CATEGORY "Audio Module Class"
#define SDK_VERSION "VST 3.7.4"

enum { FACTORY_IS_UNICODE = 1 << 4, MANY_INSTANCES = INT32_MAX };

/**
 * The variants that fit a bus in turn, and NULL after the last. The widest transcoder comes first,
 * because some hosts load only a module's first class.
 */
static const UsatVariant* variant_at(int32_t index) {
  for (int round = 0; round < 2; ++round) {
    const UsatVariant* variant = NULL;
    for (uint32_t i = 0; (variant = usat_variant(i)); ++i) {
      const int its_round = variant->n_inputs != USAT_VST3_MAX_CHANNELS;
      if (its_round == round && variant->n_outputs <= USAT_VST3_MAX_CHANNELS && !index--) {
        return variant;
      }
    }
  }
  return NULL;
}

/** Projects rely on it: twelve bytes that are USAT's, and the variant's inputs and outputs. */
static void write_class_id(const UsatVariant* variant, v3_tuid id) {
  const v3_tuid own = V3_ID(0x55534154U, 0x7C1E4B96U, 0xA3D25F08U, 0U);
  memcpy(id, own, sizeof own);
  id[13] = (uint8_t)variant->n_inputs;
  id[15] = (uint8_t)variant->n_outputs;
}

static v3_result V3_API query_interface(void* self, const v3_tuid id, void** found) {
  const UsatVst3Offer offers[] = {{v3_funknown_iid, self},
                                  {v3_plugin_factory_iid, self},
                                  {v3_plugin_factory_2_iid, self},
                                  {v3_plugin_factory_3_iid, self}};
  return usat_vst3_find_interface(offers, USAT_COUNT(offers), id, found);
}

static uint32_t V3_API count_references(void* self) {
  (void)self;
  return 1;
}

static v3_result V3_API get_factory_info(void* self, struct v3_factory_info* info) {
  (void)self;
  if (!info) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  *info = (struct v3_factory_info){.vendor = VENDOR, .flags = FACTORY_IS_UNICODE};
  return V3_OK;
}

static int32_t V3_API count_classes(void* self) {
  (void)self;
  int32_t n_classes = 0;
  while (variant_at(n_classes)) {
    ++n_classes;
  }
  return n_classes;
}

static v3_result V3_API get_class_info_2(void* self, int32_t index, struct v3_class_info_2* info) {
  (void)self;
  const UsatVariant* const variant = index < 0 ? NULL : variant_at(index);
  if (!variant || !info) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  // With "Spatial", Cubase and Nuendo offer a plugin for a channel's panner too, and with
  // "Ambisonics" on such tracks.
  *info = (struct v3_class_info_2){.cardinality = MANY_INSTANCES,
                                   .category = CATEGORY,
                                   .sub_categories = "Spatial|Fx|Ambisonics|Up-Downmix",
                                   .vendor = VENDOR,
                                   .version = USAT_VERSION,
                                   .sdk_version = SDK_VERSION};
  write_class_id(variant, info->class_id);
  usat_copy_line(info->name, sizeof info->name, variant->name);
  return V3_OK;
}

static v3_result V3_API get_class_info(void* self, int32_t index, struct v3_class_info* info) {
  struct v3_class_info_2 full;
  if (!info || get_class_info_2(self, index, &full) != V3_OK) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  *info = (struct v3_class_info){.cardinality = full.cardinality, .category = CATEGORY};
  memcpy(info->class_id, full.class_id, sizeof info->class_id);
  memcpy(info->name, full.name, sizeof info->name);
  return V3_OK;
}

static v3_result V3_API get_class_info_3(void* self, int32_t index, struct v3_class_info_3* info) {
  struct v3_class_info_2 full;
  if (!info || get_class_info_2(self, index, &full) != V3_OK) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  *info = (struct v3_class_info_3){.cardinality = full.cardinality, .category = CATEGORY};
  memcpy(info->class_id, full.class_id, sizeof info->class_id);
  memcpy(info->sub_categories, full.sub_categories, sizeof info->sub_categories);
  usat_utf16_from_utf8(info->name, USAT_COUNT(info->name), full.name);
  usat_utf16_from_utf8(info->vendor, USAT_COUNT(info->vendor), full.vendor);
  usat_utf16_from_utf8(info->version, USAT_COUNT(info->version), full.version);
  usat_utf16_from_utf8(info->sdk_version, USAT_COUNT(info->sdk_version), full.sdk_version);
  return V3_OK;
}

static const UsatVariant* variant_of_class(const v3_tuid class_id) {
  const UsatVariant* variant = NULL;
  for (int32_t i = 0; (variant = variant_at(i)); ++i) {
    v3_tuid id;
    write_class_id(variant, id);
    if (v3_tuid_match(id, class_id)) {
      break;
    }
  }
  return variant;
}

static v3_result V3_API create_instance(void* self, const v3_tuid class_id,
                                        const v3_tuid interface_id, void** found) {
  (void)self;
  if (!class_id || !interface_id || !found) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  *found = NULL;
  const UsatVariant* const variant = variant_of_class(class_id);
  UsatVst3* const plugin = variant ? usat_vst3_new(variant) : NULL;
  if (!plugin) {
    return variant ? USAT_VST3_NO_MEMORY : USAT_VST3_NO_INTERFACE;
  }
  const v3_result result = usat_vst3_query_interface(&plugin->component, interface_id, found);
  usat_vst3_release(&plugin->component);
  return result;
}

static v3_result V3_API set_host_context(void* self, struct v3_funknown** context) {
  (void)self;
  (void)context;
  return V3_OK;
}

const void* usat_vst3_factory(void) {
  static const struct v3_plugin_factory_3 table = {
      .query_interface = query_interface,
      .ref = count_references,
      .unref = count_references,
      .get_factory_info = get_factory_info,
      .num_classes = count_classes,
      .get_class_info = get_class_info,
      .create_instance = create_instance,
      .get_class_info_2 = get_class_info_2,
      .get_class_info_utf16 = get_class_info_3,
      .set_host_context = set_host_context,
  };
  static const UsatVst3Interface factory = {&table, NULL};
  return &factory;
}
