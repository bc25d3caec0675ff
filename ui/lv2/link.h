// SPDX-License-Identifier: ISC

/** The window's end of plugin/lv2/protocol.h: its callbacks become writes, and events its news. */

#ifndef USAT_UI_LV2_LINK_H
#define USAT_UI_LV2_LINK_H

#include "ui/model/model.h"

#include "plugin/lv2/download.h"
#include "plugin/lv2/upload.h"
#include "plugin/lv2/urids.h"

#include <lv2/ui/ui.h>

typedef struct {
  const UsatVariant* variant;
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
  const LV2UI_Touch* touch; ///< May be NULL

  UsatUrids urids;

  UsatDownload downloads[USAT_N_SLICED];
  UsatUpload upload;
  UsatTestSignal test; ///< As reported so far: it comes in two messages
  UsatTestSignal sent_test;
  int32_t test_serial;   ///< The highest sent or reported
  bool is_awaiting_test; ///< The plugin has yet to report `sent_test`
} UsatPluginLink;

void usat_link_init(UsatPluginLink* link, const UsatVariant* variant, LV2_URID_Map* map,
                    LV2UI_Write_Function write, LV2UI_Controller controller,
                    const LV2UI_Touch* touch);

/** Sends what is left of the last edit, so the host must still take writes. */
void usat_link_clear(UsatPluginLink* link);

/** A window's host that speaks through `link`, which must outlive the window. */
UsatWindowHost usat_link_host(UsatPluginLink* link);

/** Deliver the arguments of LV2's port_event() to `model`. */
void usat_link_receive(UsatPluginLink* link, UsatModel* model, uint32_t port, uint32_t size,
                       uint32_t protocol, const void* buffer);

#endif
