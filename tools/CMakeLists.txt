# All of the program but main(), so that the Python package runs the very same commands.
file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp commands/*.cpp process/*.cpp workbench/*.cpp)
add_library(biscay_program STATIC ${sources})
biscay_configure(biscay_program)
biscay_optimise_lightly(biscay_program)
# Outlines are shared with the program, and are no part of the public interface.
target_include_directories(biscay_program PUBLIC . ${PROJECT_SOURCE_DIR}/report/src)
target_link_libraries(biscay_program PUBLIC biscay::experiments biscay::report fmt::fmt PRIVATE TBB::tbb Boost::headers)
# The workbench also uses the private parts of scenarios and trials.
target_include_directories(biscay_program PRIVATE ${PROJECT_SOURCE_DIR}/campaign/src ${PROJECT_SOURCE_DIR}/experiments/src)
# Asio 1.74 misjudges what newer standard libraries have.
set_source_files_properties(workbench/server.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS "BOOST_ASIO_DISABLE_CO_AWAIT;BOOST_ASIO_HAS_STD_INVOKE_RESULT")

if(BISCAY_MPI)
  biscay_find_mpi()
  if(MPI_CXX_FOUND)
    target_link_libraries(biscay_program PRIVATE MPI::MPI_CXX)
    target_compile_definitions(biscay_program PRIVATE BISCAY_HAS_MPI)
  endif()
endif()

if(BISCAY_PROGRAM OR BISCAY_TESTS)
  add_executable(biscay main.cpp)
  biscay_configure(biscay)
  set_target_properties(biscay PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(biscay PRIVATE biscay_program)
  if(BISCAY_INSTALL)
    install(TARGETS biscay)
  endif()
endif()
