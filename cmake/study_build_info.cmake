# The source in which every build records its version, commit and libraries, for the study area.
set(generated ${PROJECT_BINARY_DIR}/generated)

string(JOIN ", " libraries "CBC ${Cbc_VERSION}" "Boost ${Boost_VERSION}" "Eigen ${Eigen3_VERSION}"
       "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
add_custom_target(frontrep_build_info
  COMMAND ${CMAKE_COMMAND} -DSOURCE_DIR=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
          -DLIBRARIES=${libraries} -DOUTPUT=${generated}/build_info.cpp
          -P ${CMAKE_CURRENT_LIST_DIR}/build_info.cmake
  BYPRODUCTS ${generated}/build_info.cpp VERBATIM)
add_dependencies(frontrep_study frontrep_build_info)
target_sources(frontrep_study PRIVATE ${generated}/build_info.cpp)
set_source_files_properties(${generated}/build_info.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
