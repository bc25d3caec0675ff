// SPDX-License-Identifier: ISC

/** The layout options, parsed. */

#ifndef USAT_CORE_IO_LAYOUT_OPTIONS_H
#define USAT_CORE_IO_LAYOUT_OPTIONS_H

#include "core/io/layout/reader.h"

#include <stdbool.h>
#include <stdint.h>

/** A way from the listener. The negative of each is its opposite, and 0 is none. */
enum { USAT_WAY_FRONT = 1, USAT_WAY_LEFT = 2, USAT_WAY_UP = 3 };

enum { USAT_N_AXES = 3, USAT_OPTION_SIZE = 512 };

/** What is not set is zero. */
typedef struct {
  char encoding[USAT_OPTION_SIZE];
  char columns[USAT_OPTION_SIZE];
  char separator;             ///< A space stands for any run of blanks
  uint32_t azimuth_column;    ///< From 1
  int azimuth_way;            ///< Where azimuths rise: USAT_WAY_LEFT or its negative
  int axis_ways[USAT_N_AXES]; ///< Where x, y and z point
  double unit_m;
  double angle_unit_deg;
  bool has_listener;
  double listener_m[USAT_N_AXES]; ///< Along x, y and z
  bool has_listener_height;
  double listener_height_m;
  bool has_lfe;
  bool is_lfe[USAT_MAX_CHANNELS]; ///< By channel, from 0
  const char* table_key;          ///< An option that was set and that only tables heed
} UsatImportOptions;

/** NULL if there is no such option. */
const UsatLayoutOption* usat_layout_option_named(const char* key);

#endif
