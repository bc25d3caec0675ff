# The core and its kernels' tests alone, so that a cross build needs no host or window libraries.
cmake_minimum_required(VERSION 3.22)
project(usat_cross VERSION 0.0.0 LANGUAGES C)
get_filename_component(PROJECT_SOURCE_DIR ../../.. ABSOLUTE)

include(GNUInstallDirs)
include(${PROJECT_SOURCE_DIR}/cmake/compiler.cmake)
set(USAT_BUILD_TESTS ON)
include(${PROJECT_SOURCE_DIR}/cmake/libraries.cmake)
enable_testing()

# As in tests/CMakeLists.txt, which would bring in every suite. CTest puts the emulator in front.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
function(usat_add_test name)
  cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES;LABELS" ${ARGN})
  add_executable(test_${name} test_${name}.c ${TEST_SOURCES})
  target_link_libraries(test_${name} PRIVATE ${TEST_LIBRARIES} usat_core PkgConfig::CMOCKA)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

add_subdirectory(${PROJECT_SOURCE_DIR}/core core)

# The core is built as it ships. The tests' own code need not be, and builds sooner so.
add_compile_options(-O1)
add_subdirectory(${PROJECT_SOURCE_DIR}/tests/dsp dsp)
add_subdirectory(${PROJECT_SOURCE_DIR}/tests/solve solve)
