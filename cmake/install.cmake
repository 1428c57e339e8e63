# `cmake --install`, find_package(frontrep) and the Debian package.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/frontrep)

install(TARGETS frontrep_library EXPORT frontrep)
install(TARGETS frontrep_worker DESTINATION ${CMAKE_INSTALL_LIBDIR}/${FRONTREP_WORKER_DIR})
install(DIRECTORY include/frontrep TYPE INCLUDE)
install(EXPORT frontrep NAMESPACE frontrep:: FILE frontrepConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(frontrepConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/frontrepConfigVersion.cmake DESTINATION ${package_dir})
install(FILES LICENSE TYPE DOC RENAME copyright)

if(NOT FRONTREP_PROGRAM)
  return()
endif()

install(TARGETS frontrep)
install(DIRECTORY configs examples slurm DESTINATION ${CMAKE_INSTALL_DATADIR}/frontrep
        USE_SOURCE_PERMISSIONS)
install(FILES README.md CHANGELOG.md CITATION.cff TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The frontrep authors")
set(CPACK_PACKAGE_DESCRIPTION "\
Finds a few nondominated points that stand for the whole front, with a proven
gap, and runs experiments on such methods over MPI. Includes the C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)  # For mpirun; the libraries are found by themselves.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "hdf5-tools, python3-h5py")
include(CPack)
