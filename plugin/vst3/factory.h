// SPDX-License-Identifier: ISC

/** IPluginFactory: a class for each variant that fits a bus. */

#ifndef USAT_PLUGIN_VST3_FACTORY_H
#define USAT_PLUGIN_VST3_FACTORY_H

/** It is constant and lasts as long as the module, so it counts no references. */
const void* usat_vst3_factory(void);

#endif
