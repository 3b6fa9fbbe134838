# shellcheck shell=bash
# What the scripts share. Each function prints only to standard error, and reads no standard input.
# scripts/run needs these on macOS too, so they keep to bash 3.2 and to POSIX's tools.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
build=$root/build

# ccache then sees paths relative to the checkout, so that one clone gains from another's build.
export CCACHE_BASEDIR=$root
# Without this it caches nothing that uses a precompiled header.
export CCACHE_SLOPPINESS=pch_defines,time_macros

# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

count_cores() {
  nproc 2>/dev/null || getconf _NPROCESSORS_ONLN
}

# take_turn: waits until no other script holds the file on descriptor 9. macOS has no flock.
take_turn() {
  if command -v flock >/dev/null; then flock 9; fi
}

# The page's linters and browser driver. Node.js from elsewhere than Debian brings its own npm.
install_node_modules() {
  command -v npm >/dev/null || install_packages npm
  [ "$root/node_modules/.package-lock.json" -nt "$root/package-lock.json" ] ||
    npm ci --prefix "$root" --no-audit --no-fund --ignore-scripts >&2 </dev/null
}

# configure FOLDER [CMAKE_OPTION...]
configure() {
  local folder=$1
  shift
  if command -v ccache >/dev/null; then
    set -- -DCMAKE_C_COMPILER_LAUNCHER=ccache -DCMAKE_CXX_COMPILER_LAUNCHER=ccache "$@"
  fi
  cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING "$@" >&2 </dev/null
}

# compile FOLDER [TARGET...]: silent when there is nothing to do. Runs that overlap take turns.
compile() {
  local folder=$1 line
  shift
  # shellcheck disable=SC2094 # The folder is opened only as the lock.
  { take_turn && ninja -C "$folder" -j "$(count_cores)" "$@" 9<&-; } 9<"$folder" </dev/null 2>&1 |
    while IFS= read -r line; do
      case $line in
        'ninja: Entering directory'* | 'ninja: no work to do'* | *'Re-checking globbed'*) ;;
        *) printf '%s\n' "$line" >&2 ;;
      esac
    done
}

# Builds the program alone: no tests, and no lab.
build_program() {
  mkdir -p "$build"
  {
    take_turn
    install_packages run
    if [ ! -f "$build/build.ninja" ]; then
      replace_old_tools
      configure "$build"
    fi
  } 9>"$build/.set-up.lock"
  compile "$build" tm16sim
}
