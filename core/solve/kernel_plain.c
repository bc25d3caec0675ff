// SPDX-License-Identifier: ISC

#define USAT_LANES 1
#include "core/solve/kernel_product.h"
#include "core/solve/kernel_terms.h"

const UsatCostKernel usat_cost_kernel_plain = {USAT_LANES, multiply, score, measure};
