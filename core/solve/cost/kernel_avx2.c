// SPDX-License-Identifier: ISC

#define USAT_LANES 8
#include "core/solve/cost/kernel_product.h"
#include "core/solve/cost/kernel_terms.h"

const UsatCostKernel usat_cost_kernel_avx2 = {USAT_LANES,          multiply, multiply_sparse,
                                              add_sparse_gradient, score,    measure};
