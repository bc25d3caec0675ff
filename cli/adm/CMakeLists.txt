add_library(usat_adm STATIC axml.c document.c file.c panner.c scene.c timeline.c)
target_link_libraries(usat_adm PUBLIC usat_sound PRIVATE lib::expat usat_warnings)
