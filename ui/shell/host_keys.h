// SPDX-License-Identifier: ISC

/** While the window has the focus, the host's own keys, such as the space bar, must still work. */

#ifndef USAT_UI_SHELL_HOST_KEYS_H
#define USAT_UI_SHELL_HOST_KEYS_H

#include "ui/shell/pugl_versions.h"

/** Send a stroke of a key to the host's window. pugl has no call for this, so it is X11's. */
void usat_pass_key_to_host(PuglWorld* world, PuglNativeView parent, const PuglKeyEvent* key);

#endif
