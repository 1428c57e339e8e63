# The target frontrep_hdf5. A shared HDF5 can bring 30 libraries for cloud storage with it, and to
# load those takes longer than a small model does. From its archive, the linker leaves that part out.
include(CheckCSourceCompiles)
find_package(HDF5 REQUIRED COMPONENTS C)
add_library(frontrep_hdf5 INTERFACE)

set(others ${HDF5_C_LIBRARIES})
list(POP_FRONT others shared)
cmake_path(REPLACE_EXTENSION shared .a OUTPUT_VARIABLE archive)
set(static_hdf5 ${archive} -Wl,--as-needed ${others})
if(FRONTREP_STATIC_HDF5 AND EXISTS "${archive}")
  set(CMAKE_REQUIRED_INCLUDES ${HDF5_INCLUDE_DIRS})
  set(CMAKE_REQUIRED_LIBRARIES ${static_hdf5})
  check_c_source_compiles("#include <hdf5.h>\nint main(void) { return H5open(); }" HDF5_ARCHIVE_LINKS)
  unset(CMAKE_REQUIRED_INCLUDES)
  unset(CMAKE_REQUIRED_LIBRARIES)
endif()

if(FRONTREP_STATIC_HDF5 AND HDF5_ARCHIVE_LINKS)
  target_include_directories(frontrep_hdf5 SYSTEM INTERFACE ${HDF5_INCLUDE_DIRS})
  target_compile_definitions(frontrep_hdf5 INTERFACE ${HDF5_DEFINITIONS})
  target_link_libraries(frontrep_hdf5 INTERFACE ${static_hdf5})
  # Its licence asks for this beside a binary.
  install(FILES /usr/share/doc/libhdf5-dev/copyright TYPE DOC RENAME copyright.hdf5 OPTIONAL)
else()
  target_link_libraries(frontrep_hdf5 INTERFACE HDF5::HDF5)
endif()
