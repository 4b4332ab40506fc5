# The compiled part of the Python package. pip builds it, as pyproject.toml says.
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_Development.Module_FOUND)
  message(FATAL_ERROR "Python's headers are missing. On Debian or Ubuntu, run: apt-get install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS src/module.cpp src/job.cpp)
biscay_configure(_core)
biscay_optimise_lightly(_core)
if(TARGET nanobind-static)
  set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ${BISCAY_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  biscay_optimise_lightly(nanobind-static)
endif()
target_link_libraries(_core PRIVATE biscay_program)
install(TARGETS _core DESTINATION biscay COMPONENT python EXCLUDE_FROM_ALL)
