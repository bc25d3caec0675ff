usat_core_sources(custom.c heard.c heard_notes.c imported.c mean_level.c parameter_table.c
                  parameters.c preset.c rooms.c settings.c solution.c standard_levels.c)
