usat_add_test(itu LABELS memory)
