# frontrep._core, which sees the public headers alone. setup.py installs the component `python`.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
set(FRONTREP_PYTHON_INCLUDE_DIRS ${Python_INCLUDE_DIRS} PARENT_SCOPE)

file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
Python_add_library(frontrep_python MODULE WITH_SOABI ${sources})
frontrep_build_rules(frontrep_python)
target_link_libraries(frontrep_python PRIVATE frontrep::frontrep pybind11::headers)
target_compile_definitions(frontrep_python PRIVATE FRONTREP_VERSION="${PROJECT_VERSION}")
target_compile_options(frontrep_python PRIVATE $<$<CONFIG:Release>:-O1>)

# With this folder's parent on PYTHONPATH, the package works without being installed.
set(package ${CMAKE_CURRENT_BINARY_DIR}/frontrep)
set_target_properties(frontrep_python PROPERTIES OUTPUT_NAME _core INSTALL_RPATH $ORIGIN
                      LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/frontrep frontrep/*.py)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/frontrep/${module} ${package}/${module} SYMBOLIC)
endforeach()

set(component COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS frontrep_python DESTINATION . ${component})
install(TARGETS frontrep_worker DESTINATION ${FRONTREP_WORKER_DIR} ${component})
# A wheel cannot hold links, so the library goes under the name that the loader asks for.
install(PROGRAMS $<TARGET_FILE:frontrep_library> DESTINATION .
        RENAME $<TARGET_SONAME_FILE_NAME:frontrep_library> ${component})
