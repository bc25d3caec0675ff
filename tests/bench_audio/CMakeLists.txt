pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)

add_executable(bench_audio instance.c main.c response.c scene.c throughput.c)
target_compile_definitions(bench_audio PRIVATE PLUGIN_BINARY="$<TARGET_FILE:usat_lv2>")
target_link_libraries(bench_audio PRIVATE
  usat_protocol usat_test_warnings PkgConfig::OPENBLAS ${CMAKE_DL_LIBS})
add_dependencies(bench_audio usat_lv2)
