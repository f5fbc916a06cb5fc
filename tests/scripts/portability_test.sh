#!/usr/bin/env bash
# Checks what can be checked here of the scripts on macOS: that they use nothing that its bash 3.2
# or its tools lack, and what they say on a system without apt. They run under the bash that runs
# this test.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
declare -r checkout scratch
trap 'rm -rf "$scratch"' EXIT

# shellcheck source=tests/support/expect.sh
source "$checkout/tests/support/expect.sh"

# unportable_lines FILE...
unportable_lines() {
    grep -v '^#' "$checkout/tests/scripts/unportable.txt" | grep . >"$scratch/patterns"
    grep -nE -f "$scratch/patterns" "$@" /dev/null || true
}

check_constructs() {
    local line script found
    while read -r line; do
        echo "$line" >"$scratch/example"
        expect "$line" unportable_lines "$scratch/example"
    done <"$checkout/tests/scripts/unportable_examples.txt"

    # The linters have Debian's names, so scripts/lint is for Debian alone.
    cd "$checkout"
    for script in scripts/* scripts/lib/*.sh tests/*/*.sh; do
        if [[ -f $script && $script != scripts/lint ]]; then
            "$BASH" -n "$script"
            found=$(unportable_lines "$script")
            expect_same "" "$found"
        fi
    done
}

# mock PROGRAM LINE: puts a shell script on the PATH of the mock system.
mock() {
    rm -f "$scratch/bin/$1"
    printf '#!/bin/sh\n%s\n' "$2" >"$scratch/bin/$1"
    chmod +x "$scratch/bin/$1"
}

# It has a copy of the scripts, and neither apt nor CMake.
make_mock_system() {
    local tool
    mkdir "$scratch/bin" "$scratch/copy"
    cp -R "$checkout/scripts" "$scratch/copy"

    ln -s "$BASH" "$scratch/bin/bash"
    for tool in awk dirname getconf grep mkdir realpath; do
        ln -s "$(command -v "$tool")" "$scratch/bin"
    done
}

# on_mock_system SCRIPT ARGUMENT...: prints all that it says, and its status.
on_mock_system() {
    local status=0
    PATH=$scratch/bin "$scratch/copy/$1" "${@:2}" 2>&1 || status=$?
    echo "status $status"
}

check_advice() {
    local -r formulae="brew install cmake ninja cli11 fmt nlohmann-json utf8proc minizip pugixml"

    mock uname 'echo Linux'
    expect $'  libpugixml-dev\nstatus 2' on_mock_system scripts/sdtc

    mock uname 'echo Darwin'
    expect "xcode-select --install" on_mock_system scripts/sdtc
    expect "Get Homebrew" on_mock_system scripts/sdtc
    expect "$formulae"$'\nstatus 2' on_mock_system scripts/sdtc
    expect $'brew install node\nstatus 2' on_mock_system scripts/test
    expect $'clang-22 libclang-rt-22-dev\nstatus 2' on_mock_system scripts/fuzz

    mock npm true
    expect "$formulae llvm openjdk jasmin googletest bison" on_mock_system scripts/test

    mock uname 'echo Linux'
    mock brew "echo '$scratch/brew'"
    expect "$formulae" on_mock_system scripts/bench
}

check_run_through_link() {
    mock cmake true
    mock ninja true
    mock program 'echo "got $# arguments"'
    mkdir -p "$scratch/copy/build/bin"
    mv "$scratch/bin/program" "$scratch/copy/build/bin/sdtc"
    ln -s scripts/sdtc "$scratch/copy/link"

    expect_same $'got 0 arguments\nstatus 0' "$(on_mock_system link)"
    expect_same $'got 2 arguments\nstatus 0' "$(on_mock_system link '' 'a b')"

    mock ninja false
    expect_same 'status 2' "$(on_mock_system link)"
}

check_cmake_finds_homebrew() {
    mkdir -p "$scratch/brew/include" "$scratch/brew/opt/llvm/bin"
    touch "$scratch/brew/include/utf8proc.h"
    cp "$scratch/bin/brew" "$scratch/brew/opt/llvm/bin/llvm-config"

    cat >"$scratch/find.cmake" <<END
include([[$checkout/cmake/homebrew.cmake]])
find_path(headers utf8proc.h PATH_SUFFIXES include)
find_program(llvm llvm-config)
message(STATUS "\${headers} \${llvm}")
END
    expect "$scratch/brew/include $scratch/brew/opt/llvm/bin/llvm-config" \
        env "PATH=$scratch/bin" "$(command -v cmake)" -P "$scratch/find.cmake"
}

check_constructs
make_mock_system
check_advice
check_run_through_link
check_cmake_finds_homebrew
