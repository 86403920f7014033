#!/bin/sh
# Installs what is missing, builds cosimkit in ./build, and shows it at work or tests it.
set -eu

usage() {
    cat <<END
Usage: cmake/bootstrap.sh demo|test|tools [CMAKE OPTION]...
  demo   build the commands, synthesize and verify an algorithm, and show a counterexample
  test   build everything and run the tests
  tools  only install the format and analysis tools that .ci/run uses
END
}

build_packages="gcc libc6-dev make ninja-build cmake pkg-config libxml2-dev libcjson-dev libzip-dev
    libnlopt-dev libudunits2-dev help2man"
test_packages="check python3 python3-jsonschema spin graphviz clang zip git file dpkg-dev man-db"
# Not every release has these under one name. Tests that need them are skipped without them.
optional_packages="chromium libclang-rt-dev"
tool_packages="clang-format clang-tidy cppcheck"

root=$(cd "$(dirname "$0")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

say() {
    printf '%s\n' "$*" >&2
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# Prints those of the packages that nothing installed is, or provides.
missing() {
    # shellcheck disable=SC2016
    present=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
        sed -n 's/^installed //p' | tr -s ' ,' '\n')
    for package; do
        printf '%s\n' "$present" | grep -qxF "$package" || printf ' %s' "$package"
    done
}

available() {
    for package; do
        if apt-cache policy "$package" | grep -q 'Candidate: [0-9]'; then printf ' %s' "$package"; fi
    done
}

# The lists are split into words on purpose.
# shellcheck disable=SC2086,SC2046
install() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        say "This is not Debian or Ubuntu. The build needs the equivalents of:" $1 $2
        return
    fi
    needed=$(missing $1)
    wanted=$(missing $2)
    if [ -z "$needed$(available $wanted)" ]; then return; fi
    say "Missing packages:$needed$wanted"
    as_root apt-get update -qq
    needed="$needed$(available $wanted)"
    say "Installing:$needed"
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        $needed >/dev/null
}

# Shows a command, runs it, and demands the exit status that is given first.
show() {
    expected=$1
    shift
    printf '\n$ %s\n' "$*"
    status=0
    "$@" || status=$?
    [ "$status" -eq "$expected" ]
}

# Ninja builds this many small targets much sooner than make. A configured folder keeps its choice.
configure() {
    say "Building in $root/build"
    if command -v ninja >/dev/null; then export CMAKE_GENERATOR="${CMAKE_GENERATOR:-Ninja}"; fi
    cmake -B build "$@" >/dev/null
}

# Ninja prints the compiler's messages to standard output, so that is kept for a failure.
compile() {
    cmake --build build -j "$jobs" "$@" >build/build.log || {
        tail -n 60 build/build.log >&2
        return 1
    }
}

demo() {
    install "$build_packages" ""
    configure "$@"
    compile --target cosimkit_commands cosimkit_fmus
    show 0 build/cosim-synth examples/tank/scenario.conf -o build/algo.json
    show 0 cat build/algo.json
    show 0 build/cosim-verify examples/tank/scenario.conf build/algo.json
    show 1 build/cosim-verify examples/tank/scenario.conf examples/tank/broken.json
}

run_tests() {
    install "$build_packages $test_packages" "$optional_packages"
    configure -DCOSIMKIT_BUILD_TESTS=ON "$@"
    compile
    ctest --test-dir build -j "$jobs" --output-on-failure --no-tests=error
}

mode=${1:-}
[ $# -eq 0 ] || shift
cd "$root"
case $mode in
demo) demo "$@" ;;
test) run_tests "$@" ;;
tools) install "$tool_packages" "" ;;
-h | --help) usage ;;
*)
    usage >&2
    exit 2
    ;;
esac
