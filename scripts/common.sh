# shellcheck shell=bash
# The project's packages and its build, for the scripts beside this file.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034  # The scripts that source this file use it.
build_dir=${FRONTREP_BUILD_DIR:-$root/build}

# The Debian 12 packages for one purpose.
packages_for() {
  case $1 in
    build)
      echo g++ cmake make ninja-build pkg-config git coinor-libcbc-dev libboost-mpi-dev \
        libboost-serialization-dev libcli11-dev libeigen3-dev libfmt-dev libgmp-dev libhdf5-dev \
        libopenmpi-dev libtomlplusplus-dev nlohmann-json3-dev openmpi-bin zlib1g-dev python3-plotly
      ;;
    python)
      echo pybind11-dev python3-dev python3-numpy python3-pip python3-setuptools python3-venv \
        python3-wheel
      ;;
    test)
      echo catch2 chromium chromium-driver dpkg-dev file hdf5-tools python3-h5py python3-pytest \
        python3-selenium iproute2 munge slurm-wlm coinor-cbc glpk-utils python3-pandas \
        python3-pulp python3-scipy
      ;;
    benchmark)
      echo python3 time
      ;;
    fuzz)
      echo clang-14 libclang-rt-14-dev
      ;;
    lint)
      echo clang-format clang-tidy flake8 mypy shellcheck
      ;;
  esac
}

# Installs what is missing for the purposes given, unless FRONTREP_NO_INSTALL is set.
install_packages() {
  [[ ! -v FRONTREP_NO_INSTALL ]] || return 0
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here, so nothing is installed. The Debian packages are:" >&2
    for purpose in "$@"; do packages_for "$purpose" >&2; done
    return
  fi
  local purpose package missing=() as_root=()
  for purpose in "$@"; do
    for package in $(packages_for "$purpose"); do
      dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        missing+=("$package")
    done
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# configure FOLDER [CMAKE OPTION]... A folder that is already configured keeps its generator.
configure() {
  local folder=$1 options=()
  shift
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then options=(-G Ninja); fi
  if [[ -v FRONTREP_WERROR ]]; then options+=("-DFRONTREP_WERROR=$FRONTREP_WERROR"); fi
  cmake -S "$root" -B "$folder" "${options[@]}" --log-level=WARNING "$@" >&2
}

# build FOLDER [OPTION]...
build() {
  cmake --build "$@" --parallel "$(nproc)" >&2
}
