biscay_library(report PUBLIC biscay::campaign biscay::prose)
biscay_embed(biscay_report page_files ${CMAKE_CURRENT_SOURCE_DIR}/assets *.html *.css *.js)
biscay_optimise_lightly(biscay_report)
