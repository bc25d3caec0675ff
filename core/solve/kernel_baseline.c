// SPDX-License-Identifier: ISC

#define USAT_LANES 4
#include "core/solve/kernel_product.h"
#include "core/solve/kernel_terms.h"

const UsatCostKernel usat_cost_kernel_baseline = {USAT_LANES, multiply, score, measure};
