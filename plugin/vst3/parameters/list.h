// SPDX-License-Identifier: ISC

/** The parameters that a host sees: those of the table, under their UsatParameterId, and two more.
 */

#ifndef USAT_PLUGIN_VST3_PARAMETERS_LIST_H
#define USAT_PLUGIN_VST3_PARAMETERS_LIST_H

#include "core/model/parameters.h"
#include "plugin/variant.h"
#include "plugin/vst3/interface.h"
#include "plugin/vst3/parameters/programs.h"

/** Far from the table's, which grows. */
enum {
  USAT_VST3_PROGRAM_ID = 0x10000, ///< Chooses a factory preset
  USAT_VST3_STATUS_ID,            ///< Shows the UsatEngineStatus
};

/** The root unit holds the programs and the status. Each group has a unit under it. */
enum { USAT_VST3_ROOT_UNIT, USAT_VST3_FIRST_GROUP_UNIT };

/** Whether an id is one of the table's that the variant shows. */
USAT_REALTIME bool usat_vst3_shows_parameter(const UsatVariant* variant, v3_param_id id);

int32_t usat_vst3_n_parameters(const UsatVariant* variant);

/** False if there is no parameter at this index. */
bool usat_vst3_describe_parameter(const UsatVariant* variant, const UsatVst3Programs* programs,
                                  int32_t index, struct v3_param_info* info);

/** The names of the values of USAT_VST3_STATUS_ID. */
enum { USAT_VST3_N_STATUSES = 4 };
const char* usat_vst3_status_name(uint32_t status);

#endif
