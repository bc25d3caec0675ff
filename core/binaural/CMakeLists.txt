# What makes an HRTF set of a SOFA file. The tool that writes the built-in set shares these.
set(hrtf_sources equaliser.c fft.c hrtf.c measurements.c resampler.c sofa/convention.c thinning.c)

usat_core_sources(
  ${hrtf_sources} design.c filters.c interpolation.c fit/cost.c fit/errors.c fit/magls.c
  fit/mixing.c fit/mixing_avx2.c fit/mixing_avx512.c fit/mixing_baseline.c fit/optimiser.c
  fit/problem.c)

# A cross build may do without libmysofa for its target, and then reads no SOFA files.
if(TARGET lib::mysofa)
  usat_core_sources(sofa/mysofa.c)
  target_link_libraries(usat_core PRIVATE lib::mysofa)
else()
  usat_core_sources(sofa/mysofa_absent.c)
endif()

find_file(USAT_HEAD_SOFA MIT_KEMAR_normal_pinna.sofa REQUIRED NO_CMAKE_FIND_ROOT_PATH
          PATHS /usr /usr/local PATH_SUFFIXES share/libmysofa
          DOC "libmysofa's copy of MIT's KEMAR, of which the built-in HRTF set is made")

set(tool_sources ${hrtf_sources} make_built_in.c sofa/mysofa.c ../format/direction.c)
if(CMAKE_CROSSCOMPILING)
  set(USAT_HOST_CC cc CACHE STRING "The C compiler for the machine that builds")
  set(tool ${CMAKE_CURRENT_BINARY_DIR}/usat_make_hrtf)
  file(GLOB headers *.h sofa/*.h)
  add_custom_command(
    OUTPUT ${tool}
    COMMAND ${USAT_HOST_CC} -std=c11 -O2 -I${CMAKE_CURRENT_SOURCE_DIR}/../.. ${tool_sources}
            -lmysofa -lm -o ${tool}
    DEPENDS ${tool_sources} ${headers}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
elseif(NOT TARGET lib::mysofa)
  message(FATAL_ERROR "Cannot find libmysofa, with which the built-in HRTF set is made.")
else()
  set(tool usat_make_hrtf)
  add_executable(usat_make_hrtf ${tool_sources})
  target_link_libraries(usat_make_hrtf PRIVATE usat_warnings lib::mysofa m)
endif()

set(source ${CMAKE_CURRENT_BINARY_DIR}/built_in_hrtf.c)
add_custom_command(OUTPUT ${source} COMMAND ${tool} ${USAT_HEAD_SOFA} ${source}
                   DEPENDS ${tool} ${USAT_HEAD_SOFA} VERBATIM)
# A target of its own, since a custom command serves only the targets of its folder.
add_library(usat_built_in_hrtf OBJECT ${source})
target_sources(usat_core PRIVATE $<TARGET_OBJECTS:usat_built_in_hrtf>)
