biscay_library(tables PUBLIC biscay::core PRIVATE biscay::minizip biscay::zlib biscay::expat)
target_include_directories(biscay_tables SYSTEM PRIVATE ${BISCAY_ZLIB_DIR} ${BISCAY_MINIZIP_DIR} ${BISCAY_EXPAT_DIR})
biscay_optimise_lightly(biscay_tables)
biscay_optimise_part(biscay_tables -O2 bytes/* cells/delimited_rows cells/number cells/row* cells/times words
                     values/grid values/row_keys values/*scan values/table read_events)
