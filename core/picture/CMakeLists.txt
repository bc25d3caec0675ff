usat_core_sources(colour.c curves.c heat_map.c labels.c projection.c scene.c sphere_map.c)
