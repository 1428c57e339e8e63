#!/usr/bin/env bash
# Checks the format and style of all code. With arguments, checks only those parts: an area (with
# its tests), another folder of C++ such as jobs, or "scripts" for shell and Python.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
cd "$root"

lint_dir=$build_dir-lint
status=0

files() { git ls-files --cached --others --exclude-standard -- "$@"; }

lint_scripts() {
  files '*.sh' '*.sbatch' .ci/run | xargs shellcheck --external-sources || status=1
  files '*.py' '*.pyi' | xargs flake8 || status=1
  files '*.py' '*.pyi' ':!tests' | xargs --no-run-if-empty mypy --strict || status=1
}

# Prints the files that clang-tidy must parse to see all sources of a folder. That is one file which
# includes them all, so that their headers are parsed once, unless each is a program of its own.
units_of() {
  local unit=$lint_dir/units/${1//\//_}.cpp programs
  programs=$(files "$1/*.cpp" | xargs grep -lE '^(int main|extern "C" int LLVMFuzzer)' || true)
  if [[ $programs == *$'\n'* ]]; then
    files "$1/*.cpp"
  else
    files "$1/*.cpp" | sed "s|.*|#include \"$root/&\"  // NOLINT(*-suspicious-include)|" >"$unit"
    echo "$unit"
  fi
}

# Two types of one name link without complaint, and then corrupt each other's objects.
check_type_names() {
  local repeated
  repeated=$(files '*.hpp' |
    xargs sed -nE 's/ FRONTREP_API//; s/^(struct|class|enum class) (\w+) [^;]*\{.*/\2/p' |
    sort | uniq -d)
  [[ -z $repeated ]] || echo "More than one header defines: $repeated"
  [[ -z $repeated ]]
}

lint_cpp() {
  local folder flags
  files "$@" | grep -E '\.([ch]pp|js)$' | xargs clang-format --dry-run --Werror || status=1
  check_type_names || status=1
  configure "$lint_dir" -DFRONTREP_PYTHON_MODULE=ON
  mkdir -p "$lint_dir/units"
  mapfile -t flags <"$lint_dir/lint_flags.txt"
  files "$@" | sed -nE 's#^((src|tests|examples)/[^/]+|[^/]+)/.*\.cpp$#\1#p' | sort -u |
    while read -r folder; do units_of "$folder"; done |
    xargs -P "$(nproc)" -I{} clang-tidy --quiet --config-file=.clang-tidy \
      --header-filter="^$root/" {} -- "${flags[@]}" 2>&1 |
    sed --unbuffered -E '/^[0-9]+ warnings? generated/d' || status=1
}

install_packages build python test lint
(($# > 0)) || set -- scripts .
folders=()
for part in "$@"; do
  if [[ $part == scripts ]]; then
    lint_scripts
  elif [[ $part != . && -d src/$part ]]; then
    folders+=("src/$part" "include/frontrep/$part" "tests/$part")
  elif [[ -d $part ]]; then
    folders+=("$part")
  else
    echo "lint.sh: '$part' is not an area or a folder" >&2
    exit 2
  fi
done
if ((${#folders[@]} > 0)); then lint_cpp "${folders[@]}"; fi
if ((status == 0)); then echo "Lint found nothing."; fi
exit "$status"
