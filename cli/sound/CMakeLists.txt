# Sound files: what they declare, and how they are read and written. It knows no command line.
add_library(usat_sound STATIC
  chunk.c declaration.c labels.c match.c sndfile.c stems.c tags.c
  header/caf.c header/chunk_walk.c header/core_audio_layout.c header/flac.c header/header.c
  header/source.c header/track_names.c header/wave.c
  in/reader.c in/sound_in.c
  out/adm_chunks.c out/container.c out/header_patch.c out/layouts.c out/metadata.c out/samples.c
  out/sink.c out/sound_out.c out/writer.c)
target_link_libraries(usat_sound PUBLIC usat_core lib::sndfile
                                 PRIVATE lib::expat usat_warnings)

# libsndfile can be built without Ogg, and then libogg may be missing too.
usat_find_library(ogg OPTIONAL MODULE ogg PACKAGE Ogg TARGETS Ogg::ogg HEADER ogg/ogg.h LIBRARY ogg)
if(TARGET lib::ogg)
  target_sources(usat_sound PRIVATE header/ogg.c)
  target_link_libraries(usat_sound PRIVATE lib::ogg)
  target_compile_definitions(usat_sound PUBLIC USAT_HAS_OGG)
endif()
