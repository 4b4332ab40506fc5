# Everything comes from system packages. Whatever is missing is named in one message.
set(missing_packages "")
macro(biscay_need found debian_name)
  if(NOT ${found})
    list(APPEND missing_packages ${debian_name})
  endif()
endmacro()

find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
find_package(TBB QUIET)
biscay_need(TBB_FOUND libtbb-dev)
find_package(Eigen3 QUIET NO_MODULE)  # Asking for 3.4 by name would turn down Eigen 5.
if(Eigen3_VERSION VERSION_LESS 3.4)
  set(Eigen3_FOUND FALSE)
endif()
biscay_need(Eigen3_FOUND libeigen3-dev)
find_package(nlohmann_json 3.10 QUIET)
biscay_need(nlohmann_json_FOUND nlohmann-json3-dev)
find_package(Boost 1.74 QUIET CONFIG)
biscay_need(Boost_FOUND libboost-dev)
find_package(fmt 8 QUIET)
biscay_need(fmt_FOUND libfmt-dev)

# These have no CMake package on some systems.
macro(biscay_find_header name header debian_name)
  find_path(BISCAY_${name}_DIR ${header})
  biscay_need(BISCAY_${name}_DIR ${debian_name})
endmacro()
biscay_find_header(RANDOM123 Random123/philox.h librandom123-dev)
biscay_find_header(ZLIB zlib.h zlib1g-dev)
biscay_find_header(MINIZIP minizip/unzip.h libminizip-dev)
biscay_find_header(EXPAT expat.h libexpat1-dev)

if(missing_packages)
  list(JOIN missing_packages " " missing_packages)
  message(FATAL_ERROR "Libraries that Biscay needs are missing or too old. tools/quickstart in a checkout installs "
                      "them, or on Debian or Ubuntu run:\n  apt-get install ${missing_packages}\n"
                      "docs/library.md gives the versions that are needed.")
endif()
include(${CMAKE_CURRENT_LIST_DIR}/biscay-unpackers.cmake)

# MPI is optional, but FindMPI stops CMake if it meets a compiler wrapper whose headers are not installed.
macro(biscay_find_mpi)
  find_program(MPI_CXX_COMPILER NAMES mpicxx mpic++ HINTS ${MPI_HOME} ENV MPI_HOME PATH_SUFFIXES bin)
  set(mpi_fault 0)
  if(MPI_CXX_COMPILER)
    file(WRITE ${PROJECT_BINARY_DIR}/mpi_trial.cpp "#include <mpi.h>\nint main() { return MPI_Finalize(); }\n")
    execute_process(COMMAND ${MPI_CXX_COMPILER} -DOMPI_SKIP_MPICXX mpi_trial.cpp -o mpi_trial
                    WORKING_DIRECTORY ${PROJECT_BINARY_DIR} RESULT_VARIABLE mpi_fault OUTPUT_QUIET ERROR_QUIET)
  endif()
  if(mpi_fault EQUAL 0 OR CMAKE_REQUIRE_FIND_PACKAGE_MPI)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI COMPONENTS CXX)
  endif()
  if(NOT MPI_CXX_FOUND)
    message(STATUS "Biscay is built without MPI. For several machines, install libopenmpi-dev and openmpi-bin.")
  endif()
endmacro()
