usat_core_sources(ambdec.c ambix.c atk.c ffmpeg.c file.c iem.c reader.c sides.c table.c)
