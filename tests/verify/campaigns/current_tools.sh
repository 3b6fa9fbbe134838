#!/usr/bin/env bash
# current_tools.sh [STEP...]: the campaign current-verilator. It builds, unoptimised, with conda-forge's
# newest Verilator, GCC, Clang and fmt. SystemC, fstapi and the other libraries are Debian's.
# VERILATOR names another Verilator, and FSTAPI_DIR another source of fstapi.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$(readlink -f "$0")")/../../../scripts/common.sh"

conda=$root/build-current-verilator/conda
whole=$root/build-current-verilator/gcc
reduced=$root/build-current-verilator/clang
verilator=${VERILATOR:-$conda/bin/verilator}
gnu=$conda/bin/x86_64-conda-linux-gnu
counter=$root/waveforms/captures/counter.vcd

# Those compilers bring a C library of their own, which is older than Debian's libraries need.
configure_with_conda() {
  local multiarch=x86_64-linux-gnu
  local flags="--sysroot=/ -idirafter /usr/include/$multiarch -B/usr/lib/$multiarch"
  CFLAGS=$flags CXXFLAGS="$flags ${CXXFLAGS-}" \
    LDFLAGS="-Wl,-rpath,$conda/lib -Wl,-rpath-link,/usr/lib/$multiarch" \
    configure "$@" -DCMAKE_BUILD_TYPE=None -DCMAKE_LIBRARY_ARCHITECTURE=$multiarch \
    -DTM16SIM_WERROR=ON "-DVERILATOR=$verilator" "-Dfmt_DIR=$conda/lib/cmake/fmt"
}

lint_rtl() {
  local top
  for top in "$root"/rtl/{chips,checkers}/*.v; do
    "$verilator" --lint-only -Wall -y "$root/rtl/blocks" -y "$root/rtl/chips" --quiet "$top"
  done
}

# What every build can do.
run_scenarios_and_8051() {
  "$1" test --quiet "$root/waveforms"
  "$1" check "$counter" --expect-text 1000
  "$1" check "$whole/firmware/8051-counter.ihx" --mcu stc89c52rc --for 250ms --expect-text 000.2
}

run_with_gcc() {
  local program=$whole/tm16sim
  CC=$gnu-gcc CXX=$gnu-g++ configure_with_conda "$whole" -DTM16SIM_TESTS=ON \
    ${FSTAPI_DIR:+"-DFSTAPI_DIR=$FSTAPI_DIR"}
  compile "$whole" tm16sim tm16sim_mcu test_verify_workout firmware_{8051,avr,stm32}-counter
  run_scenarios_and_8051 "$program"
  "$program" check "$counter" --wave "$whole/a.fst"
  "$program" check "$whole/a.fst" --expect-text 1000
  "$program" check "$whole/firmware/avr-counter.elf" --freq 16MHz --for 250ms --expect-text 000.2
  "$program" check "$whole/firmware/stm32-counter.hex" --mcu stm32f103c8 --for 250ms --expect-text 000.2
  "$whole/tests/verify/workout/test_verify_workout" --gtest_brief=1
}

# refused WORDS ARGUMENT...: the program must exit with 2, and say those words.
refused() {
  local said status=0
  said=$("$reduced/tm16sim" "${@:2}" 2>&1) || status=$?
  echo "$said"
  [ "$status" -eq 2 ] && [[ $said == *"$1"* ]]
}

# This is also the build without the optional libraries. It reads the files of run_with_gcc.
run_with_clang() {
  # It takes Debian's libstdc++, whose std::stable_sort calls a deprecated function.
  CC=$conda/bin/clang CXX=$conda/bin/clang++ CXXFLAGS=-Wno-deprecated-declarations \
    configure_with_conda "$reduced" '-DTM16SIM_WITHOUT=fstapi;libdw;simavr;SystemC;unicorn'
  compile "$reduced" tm16sim_installed_files
  cmake --install "$reduced" --prefix "$reduced/installed" >/dev/null
  run_scenarios_and_8051 "$reduced/tm16sim"
  refused "without GTKWave's" check "$whole/a.fst"
  refused "without GTKWave's" send 8A --wave "$reduced/b.fst"
  refused "without elfutils" check "$whole/firmware/avr-counter.elf" --freq 16MHz
  refused libsimavr check "$whole/firmware/avr-counter.hex" --mcu atmega328p --freq 16MHz
  refused Unicorn check "$whole/firmware/stm32-counter.hex" --mcu stm32f103c8
}

# macOS has libc++. Debian's libraries do not link with it, so Clang only reads the code.
check_with_libcxx() {
  jq -j --arg clang "$conda/bin/clang++ -stdlib=libc++ -fsyntax-only -Wno-unused-command-line-argument" '
    .[] | select(.command | test("g[+][+] .* -Wall .* -o (models|testbench|sim)/")) |
    (.command | sub("^[^ ]+"; $clang) | sub("-Winvalid-pch -include [^ ]+"; "")) + "\u0000"' "$whole/compile_commands.json" |
    xargs -0 -n 1 -P "$(count_cores)" sh -c
}

[ -x "$gnu-g++" ] ||
  micromamba create -y -q -p "$conda" -c conda-forge 'verilator>=5.052' 'gxx_linux-64>=16' \
    'clangxx>=23' libcxx-devel 'fmt>=12'
[ "$#" -gt 0 ] || set -- lint_rtl run_with_gcc run_with_clang check_with_libcxx
for step in "$@"; do
  echo "-- $step"
  "$step"
done
