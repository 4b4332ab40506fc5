biscay_library(validation PUBLIC biscay::core biscay::tables biscay::prose PRIVATE TBB::tbb HEADER_ONLY Boost::headers Eigen3::Eigen)
biscay_optimise_lightly(biscay_validation)
biscay_optimise_part(biscay_validation -O2 events/scores historic/bootstrap_totals intervals/blocks numerics/descriptive
                     numerics/permutation numerics/samples rank/* samples/cramer_von_mises samples/kolmogorov
                     samples/rank_sum study/repeats study/stand_ins)
