# The core and its kernels' tests alone, so that a cross build needs no host or window libraries.
cmake_minimum_required(VERSION 3.22)
project(usat_cross VERSION 0.0.0 LANGUAGES C)
get_filename_component(PROJECT_SOURCE_DIR ../../.. ABSOLUTE)

include(GNUInstallDirs)
include(${PROJECT_SOURCE_DIR}/cmake/compiler.cmake)
include(${PROJECT_SOURCE_DIR}/cmake/libraries.cmake)
include(${PROJECT_SOURCE_DIR}/cmake/tests.cmake)
enable_testing()

add_subdirectory(${PROJECT_SOURCE_DIR}/core core)

# The core is built as it ships. The tests' own code need not be, and builds sooner so.
add_compile_options(-O1)
add_subdirectory(${PROJECT_SOURCE_DIR}/tests/dsp dsp)
add_subdirectory(${PROJECT_SOURCE_DIR}/tests/solve solve)
