pkg_check_modules(LV2 REQUIRED IMPORTED_TARGET GLOBAL lv2)
find_package(Threads REQUIRED)

add_library(usat_engine STATIC
  edit.c engine.c handover.c meter.c planner.c reports.c request.c solve_job.c thread.c worker.c)
target_link_libraries(usat_engine PRIVATE usat_warnings Threads::Threads PUBLIC usat_core)

add_library(usat_protocol STATIC lv2/protocol.c lv2/urids.c)
target_link_libraries(usat_protocol PRIVATE usat_warnings PUBLIC usat_core PkgConfig::LV2)

add_library(usat_lv2 MODULE lv2/messages.c lv2/notifier.c lv2/plugin.c)
target_link_libraries(usat_lv2 PRIVATE usat_warnings usat_engine usat_protocol)
target_link_options(usat_lv2 PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/lv2/exports.map)
set_target_properties(usat_lv2 PROPERTIES
  PREFIX "" OUTPUT_NAME usat LIBRARY_OUTPUT_DIRECTORY ${USAT_BUNDLE_DIR})
install(TARGETS usat_lv2 LIBRARY DESTINATION ${USAT_BUNDLE_INSTALL_DIR})
