usat_core_sources(ambdec.c ambix.c ffmpeg.c file.c fit.c iem.c labels.c reader.c table.c)
