usat_core_sources(
  finish.c reader.c speakers.c
  formats/ambdec.c formats/ambix.c formats/ear.c formats/formats.c formats/icst.c formats/iem.c
  formats/spat.c formats/spatgris.c formats/ssr.c formats/tascar.c formats/vbap.c
  table/axes.c table/columns.c table/evidence.c table/frame.c table/guess.c table/heading.c
  table/rows.c table/shape.c table/table.c)
