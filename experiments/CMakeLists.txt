biscay_library(experiments PUBLIC biscay::campaign biscay::validation PRIVATE biscay::prose TBB::tbb HEADER_ONLY Boost::headers Eigen3::Eigen)
biscay_optimise_lightly(biscay_experiments)
biscay_optimise_part(biscay_experiments -O2 calibration/curves calibration/emulator calibration/likelihood
                     calibration/posterior game/linear_program numerics/* sweep/kernel sweep/process* sweep/regions)
