usat_add_test(base LABELS memory)
