add_library(usat_variant STATIC variant.c)
target_link_libraries(usat_variant PRIVATE usat_warnings PUBLIC usat_core)

add_library(usat_engine STATIC
  engine.c loader.c meters.c planner.c reports.c request.c solve_job.c thread.c worker.c)
target_link_libraries(usat_engine PRIVATE usat_warnings PUBLIC usat_core)

add_library(usat_protocol STATIC
  lv2/download.c lv2/property.c lv2/protocol.c lv2/upload.c lv2/urids.c)
target_link_libraries(usat_protocol PRIVATE usat_warnings PUBLIC usat_variant lib::lv2)

add_library(usat_lv2 MODULE lv2/messages.c lv2/notifier.c lv2/plugin.c)
target_link_libraries(usat_lv2 PRIVATE usat_warnings usat_engine usat_protocol)
usat_export_only(usat_lv2 lv2_descriptor)
set_target_properties(usat_lv2 PROPERTIES
  PREFIX "" OUTPUT_NAME usat LIBRARY_OUTPUT_DIRECTORY ${USAT_BUNDLE_DIR})
install(TARGETS usat_lv2 LIBRARY DESTINATION ${USAT_BUNDLE_INSTALL_DIR})

add_subdirectory(vst3)
