# What makes a head of measurements. The tool that writes the built-in head is made of these too.
set(head_sources fourier.c head.c measurements.c resampler.c thinning.c)

usat_core_sources(
  ${head_sources} design.c ear_filters.c response.c fit/cost.c fit/errors.c fit/magls.c
  fit/mixing.c fit/mixing_avx2.c fit/mixing_avx512.c fit/mixing_baseline.c fit/problem.c
  fit/search.c)

# A cross build may do without libmysofa for its target, and then reads no SOFA files.
if(TARGET lib::mysofa)
  usat_core_sources(sofa.c)
  target_link_libraries(usat_core PRIVATE lib::mysofa)
else()
  usat_core_sources(sofa_absent.c)
endif()

find_file(USAT_HEAD_SOFA MIT_KEMAR_normal_pinna.sofa REQUIRED NO_CMAKE_FIND_ROOT_PATH
          PATHS /usr /usr/local PATH_SUFFIXES share/libmysofa
          DOC "libmysofa's copy of MIT's KEMAR, of which the built-in head is made")

set(tool_sources ${head_sources} built_in/equaliser.c built_in/main.c sofa.c ../format/direction.c)
if(CMAKE_CROSSCOMPILING)
  set(USAT_HOST_CC cc CACHE STRING "The C compiler for the machine that builds")
  set(tool ${CMAKE_CURRENT_BINARY_DIR}/usat_make_head)
  file(GLOB headers *.h built_in/*.h)
  add_custom_command(
    OUTPUT ${tool}
    COMMAND ${USAT_HOST_CC} -std=c11 -O2 -I${CMAKE_CURRENT_SOURCE_DIR}/../.. ${tool_sources}
            -lmysofa -lm -o ${tool}
    DEPENDS ${tool_sources} ${headers}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
elseif(NOT TARGET lib::mysofa)
  message(FATAL_ERROR "Cannot find libmysofa, with which the built-in head is made.")
else()
  set(tool usat_make_head)
  add_executable(usat_make_head ${tool_sources})
  target_link_libraries(usat_make_head PRIVATE usat_warnings lib::mysofa m)
endif()

set(head ${CMAKE_CURRENT_BINARY_DIR}/built_in_head.c)
add_custom_command(OUTPUT ${head} COMMAND ${tool} ${USAT_HEAD_SOFA} ${head}
                   DEPENDS ${tool} ${USAT_HEAD_SOFA} VERBATIM)
# A target of its own, since a custom command serves only the targets of its folder.
add_library(usat_built_in_head OBJECT ${head})
target_sources(usat_core PRIVATE $<TARGET_OBJECTS:usat_built_in_head>)
