add_library(usat_window_rig STATIC rig.c)
target_link_libraries(usat_window_rig PUBLIC usat_ui usat_test_warnings PkgConfig::CMOCKA)

usat_add_test(window_pictures LIBRARIES usat_window_rig)
