usat_add_test(kernels SOURCES kernels_plain.c kernels_sixteen.c LABELS memory)
# Vectors wider than the processor's are slow to optimise, and draw a note on calling conventions.
set_source_files_properties(kernels_sixteen.c PROPERTIES COMPILE_OPTIONS "-O0;-Wno-psabi")

add_library(audio_rig STATIC rig.c)
target_link_libraries(audio_rig PRIVATE usat_core usat_test_warnings lib::cmocka)
foreach(name chain changes headphones_switch levels noise object room rotation)
  usat_add_test(${name} LIBRARIES audio_rig LABELS memory)
endforeach()
