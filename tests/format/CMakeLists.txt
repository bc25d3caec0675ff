usat_add_test(harmonics LABELS memory)
usat_add_test(vbap LABELS memory)
usat_add_test(standard LABELS memory)
usat_add_test(match LABELS memory)
