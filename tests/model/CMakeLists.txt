usat_add_test(model LABELS memory)
