biscay_library(report PUBLIC biscay::campaign biscay::prose)
target_include_directories(biscay_report SYSTEM PRIVATE ${BISCAY_MUSTACHE_DIR})
biscay_embed(biscay_report page_files ${CMAKE_CURRENT_SOURCE_DIR}/assets *.html *.css *.js)
biscay_optimise_lightly(biscay_report)
