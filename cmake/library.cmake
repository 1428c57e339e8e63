# frontrep::frontrep, the library behind include/frontrep. It is shared, so that its users need
# none of its dependencies' headers, and it ends below the areas that need MPI, HDF5 or TOML.
add_library(frontrep_library SHARED)
add_library(frontrep::frontrep ALIAS frontrep_library)

# The library starts this program for each job beyond the first. It finds it beside its own file, in
# the build tree and wherever it is installed.
set(FRONTREP_WORKER_DIR frontrep-${PROJECT_VERSION})
add_executable(frontrep_worker src/worker/main.cpp)
frontrep_build_rules(frontrep_worker)
add_dependencies(frontrep_library frontrep_worker)
set_target_properties(frontrep_worker PROPERTIES OUTPUT_NAME frontrep-worker
                      RUNTIME_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:frontrep_library>/${FRONTREP_WORKER_DIR})
target_compile_definitions(frontrep_parallel PRIVATE
                           FRONTREP_WORKER_PATH="${FRONTREP_WORKER_DIR}/frontrep-worker")

foreach(area IN LISTS FRONTREP_AREAS)
  target_sources(frontrep_library PRIVATE $<TARGET_OBJECTS:frontrep_${area}>)
  if(NOT area STREQUAL report)  # It has no tasks, and megabytes of scripts.
    target_sources(frontrep_worker PRIVATE $<TARGET_OBJECTS:frontrep_${area}>)
  endif()
  set_target_properties(frontrep_${area} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endforeach()
target_link_libraries(frontrep_library PRIVATE ${FRONTREP_TOP_AREA})
target_link_libraries(frontrep_worker PRIVATE ${FRONTREP_TOP_AREA})
# It is never unloaded, because COIN-OR's calls to abort lead into it: see solver/cbc/coin_guard.hpp.
target_link_options(frontrep_library PRIVATE LINKER:--no-undefined LINKER:-z,nodelete
                    LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
target_compile_features(frontrep_library INTERFACE cxx_std_20)
target_include_directories(frontrep_library INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(frontrep_library PROPERTIES
  OUTPUT_NAME frontrep EXPORT_NAME frontrep LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
