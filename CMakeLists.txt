cmake_minimum_required(VERSION 3.21)
project(frontrep VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Representative nondominated points of multi-objective integer programs")

option(FRONTREP_PROGRAM "Build the program, which needs MPI, beside the library"
       ${PROJECT_IS_TOP_LEVEL})
option(FRONTREP_TESTS "Build the tests; the unit tests need Catch2" ${PROJECT_IS_TOP_LEVEL})
option(FRONTREP_PYTHON_MODULE "Build the Python package's extension, which needs pybind11" OFF)
option(FRONTREP_STATIC_HDF5 "Link HDF5's archive where there is one, for a quicker start" ON)
option(FRONTREP_WERROR "Treat warnings as errors" OFF)
option(FRONTREP_UNITY "Compile each area as one unit: faster from nothing, slower to edit" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_SANITIZE
    "-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS")
set(CMAKE_CXX_FLAGS_THREADS "-O0 -g1 -fsanitize=thread")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# On a cluster, what is installed finds its libraries without the modules that built it.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/areas.cmake)

# From the bottom up: an area can include only the areas declared before it.
frontrep_area(core PUBLIC fmt::fmt Eigen3::Eigen Boost::serialization)
frontrep_area(parallel PUBLIC Threads::Threads PRIVATE ${CMAKE_DL_LIBS})
frontrep_area(model PUBLIC PkgConfig::Gmp)
frontrep_area(solver PRIVATE PkgConfig::Cbc ${CMAKE_DL_LIBS})
frontrep_area(front)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(src/front/branching/lanes_avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(src/front/branching/lanes_avx512.cpp
                              PROPERTIES COMPILE_OPTIONS -mavx512f)
endif()
frontrep_area(surface)
frontrep_area(select)
frontrep_area(io PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)
frontrep_area(report)
include(cmake/page_assets.cmake)
include(cmake/library.cmake)

# Debian's NumPy, pytest and h5py belong to the system's Python.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
if(FRONTREP_PYTHON_MODULE)
  add_subdirectory(python)
endif()

if(FRONTREP_PROGRAM)
  frontrep_area(mpi PRIVATE Boost::mpi MPI::MPI_CXX)
  frontrep_area(study PRIVATE frontrep_hdf5 tomlplusplus::tomlplusplus ZLIB::ZLIB)
  include(cmake/study_build_info.cmake)
  add_subdirectory(jobs)
endif()

if(FRONTREP_PROGRAM AND FRONTREP_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
  include(cmake/lint.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
