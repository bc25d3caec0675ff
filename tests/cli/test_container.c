// SPDX-License-Identifier: ISC

// The turn to RF64, which is too large to test through the command.

#include "cli/container.h"
#include "core/format/standard.h"
#include "tests/support/check.h"

/** The type of file that this much third-order float audio gets. */
static int type_for(double n_bytes) {
  UsatFormat format;
  usat_standard_format(USAT_FORMAT_AMBIX3, USAT_ORDER_ITU, &format);
  const SoundIn source = sound_in_silence(1, n_bytes / (16 * 4 * 48000));
  Container container;
  UsatText notes = {0};
  UsatError error;
  assert_ok(container_choose(&container, "out.wav", NULL, &source, &format, 0, &notes, &error),
            error);
  assert_int_equal(container.info.format & SF_FORMAT_SUBMASK, SF_FORMAT_FLOAT);
  return container.info.format & SF_FORMAT_TYPEMASK;
}

static void a_wave_file_turns_to_rf64_before_its_sizes_overflow(void** state) {
  (void)state;
  assert_int_equal(type_for(4.29e9), SF_FORMAT_WAVEX);
  assert_int_equal(type_for(UINT32_MAX - 64.0), SF_FORMAT_RF64);
  assert_int_equal(type_for(1e12), SF_FORMAT_RF64);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_wave_file_turns_to_rf64_before_its_sizes_overflow),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
