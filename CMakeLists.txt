cmake_minimum_required(VERSION 3.22)
project(usat VERSION 1.2.0 DESCRIPTION "Universal spatial audio transcoder" LANGUAGES C)

option(USAT_BUILD_WINDOW "Build the plugin's window (needs cairo and pugl)" ON)
option(USAT_BUILD_TESTS "Build the tests and benchmarks" OFF)
option(USAT_WERROR "Treat warnings as errors" OFF)
set(USAT_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/libraries.cmake)
usat_find_library(lv2 MODULE lv2 HEADER lv2/core/lv2.h)
usat_find_library(sndfile MODULE sndfile PACKAGE SndFile TARGETS SndFile::sndfile
                  HEADER sndfile.h LIBRARY sndfile)
if(USAT_BUILD_WINDOW)
  usat_find_library(cairo MODULE cairo HEADER cairo.h LIBRARY cairo)
endif()

if(WIN32)
  # A program finds its DLLs beside it.
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

# The bundle is complete in the build tree, so that hosts can load it from there.
set(USAT_BUNDLE_DIR ${PROJECT_BINARY_DIR}/lv2/usat.lv2)
set(USAT_BUNDLE_INSTALL_DIR lib/lv2/usat.lv2)

add_subdirectory(core)
add_subdirectory(cli)
add_subdirectory(plugin)
add_subdirectory(ttl)
if(USAT_BUILD_WINDOW)
  add_subdirectory(ui)
endif()
if(USAT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
include(cmake/package.cmake)
