# What is installed beside the program and the libraries, and how CPack makes a .deb of it all.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/biscay)
write_basic_package_version_file(biscay-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT biscay-targets NAMESPACE biscay:: DESTINATION ${package_folder})
install(FILES cmake/biscay-config.cmake cmake/biscay-unpackers.cmake ${PROJECT_BINARY_DIR}/biscay-config-version.cmake
        DESTINATION ${package_folder})

set(manual_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/biscay)
install(FILES LICENSE DESTINATION ${manual_folder} RENAME copyright)
install(FILES README.md DESTINATION ${manual_folder})
install(DIRECTORY docs examples DESTINATION ${manual_folder})
install(DIRECTORY scenarios DESTINATION ${CMAKE_INSTALL_DATADIR}/biscay)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Biscay authors")
set(CPACK_PACKAGE_DESCRIPTION
"An agent-based simulation of the air search for U-boats, and statistics that
compare any simulation with a record that happened once. Includes the program,
its manual, and static C++ libraries with a CMake package.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)  # Depends is whatever the program was linked with.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libtbb-dev, libfmt-dev, nlohmann-json3-dev")  # to build against the libraries
include(CPack)
