biscay_library(campaign PUBLIC biscay::agents PRIVATE biscay::tables TBB::tbb)
biscay_embed(biscay_campaign scenario_files ${PROJECT_SOURCE_DIR}/scenarios *-19*.json iceland-faroes.json records/*.csv)
biscay_optimise_part(biscay_campaign -Og scenario/* model/geography model/search_grid running/manifest running/ranks
                     running/resume running/run_folder verification/back_to_back verification/invariants)
