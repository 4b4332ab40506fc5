biscay_library(agents PUBLIC biscay::world HEADER_ONLY Boost::headers)
# A boat's legs are one chain of dependent steps, which packing its numbers into vectors only lengthens.
target_compile_options(biscay_agents PRIVATE -fno-tree-slp-vectorize)
