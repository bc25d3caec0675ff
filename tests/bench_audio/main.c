// SPDX-License-Identifier: ISC

/** Measures the audio path. docs/speed.md explains the figures. */

#include "tests/bench_audio/bench.h"

#include "core/base/cpu.h"
#include "tests/support/simd_name.h"

#include <cblas.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char** argv) {
  const bool is_all = argc == 1;
  require(is_all || (argc == 2 && !strcmp(argv[1], "throughput")),
          "its one argument may be \"throughput\", which leaves the rest out");
  openblas_set_num_threads(1);
  printf("USAT runs its %s kernels, and OpenBLAS its %s kernel on one thread.\n"
         "If the latter is older than the processor, set OPENBLAS_CORETYPE.\n",
         simd_name(usat_simd_level()), openblas_get_corename());
  if (is_all) {
    report_response();
  }
  report_throughput();
  return 0;
}
