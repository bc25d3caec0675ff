# Sound files: what they declare, and how they are read and written. It knows no command line.
add_library(usat_sound STATIC
  chunk.c declaration.c match.c position.c sndfile.c stems.c tags.c
  header/adm.c header/axml.c header/caf.c header/chunk_walk.c header/core_audio_layout.c
  header/flac.c header/header.c header/ogg.c header/source.c header/wave.c
  in/reader.c in/sound_in.c
  out/adm_chunks.c out/amendment.c out/container.c out/layouts.c out/metadata.c out/samples.c
  out/sink.c out/sound_out.c out/writer.c)
target_link_libraries(usat_sound PUBLIC usat_core lib::sndfile
                                 PRIVATE lib::expat usat_warnings)
