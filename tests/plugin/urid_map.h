// SPDX-License-Identifier: ISC

/** The tests' one map of URIs. [any thread] */

#ifndef USAT_TESTS_PLUGIN_URID_MAP_H
#define USAT_TESTS_PLUGIN_URID_MAP_H

#include <lv2/urid/urid.h>

LV2_URID urid(const char* uri);
LV2_URID_Map* urid_map(void);
LV2_URID_Unmap* urid_unmap(void);

#endif
