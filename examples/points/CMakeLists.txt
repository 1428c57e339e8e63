cmake_minimum_required(VERSION 3.21)
project(choose LANGUAGES CXX)

find_package(frontrep 0.2 REQUIRED)
add_executable(choose choose.cpp)
target_link_libraries(choose PRIVATE frontrep::frontrep)
