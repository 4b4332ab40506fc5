# The settings that every target of the project shares.
function(biscay_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # One batch, since each costs some ten seconds of reading and instantiating other people's headers.
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
    UNITY_BUILD ${BISCAY_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  # Without contraction, a seed gives the same arithmetic whether or not the processor has fused multiply-add.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
    -ffp-contract=off -fno-math-errno $<$<BOOL:${BISCAY_WERROR}>:-Werror>)
  # In position-independent code, GCC would otherwise inline no function that a library exports.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  # GCC 12 sees an overlap in "text" + std::string where there is none (its bug 105329).
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  # Boost before 1.81 derives from std::unary_function, which libc++ has removed.
  if(Boost_VERSION VERSION_LESS 1.81 AND CMAKE_CXX_COMPILER_ID MATCHES Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 15)
    target_compile_definitions(${target} PRIVATE BOOST_NO_CXX98_FUNCTION_BASE=)
  endif()
  if(BISCAY_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${BISCAY_SANITIZE} -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${BISCAY_SANITIZE})
  endif()
endfunction()

# For a target that is seldom where a command's time goes. It builds in under half the time.
function(biscay_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
endfunction()

# biscay_optimise_part(TARGET LEVEL GLOB...)
# In a release, the files under src/ that match are optimised at LEVEL, in a batch of their own.
# The linker keeps any one copy of an inline function. So files that share a hot one belong at the same level.
function(biscay_optimise_part target level)
  if(NOT CMAKE_BUILD_TYPE STREQUAL Release AND NOT CMAKE_CONFIGURATION_TYPES)
    return()
  endif()
  set(part "")
  foreach(glob IN LISTS ARGN)
    file(GLOB matches src/${glob}.cpp)
    if(NOT matches)
      message(FATAL_ERROR "${target} has no src/${glob}.cpp to optimise. Correct the list in its CMakeLists.txt.")
    endif()
    list(APPEND part ${matches})
  endforeach()
  if(BISCAY_UNITY)
    set_source_files_properties(${part} PROPERTIES HEADER_FILE_ONLY ON)
    list(TRANSFORM part REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE lines)
    list(JOIN lines "" lines)
    set(part ${CMAKE_CURRENT_BINARY_DIR}/part${level}.cpp)
    file(CONFIGURE OUTPUT ${part} CONTENT "@lines@" @ONLY)
    target_sources(${target} PRIVATE ${part})
  endif()
  set_source_files_properties(${part} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
endfunction()

# biscay_library(NAME [PUBLIC deps...] [PRIVATE deps...] [HEADER_ONLY deps...])
# Makes biscay::NAME from src/ and include/. HEADER_ONLY dependencies are needed to build it, but not to use it.
function(biscay_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE;HEADER_ONLY")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(biscay_${name} STATIC ${sources})
  add_library(biscay::${name} ALIAS biscay_${name})
  biscay_configure(biscay_${name})
  set_target_properties(biscay_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(biscay_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src)
  list(TRANSFORM arg_HEADER_ONLY REPLACE "(.+)" "$<BUILD_INTERFACE:\\1>")
  target_link_libraries(biscay_${name} PUBLIC ${arg_PUBLIC} PRIVATE fmt::fmt ${arg_PRIVATE} ${arg_HEADER_ONLY})
  if(BISCAY_INSTALL)
    install(TARGETS biscay_${name} EXPORT biscay-targets)
    install(DIRECTORY include/ TYPE INCLUDE)
  endif()
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT BISCAY_INSTALL)  # Another project builds only what it links.
    set_target_properties(biscay_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()
