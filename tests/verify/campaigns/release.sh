#!/usr/bin/env bash
# release.sh [TRIAL...]: installs the files of scripts/release as their users would, and runs them.
# It needs root, for a mount namespace. There the checkout is hidden, and changes to the system are
# thrown away.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$(readlink -f "$0")")/../../../scripts/common.sh"

# Copies what the trials read, before it is hidden.
gather() {
  cp -r "$build/release" "$root/examples/micropython" "$root/waveforms/captures" \
    "$build"/firmware/{avr-timing-bug.elf,stm32-counter.hex} .
  git clone -q --bare "$root" tm16sim.git
  cp "$root"/../shared/real/tm1640_isc.ols . 2>/dev/null || echo "SKIPPED: the real capture of ../shared"
}

isolate() {
  local folder
  mount -t tmpfs none "$root"
  mkdir layers
  mount -t tmpfs none layers
  for folder in etc usr var; do
    mkdir -p layers/$folder/{upper,work}
    mount -t overlay none "/$folder" \
      -o "lowerdir=/$folder,upperdir=$PWD/layers/$folder/upper,workdir=$PWD/layers/$folder/work"
  done
}

# exits STATUS WORDS COMMAND...
exits() {
  local said status=0
  said=$("${@:3}" 2>&1) || status=$?
  if [ "$status" -ne "$1" ] || [[ $said != *"$2"* ]]; then
    printf 'Expected status %s and "%s" from %s. It gave %s:\n%s\n' "$1" "$2" "${*:3}" "$status" "$said"
    return 1
  fi
}

# The real display read "IF_SHUFFLE_CLOSE"; I, S and O have the shapes of digits.
real_text=1F_5HUFFLE_CL05E

check_captures() {
  exits 0 '"1000"' "$@" check captures/counter.vcd
  exits 1 clk-high "$@" check captures/too-fast.vcd
  [ ! -f tm1640_isc.ols ] || exits 0 "$real_text" "$@" check tm1640_isc.ols --warm --picture real.png
}

check_helpers() {
  exits 1 '.c:' "$@" check avr-timing-bug.elf
  exits 0 '"000.2"' "$@" check stm32-counter.hex --mcu stm32f103c8 --for 250ms
}

check_lab() {
  exits 0 '' "$@" lab -o lab.html
  grep -q WebAssembly lab.html
  rm lab.html
}

# Links a C test against the library that pkg-config finds.
check_library() {
  printf '#include <tm16sim/tm16sim.h>\nint main(void) { return !tm16sim_version(); }' >user.c
  pkg-config --cflags --libs tm16sim | xargs cc user.c -o user
  LD_LIBRARY_PATH=$(pkg-config --variable libdir tm16sim) ./user
}

# pip_install FOLDER PACKAGE
pip_install() {
  /usr/bin/python3 -m pip install --quiet --no-index --no-build-isolation --root-user-action ignore \
    --target "$@"
}

# check_python FOLDER
check_python() {
  PYTHONPATH=$PWD/$1 /usr/bin/python3 -m pytest -q micropython
  # The package reads no captures, so this writes the capture's edges to its pins.
  [ ! -f tm1640_isc.ols ] || PYTHONPATH=$PWD/$1 /usr/bin/python3 - "$real_text" <<'END'
import re, sys, tm16sim
with tm16sim.Board(warm="yes") as board:
    for levels, microseconds in re.findall(r"(\w+)@(\d+)", open("tm1640_isc.ols").read()):
        board.wait(int(microseconds) / 1e6 - board.now())
        board.write_all(int(levels, 16) >> 6 & 1, int(levels, 16) >> 7 & 1)
    board.assert_shows(sys.argv[1])
END
}

try_archive() {
  mkdir archive
  tar -xzf release/tm16sim-*-linux-*.tar.gz -C archive --strip-components=1
  # This system has the libraries too, so a run alone would not show that one is missing.
  if ldd archive/bin/* archive/libexec/*/* archive/lib/*.so | grep '=>' |
    grep -Ev "=> $PWD/archive/|\blib(c|gcc_s|m|stdc\+\+)\.so"; then
    echo "The archive lacks those libraries."
    return 1
  fi
  check_captures archive/bin/tm16sim
  check_helpers archive/bin/tm16sim
  check_lab archive/bin/tm16sim
  PKG_CONFIG_PATH=$PWD/archive/lib/pkgconfig check_library
}

try_deb() {
  apt-get install -y -qq --reinstall ./release/tm16sim_*.deb
  check_captures /usr/bin/tm16sim
  check_helpers /usr/bin/tm16sim
  check_lab /usr/bin/tm16sim
  check_library
  dpkg --purge tm16sim
}

try_npm() {
  npm install --silent --offline --prefix npm ./release/tm16sim-*.tgz
  check_captures npm/node_modules/.bin/tm16sim
  check_lab npm/node_modules/.bin/tm16sim
}

try_wheel() {
  pip_install wheel release/*.whl
  check_python wheel
}

# Unoptimised, as ccache does not have this build.
try_pip_git() {
  CMAKE_BUILD_TYPE=None pip_install from-pip "git+file://$PWD/tm16sim.git"
  check_python from-pip
}

# With the flags of scripts/test, ccache has the whole build already.
clone_and_configure() {
  git clone -q "file://$PWD/tm16sim.git" clone
  CCACHE_BASEDIR=$PWD/clone root=$PWD/clone configure clone/build -DTM16SIM_WERROR=ON
}

try_git() {
  clone_and_configure
  check_captures clone/scripts/run
  CCACHE_BASEDIR=$PWD/clone compile clone/build
  cmake --install clone/build --prefix "$PWD/from-git" >/dev/null
  rm -rf clone
  check_captures from-git/bin/tm16sim
  check_helpers from-git/bin/tm16sim
}

# Runs the step of action.yml that has this id.
action_step() {
  /usr/bin/python3 -c 'import sys, yaml
steps = yaml.safe_load(sys.stdin)["runs"]["steps"]
print(*(step["run"] for step in steps if step.get("id") == sys.argv[1]))' "$1" <clone/action.yml >step.sh
  GITHUB_ACTION_PATH=$PWD/clone GITHUB_WORKSPACE=$PWD/clone GITHUB_OUTPUT=$PWD/$1.out RUNNER_TEMP=$PWD \
    bash -eo pipefail step.sh
}

# The first job builds. The second has a new copy of the action, and what the first one cached.
try_action() {
  clone_and_configure
  action_step source
  action_step install
  rm -rf clone
  git clone -q "file://$PWD/tm16sim.git" clone
  action_step source
  [ "$(uniq -d source.out | grep -c ^key=)" -eq 1 ]
  printf 'version: 1\nfirmware: avr-timing-bug.elf\nsteps: [{wait: 50ms}]\n' >bug.yaml
  SCENARIOS=clone/waveforms/scenarios exits 0 pass: action_step run
  SCENARIOS=bug.yaml exits 1 '::error file=examples/avr-timing-bug/greeting.c' action_step run
  ls tm16sim-results-*/pictures/001-fail-bug-yaml.png
  check_captures tm16sim/bin/tm16sim
  rm -rf clone
}

if [ "${1-}" != --isolated ]; then
  scratch=$(mktemp -d)
  trap 'as_root rm -rf "$scratch"' EXIT
  script=$(readlink -f "$0")
  cd "$scratch"
  gather
  as_root unshare --mount "$script" --isolated "$@"
  exit
fi

shift
isolate
[ "$#" -gt 0 ] || set -- archive deb npm wheel pip_git git action
for trial in "$@"; do
  "try_$trial"
  echo "-- $trial works"
done
