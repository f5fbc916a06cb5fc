#!/usr/bin/env bash
# Installs a build, moves the installation, and uses it from there as a program and as a package.
#
#     install_test.sh BUILD_FOLDER
set -euo pipefail

declare -r build=$1
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
scratch=$(mktemp -d)
declare -r here scratch
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# shellcheck source=tests/support/expect.sh
source "$here/../support/expect.sh"

cmake --install "$build" --prefix "$scratch/first" >/dev/null
declare -r prefix="$scratch/moved to café"
mv first "$prefix"
PATH=$prefix/bin:$PATH

data=$(sdtc --data-dir)
expect "$prefix/share/sdtc" echo "$data"

declare -r hanoi=$data/samples/hanoi.imp
moves=$(sdtc run "$hanoi")
expect "7 moves" echo "$moves"
expect "$moves" sdtc run "$hanoi" --engine jit
expect "$moves" sdtc run "$hanoi" --definition "$data/imp/imp.sdd"
sdtc compile "$hanoi" -o hanoi
expect "$moves" ./hanoi
expect "made by sdtc" sdtc-yacc -o - "$data/samples/yacc/calculator.y"
expect "<svg" sdtc report "$hanoi"

cmake -S "$here/consumer" -B consumer -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build consumer
expect $'321\nS\nPK' consumer/consumer

cmake -S "$here/../compat/client" -B client -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build client
client/released_client

cpack --config "$build/CPackConfig.cmake" -B package >/dev/null
expect ./usr/bin/sdtc dpkg-deb --contents package/*.deb
expect libllvm dpkg-deb --field package/*.deb Depends

expect ./usr/bin/sdtc-yacc dpkg-deb --contents package/*.deb
expect ./usr/share/doc/sdtc/copyright dpkg-deb --contents package/*.deb
expect "The sdtc authors" cat "$prefix/share/doc/sdtc/LICENSE"
expect "carries no conditions" cat "$prefix/share/doc/sdtc/copyright"
expect "puts no conditions on this file" sdtc generate "$data/samples/grammars/nested.txt"

# The package is staged in a folder of its own, so its links are rewritten by another route.
dpkg-deb --extract package/*.deb unpacked
"$here/../cli/check_links.sh" unpacked/usr/share/doc/sdtc
"$here/../cli/check_links.sh" "$prefix/share/doc/sdtc"
expect "](../../../sdtc/imp/imp.sdd)" cat "$prefix/share/doc/sdtc/docs/tutorial.md"

expect "$(sdtc --man-page)" cat "$prefix/share/man/man1/sdtc.1"
expect "$(sdtc --bash-completion)" cat "$prefix/share/bash-completion/completions/sdtc"
expect "$(sdtc run "$data/samples/primes.imp")" bash -c "$(sdtc run --help | tail -1)"
