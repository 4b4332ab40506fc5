biscay_library(prose PUBLIC biscay::core)
biscay_optimise_lightly(biscay_prose)
