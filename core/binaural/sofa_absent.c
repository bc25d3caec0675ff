// SPDX-License-Identifier: ISC

/* Takes the place of sofa.c where libmysofa is not to be had. */

#include "core/binaural/sofa.h"

UsatStatus usat_sofa_open(UsatSofa* sofa, const char* path, UsatError* error) {
  (void)path;
  *sofa = (UsatSofa){0};
  return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                   "this build has no libmysofa, and reads no SOFA files; load a preset that was "
                   "saved with this head by a build that has");
}

void usat_sofa_close(UsatSofa* sofa) {
  *sofa = (UsatSofa){0};
}
