# A project of its own, for Clang, with just the readers and writers. scripts/fuzz.sh builds it.
cmake_minimum_required(VERSION 3.21)
project(frontrep_fuzz LANGUAGES CXX)

find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Gmp REQUIRED IMPORTED_TARGET gmpxx)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/src/io/*.cpp ${root}/src/parallel/*.cpp
     ${root}/src/model/logic/*.cpp)
foreach(name core/deadline core/dominance core/executor core/point_tree core/types
             model/classes/formulations model/exact_vector model/model model/point_table
             model/presolve/exact_model model/presolve/implied_bounds model/presolve/long_numbers
             model/rational)
  list(APPEND sources ${root}/src/${name}.cpp)
endforeach()

add_executable(fuzz_readers fuzz_readers.cpp ${sources})
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_features(fuzz_readers PRIVATE cxx_std_20)
target_compile_definitions(fuzz_readers PRIVATE _GLIBCXX_ASSERTIONS FRONTREP_WORKER_PATH="")
target_compile_options(fuzz_readers PRIVATE -O1 -gline-tables-only ${sanitizers})
target_link_options(fuzz_readers PRIVATE ${sanitizers})
target_include_directories(fuzz_readers PRIVATE ${root}/src ${root}/include)
target_link_libraries(fuzz_readers PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json
                      PkgConfig::Gmp ZLIB::ZLIB)
set_target_properties(fuzz_readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
