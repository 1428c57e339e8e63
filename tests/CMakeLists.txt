set(FRONTREP_DATA_DIR ${PROJECT_SOURCE_DIR}/../shared/data
    CACHE PATH "Public instances and fronts; the tests that need them skip without it")

# One test a file, from tests/e2e.
file(GLOB scripts CONFIGURE_DEPENDS e2e/test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE test_ e2e. name ${name})
  add_test(NAME ${name} COMMAND ${Python_EXECUTABLE} -m pytest -q -rs -p no:cacheprovider ${script}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS e2e TIMEOUT 900 ENVIRONMENT
    "FRONTREP_BUILD_DIR=${PROJECT_BINARY_DIR};FRONTREP_DATA_DIR=${FRONTREP_DATA_DIR}")
endforeach()

# These run the build tool, which may link the program again under another test's feet.
set_tests_properties(e2e.manual e2e.packaging e2e.python_install PROPERTIES RUN_SERIAL ON)

add_executable(mpi_probe e2e/mpi_probe.cpp)
frontrep_build_rules(mpi_probe)
target_link_libraries(mpi_probe PRIVATE frontrep_mpi MPI::MPI_CXX)

find_package(Catch2 QUIET)
if(NOT Catch2_FOUND OR Catch2_VERSION VERSION_LESS 2.13)
  message(STATUS "Catch2 2.13 or later was not found: the unit tests are not built")
  return()
endif()

add_library(test_main STATIC support/main.cpp)
frontrep_build_rules(test_main)
target_link_libraries(test_main PUBLIC Catch2::Catch2 Threads::Threads)
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_link_libraries(test_main PUBLIC Catch2::Catch2WithMain)
endif()
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
# It is Catch2's code alone, which is slow to compile.
target_compile_options(test_main PRIVATE -O0 -fno-sanitize=all)

# One program an area, from tests/<area>. That of tests/library has the shared library and its public
# headers alone, as a user's program has.
add_custom_target(unit_tests)
foreach(area IN LISTS FRONTREP_AREAS ITEMS library)
  file(GLOB sources CONFIGURE_DEPENDS ${area}/*.cpp)
  if(sources)
    add_executable(test_${area} ${sources})
    frontrep_build_rules(test_${area})
    target_compile_options(test_${area} PRIVATE -O0)
    target_link_libraries(test_${area} PRIVATE test_main frontrep_${area})
    add_dependencies(unit_tests test_${area})
    add_test(NAME ${area} COMMAND test_${area} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${area} PROPERTIES LABELS unit TIMEOUT 600)
  endif()
endforeach()
# The longest start first, which matters under the sanitizers.
set_tests_properties(select front PROPERTIES COST 100)
target_link_libraries(test_solver PRIVATE PkgConfig::Cbc)
