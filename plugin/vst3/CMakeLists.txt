# macOS has another kind of bundle, which has never been tried.
if(APPLE)
  return()
endif()

find_path(USAT_TRAVESTY_DIR audio_processor.h
  PATHS /usr /usr/local PATH_SUFFIXES share/dpf/distrho/src/travesty NO_CMAKE_FIND_ROOT_PATH
  DOC "DPF's folder distrho/src/travesty, with the VST3 headers")
if(NOT USAT_TRAVESTY_DIR)
  message(WARNING "The VST3 is left out. It needs DPF's headers: install dpf-source, or give their "
                  "folder as -DUSAT_TRAVESTY_DIR=DPF/distrho/src/travesty.")
  return()
endif()

add_library(usat_travesty INTERFACE)
cmake_path(SET headers NORMALIZE ${USAT_TRAVESTY_DIR}/..)
target_include_directories(usat_travesty SYSTEM INTERFACE ${headers})
target_compile_options(usat_travesty INTERFACE -fms-extensions)

# The tests link the parts that stand alone.
add_library(usat_vst3_parts STATIC arrangement.c interface.c parameters/scale.c utf16.c)
target_link_libraries(usat_vst3_parts PRIVATE usat_warnings PUBLIC usat_core usat_travesty)

add_library(usat_vst3 MODULE
  component.c controller.c factory.c instance.c processor.c stream.c units.c
  parameters/automation.c parameters/controls.c parameters/list.c parameters/programs.c)
target_link_libraries(usat_vst3 PRIVATE usat_warnings usat_vst3_parts usat_engine usat_variant)
if(NOT USAT_BUILD_WINDOW)
  target_sources(usat_vst3 PRIVATE no_view.c)
endif()

if(WIN32)
  target_sources(usat_vst3 PRIVATE entry_windows.c)
  usat_export_only(usat_vst3 GetPluginFactory InitDll ExitDll)
  set_target_properties(usat_vst3 PROPERTIES SUFFIX .vst3)
  set(machine x86_64-win)
else()
  target_sources(usat_vst3 PRIVATE entry_linux.c)
  usat_export_only(usat_vst3 GetPluginFactory ModuleEntry ModuleExit)
  set(machine ${CMAKE_SYSTEM_PROCESSOR}-linux)
endif()

# The bundle is complete in the build tree, so that hosts can load it from there.
set(folder vst3/USAT.vst3/Contents/${machine})
set_target_properties(usat_vst3 PROPERTIES
  PREFIX "" OUTPUT_NAME USAT LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
install(TARGETS usat_vst3 LIBRARY DESTINATION lib/${folder})
