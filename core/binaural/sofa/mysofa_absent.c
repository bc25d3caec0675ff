// SPDX-License-Identifier: ISC

/* Takes the place of mysofa.c where libmysofa is not to be had. */

#include "core/binaural/sofa/sofa.h"

UsatStatus usat_sofa_parse(const char* path, UsatSofa* sofa, UsatError* error) {
  (void)path;
  (void)sofa;
  return USAT_FAIL(
      error, USAT_ERROR_UNSUPPORTED,
      "this build has no libmysofa, and reads no SOFA files; on Linux, run \"usat solve "
      "--from ambix3 --to binaural --sofa FILE --save-preset hrtf.json\", and load that "
      "preset here");
}
