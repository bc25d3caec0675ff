// SPDX-License-Identifier: ISC

#include "plugin/vst3/arrangement.h"

#include "core/base/attributes.h"

#include <stddef.h>
#include <string.h>

#define BIT(index) (UINT64_C(1) << (index))
#define BITS(first, n_bits) (UINT64_MAX >> (64 - (n_bits)) << (first))

#define STEREO BITS(0, 2)
#define CENTRE BIT(2)
#define LFE BIT(3)
#define SURROUNDS BITS(4, 2) ///< The rear pair, where there are sides too
#define INNER_FRONTS BITS(6, 2)
#define BACK_CENTRE BIT(8)
#define SIDES BITS(9, 2)
#define TOP_FRONTS (BIT(12) | BIT(14))
#define TOP_REARS (BIT(15) | BIT(17))
#define TOP_REAR_CENTRE BIT(16)
#define SECOND_LFE BIT(18)
#define MONO BIT(19)
#define TOP_SIDES BITS(24, 2)
#define BOTTOM_CENTRE BIT(29)
#define WIDES BITS(59, 2)

#define FIVE (STEREO | CENTRE | SURROUNDS)
#define SEVEN (FIVE | SIDES)
#define FOUR_TOPS (TOP_FRONTS | TOP_REARS)
#define FIRST_ORDER BITS(20, 4)

typedef struct {
  uint64_t arrangement;
  const char* format;
  UsatChannelOrder order;
} Row;

/**
 * The order stays when the user chooses another format, and Ardour's plain channels look like the
 * narrow layouts. So it is the default one wherever that fits.
 */
static const Row rows[] = {
    {MONO, "mono", USAT_ORDER_ITU},
    {STEREO, "stereo", USAT_ORDER_ITU},
    {STEREO | LFE, "2.1", USAT_ORDER_ITU},
    {STEREO | CENTRE, "lcr", USAT_ORDER_ITU},
    {STEREO | CENTRE | LFE, "3.1", USAT_ORDER_ITU},
    {STEREO | CENTRE | LFE | TOP_FRONTS, "3.1.2", USAT_ORDER_ITU},
    {STEREO | CENTRE | BACK_CENTRE, "4.0", USAT_ORDER_ITU},
    {STEREO | SURROUNDS, "quad", USAT_ORDER_ITU},
    {FIVE, "5.0", USAT_ORDER_ITU},
    {FIVE | FOUR_TOPS, "5.0.4", USAT_ORDER_ITU},
    {FIVE | LFE, "5.1", USAT_ORDER_ITU},
    {FIVE | LFE | TOP_FRONTS, "5.1.2", USAT_ORDER_ITU},
    {FIVE | LFE | FOUR_TOPS, "5.1.4", USAT_ORDER_ITU},
    {FIVE | LFE | FOUR_TOPS | BOTTOM_CENTRE, "4+5+1", USAT_ORDER_ITU},
    {FIVE | BACK_CENTRE, "6.0", USAT_ORDER_VST3},
    {FIVE | BACK_CENTRE | LFE, "6.1", USAT_ORDER_VST3},
    {SEVEN, "7.0", USAT_ORDER_WAVE},
    {SEVEN | TOP_SIDES, "7.0.2", USAT_ORDER_WAVE},
    {SEVEN | FOUR_TOPS, "7.0.4", USAT_ORDER_WAVE},
    {SEVEN | LFE, "7.1", USAT_ORDER_WAVE},
    {SEVEN | LFE | TOP_SIDES, "7.1.2", USAT_ORDER_WAVE},
    {SEVEN | LFE | FOUR_TOPS, "7.1.4", USAT_ORDER_WAVE},
    {SEVEN | LFE | FOUR_TOPS | TOP_SIDES, "7.1.6", USAT_ORDER_WAVE},
    {SEVEN | LFE | WIDES | TOP_SIDES, "9.1.2", USAT_ORDER_VST3},
    {SEVEN | LFE | WIDES | FOUR_TOPS, "9.1.4", USAT_ORDER_VST3},
    {SEVEN | LFE | WIDES | FOUR_TOPS | TOP_SIDES, "9.1.6", USAT_ORDER_VST3},
    {SEVEN | LFE | INNER_FRONTS | FOUR_TOPS, "4+9+0", USAT_ORDER_WAVE},
    {SEVEN | LFE | INNER_FRONTS | FOUR_TOPS | TOP_SIDES, "9.1.6", USAT_ORDER_WAVE},
    {SEVEN | LFE | SECOND_LFE | TOP_FRONTS | TOP_REAR_CENTRE, "10.2", USAT_ORDER_WAVE},
    {BITS(0, 19) | TOP_SIDES | BITS(28, 3), "22.2", USAT_ORDER_VST3},

    // Ambisonics is ACN and SN3D. From order 5 on, its masks reuse the speakers' bits.
    {FIRST_ORDER, "ambix1", USAT_ORDER_ITU},
    {FIRST_ORDER | BITS(38, 5), "ambix2", USAT_ORDER_ITU},
    {FIRST_ORDER | BITS(38, 12), "ambix3", USAT_ORDER_ITU},
    {FIRST_ORDER | BITS(38, 21), "ambix4", USAT_ORDER_ITU},
    {BITS(0, 36), "ambix5", USAT_ORDER_ITU},
    {BITS(0, 49), "ambix6", USAT_ORDER_ITU},
    {BITS(0, 64), "ambix7", USAT_ORDER_ITU},
};

uint32_t usat_arrangement_n_channels(uint64_t arrangement) {
  uint32_t n_channels = 0;
  for (; arrangement; arrangement &= arrangement - 1) {
    ++n_channels;
  }
  return n_channels;
}

bool usat_arrangement_format(uint64_t arrangement, uint32_t* format, UsatChannelOrder* order) {
  for (size_t i = 0; i < USAT_COUNT(rows); ++i) {
    if (rows[i].arrangement == arrangement) {
      *order = rows[i].order;
      return usat_standard_find(rows[i].format, format);
    }
  }
  return false;
}

uint64_t usat_arrangement_of_format(uint32_t format) {
  for (size_t i = 0; i < USAT_COUNT(rows); ++i) {
    if (!strcmp(rows[i].format, usat_standard_name(format))) {
      return rows[i].arrangement;
    }
  }
  return 0;
}
