find_package(doctest REQUIRED)
find_path(BISCAY_RAPIDCHECK_DIR rapidcheck.h REQUIRED)
find_library(BISCAY_RAPIDCHECK_LIBRARY rapidcheck REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(biscay_test_support STATIC ${support})
biscay_configure(biscay_test_support)
set_target_properties(biscay_test_support PROPERTIES UNITY_BUILD OFF)
target_include_directories(biscay_test_support PUBLIC .)
target_include_directories(biscay_test_support SYSTEM PUBLIC ${BISCAY_RAPIDCHECK_DIR})
target_link_libraries(biscay_test_support PUBLIC biscay::core doctest::doctest fmt::fmt ${BISCAY_RAPIDCHECK_LIBRARY})
target_compile_definitions(biscay_test_support
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS DOCTEST_CONFIG_USE_STD_HEADERS
  PRIVATE BISCAY_PROGRAM="$<TARGET_FILE:biscay>" BISCAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One program, test_NAME, for each folder. It may include the private headers of the library of that name.
function(biscay_test name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test_${name} ${sources})
  biscay_configure(test_${name})
  target_compile_options(test_${name} PRIVATE -O0)  # Tests take far longer to optimise than to run.
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/${name}/src)
  target_link_libraries(test_${name} PRIVATE biscay_test_support ${ARGN})
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

biscay_test(core)
biscay_test(prose biscay::prose)
biscay_test(tables biscay::tables)
biscay_test(world biscay::world)
biscay_test(agents biscay::agents)
biscay_test(campaign biscay::campaign)
biscay_test(experiments biscay::experiments)
biscay_test(validation biscay::validation)
biscay_test(report biscay::report biscay::experiments)
biscay_test(workbench biscay_program)
add_dependencies(test_workbench biscay)
biscay_test(end_to_end)
if(TARGET test_end_to_end)
  add_dependencies(test_end_to_end biscay)
  set_tests_properties(end_to_end PROPERTIES COST 1000)  # The longest starts first.
  target_compile_definitions(test_end_to_end PRIVATE $<TARGET_PROPERTY:biscay_program,COMPILE_DEFINITIONS>)

  add_executable(junction ${PROJECT_SOURCE_DIR}/examples/junction/junction.cpp)
  biscay_configure(junction)
  target_link_libraries(junction PRIVATE nlohmann_json::nlohmann_json)
  add_dependencies(test_end_to_end junction)
  target_compile_definitions(test_end_to_end PRIVATE BISCAY_JUNCTION="$<TARGET_FILE:junction>")
endif()

# tools/check-package builds this as a project of its own. This target tells the linter how to compile it.
add_executable(package_example EXCLUDE_FROM_ALL package/example.cpp)
biscay_configure(package_example)
set_target_properties(package_example PROPERTIES UNITY_BUILD OFF)
target_link_libraries(package_example PRIVATE biscay::experiments)

add_executable(released_program package/released.cpp)
biscay_configure(released_program)
set_target_properties(released_program PROPERTIES UNITY_BUILD OFF)
target_compile_options(released_program PRIVATE -O0)
target_link_libraries(released_program PRIVATE biscay::experiments biscay::report)
add_test(NAME released_program COMMAND released_program)

# The verdict's measured error rates and the intervals' coverage, which take minutes.
foreach(name verdict coverage doubt)
  add_executable(benchmark_${name} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tools/benchmarks/${name}.cpp)
  biscay_configure(benchmark_${name})
  set_target_properties(benchmark_${name} PROPERTIES UNITY_BUILD OFF)
  target_include_directories(benchmark_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(benchmark_${name} PRIVATE biscay::experiments fmt::fmt)
endforeach()
