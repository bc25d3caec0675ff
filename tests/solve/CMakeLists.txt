add_library(usat_solve_trials STATIC trial.c)
target_link_libraries(usat_solve_trials PUBLIC usat_core usat_test_warnings lib::cmocka)

usat_add_test(cost SOURCES plain_cost.c LABELS memory)
usat_add_test(solver LIBRARIES usat_solve_trials LABELS memory)
usat_add_test(solver_controls SOURCES plain_cost.c LIBRARIES usat_solve_trials LABELS memory)
usat_add_test(solver_properties LIBRARIES usat_solve_trials)
usat_add_test(solver_quality LIBRARIES usat_solve_trials)
usat_add_test(remapping LIBRARIES usat_solve_trials)
usat_add_test(drags LIBRARIES usat_solve_trials)

usat_add_test(nlopt_faults LIBRARIES usat_solve_trials lib::nlopt LABELS memory)
target_link_options(test_nlopt_faults PRIVATE
  LINKER:--wrap=nlopt_optimize,--wrap=nlopt_algorithm_from_string,--wrap=nlopt_create)

# The widest kernels in baseline instructions, so that their logic is tested on any x86 processor.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT USAT_SANITIZE)
  add_executable(test_cost_widest test_cost.c plain_cost.c widest_cpu.c
    ${PROJECT_SOURCE_DIR}/core/solve/cost/kernel_avx2.c ${PROJECT_SOURCE_DIR}/core/solve/cost/kernel_avx512.c)
  target_compile_options(test_cost_widest PRIVATE -O1 -Wno-psabi)
  target_link_libraries(test_cost_widest PRIVATE usat_core usat_test_warnings lib::cmocka)
  add_test(NAME cost_widest COMMAND test_cost_widest)
endif()
