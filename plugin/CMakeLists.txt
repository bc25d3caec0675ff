pkg_check_modules(LV2 REQUIRED IMPORTED_TARGET GLOBAL lv2)

add_library(usat_protocol STATIC lv2/protocol.c)
target_link_libraries(usat_protocol PRIVATE usat_warnings PUBLIC usat_core PkgConfig::LV2)
