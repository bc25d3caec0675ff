pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)

add_executable(bench_solve bench_solve.c)
target_link_libraries(bench_solve PRIVATE usat_core usat_test_warnings PkgConfig::OPENBLAS)
