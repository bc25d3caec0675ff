if(NOT TARGET usat_vst3)
  return()
endif()

add_library(usat_vst3_view OBJECT keys.c link.c view.c)
target_sources(usat_vst3_view PRIVATE $<IF:$<BOOL:${WIN32}>,timer_windows.c,timer_linux.c>)
target_link_libraries(usat_vst3_view PRIVATE usat_warnings usat_travesty PUBLIC usat_shell)
target_link_libraries(usat_vst3 PRIVATE usat_vst3_view)
