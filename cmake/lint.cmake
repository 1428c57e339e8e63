# Writes the compiler flags with which scripts/lint.sh can parse any folder of the project.
set(flags -std=c++20 -DFRONTREP_WORKER_PATH=\"\" -DFRONTREP_VERSION=\"\")
foreach(folder include src jobs tests)
  list(APPEND flags -I${PROJECT_SOURCE_DIR}/${folder})
endforeach()
foreach(folder IN LISTS Cbc_INCLUDE_DIRS EIGEN3_INCLUDE_DIRS HDF5_INCLUDE_DIRS MPI_CXX_INCLUDE_DIRS
                FRONTREP_PYTHON_INCLUDE_DIRS)
  list(APPEND flags -isystem${folder})
endforeach()
list(JOIN flags "\n" flags)
file(WRITE ${PROJECT_BINARY_DIR}/lint_flags.txt "${flags}\n")
