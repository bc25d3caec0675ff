usat_add_test(convolver LABELS memory)
