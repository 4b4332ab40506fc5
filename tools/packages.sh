# shellcheck shell=bash
# Sourced by the project's scripts: the system packages that they need, and how to get them.

build_packages=(g++ cmake ninja-build libtbb-dev libeigen3-dev nlohmann-json3-dev libboost-dev libfmt-dev
  librandom123-dev zlib1g-dev libminizip-dev libexpat1-dev)
test_packages=(doctest-dev librapidcheck-dev python3)
python_packages=(python3-dev python3-venv)
lint_packages=(libopenmpi-dev git clang-format clang-tidy shellcheck)
compiler_packages=(g++-11 clang-16 libc++-16-dev libc++abi-16-dev)
export build_packages test_packages python_packages lint_packages compiler_packages

# need_packages NAME...
# On Debian or Ubuntu, installs those that are missing. Elsewhere, says what they are and lets the build try.
need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    cat >&2 <<END
This is not Debian or Ubuntu, so nothing is installed for you. Biscay needs a C++20 compiler (GCC 11 or later),
CMake 3.22, Ninja, oneTBB 2021, Eigen 3.4, nlohmann/json 3.10, the headers of Boost 1.74, fmt 8, Random123,
zlib, minizip and Expat. Its tests need doctest, RapidCheck and Python 3. For this script,
the Debian names are:
  $*
END
    return 0
  fi
  local name missing=() as_root=()
  for name in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed* ]] || missing+=("$name")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq || echo "The package lists could not be updated. Trying the old ones." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# build_into DIR [CMAKE-OPTION...]
build_into() {
  local folder=$1 generator=()
  shift
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S . -B "$folder" "${generator[@]}" --log-level=WARNING "$@"
  cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}"
}

# need_python_tools
# Makes build-python/, a virtual environment with what checks the Python code, and puts it on the PATH.
need_python_tools() {
  need_packages "${python_packages[@]}"
  if ! cmp -s tests/python/requirements.txt build-python/requirements.txt; then
    python3 -m venv build-python
    build-python/bin/pip install --quiet --disable-pip-version-check -r tests/python/requirements.txt
    cp tests/python/requirements.txt build-python
  fi
  PATH=$PWD/build-python/bin:$PATH
}

# commit_working_tree DIR
# Makes a git repository of the working tree, so that a check by git URL takes in uncommitted changes too.
commit_working_tree() {
  local git=(git --git-dir="$1" --work-tree=. -c user.name=check -c user.email=)
  git init --quiet --bare --initial-branch=main "$1"
  "${git[@]}" add --all
  "${git[@]}" commit --quiet --no-gpg-sign --message "The working tree"
}
