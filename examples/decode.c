// SPDX-License-Identifier: ISC

// Decode a source on the left, in first-order Ambisonics, to 5.1 or to a layout file.

#include <usat/usat.h>

#include <stdio.h>

int main(int argc, char** argv) {
  UsatTranscoder* const usat = usat_transcoder_new(48000);
  const bool is_ready = usat && usat_transcoder_set(usat, "in_format", "ambix1") &&
                        (argc > 1 ? usat_transcoder_load_layout(usat, "out_format", argv[1], NULL)
                                  : usat_transcoder_set(usat, "out_format", "5.1")) &&
                        usat_transcoder_solve(usat);
  if (is_ready) {
    float samples[256] = {1, 1, 0, 0}; // One frame of W, Y, Z and X, processed in place
    float* channels[256];
    for (int i = 0; i < 256; ++i) {
      channels[i] = &samples[i];
    }
    usat_transcoder_process(usat, (const float* const*)channels, channels, 1);
    for (uint32_t i = 0; i < usat_transcoder_n_outputs(usat); ++i) {
      printf("%u %.4f\n", i + 1, samples[i]);
    }
  } else {
    fprintf(stderr, "%s\n", usat ? usat_transcoder_message(usat) : "out of memory");
  }
  usat_transcoder_free(usat);
  return !is_ready;
}
