#!/usr/bin/env bash
# Unpacks each archive of dist/ in a path with accents, and runs sdtc from there. Wine must be
# running; scripts/test-release sees to that.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
declare -r checkout scratch dist=$checkout/dist place="$scratch/Téléchargements 文"
trap 'rm -rf "$scratch"' EXIT

# shellcheck source=tests/support/expect.sh
source "$checkout/tests/support/expect.sh"

check_sums() {
    cd "$dist"
    expect_same "$(cmake -E sha256sum playground.html sdtc* | sort)" "$(sort SHA256SUMS)"
    expect_same 5 "$(find . -mindepth 1 | grep -c .)"
    cmp playground.html "$checkout/build/playground.html"
}

# check_installation PREFIX COMMAND...
check_installation() {
    local -r prefix=$1 manual=$1/share/doc/sdtc
    shift

    local data library
    data=$("$@" --data-dir)
    expect "Téléchargements 文" echo "$data"
    expect "A → C" "$@" run "$data/samples/hanoi.imp"
    expect "7 moves" "$@" run "$data/samples/hanoi.imp" --definition "$data/imp/imp.sdd"

    expect "The sdtc authors" cat "$manual/LICENSE"
    expect " 0 dead" "$checkout/tests/cli/check_links.sh" "$manual"
    for library in cli11 fmtlib minizip nlohmann-json3 pugixml utf8proc zlib gcc; do
        expect "======== $library" cat "$manual/NOTICES.txt"
    done
    expect "GCC RUNTIME LIBRARY EXCEPTION" cat "$manual/NOTICES.txt"
    expect "GNU GENERAL PUBLIC LICENSE" cat "$manual/NOTICES.txt"

    # Any other link than that of sdtc-yacc would lead back to the checkout.
    expect_same "" "$(find "$prefix" -type l ! -lname sdtc)"
}

check_archives() {
    mkdir "$place"
    cd "$place"
    tar -xzf "$dist"/sdtc-*-linux-*.tar.gz && mv sdtc-*-linux-* linux
    unzip -q "$dist"/sdtc-*-windows-*.zip && mv sdtc-*-windows-* windows
    dpkg-deb --extract "$dist"/sdtc_*.deb debian

    check_installation linux linux/bin/sdtc
    check_installation debian/usr debian/usr/bin/sdtc
    check_installation windows wine windows/bin/sdtc.exe

    expect "GNU Bison" linux/bin/sdtc-yacc --version
    expect "======== glibc" cat linux/share/doc/sdtc/NOTICES.txt
    expect "winpthreads" cat windows/share/doc/sdtc/NOTICES.txt
    expect_same $'sdtc-yacc.exe\nsdtc.exe' "$(LC_ALL=C ls windows/bin)"
}

# The last archive fails, when all else is there.
check_failure() {
    mkdir "$scratch/bin"
    printf '#!/bin/sh\ncase "$*" in *ZIP*) exit 9 ;; esac\nmkdir -p "%s/_CPack_Packages"\n' "\$6" \
        >"$scratch/bin/cpack"
    chmod +x "$scratch/bin/cpack"

    local status=0
    PATH=$scratch/bin:$PATH "$checkout/scripts/release" >/dev/null 2>&1 || status=$?
    expect_same 9 "$status"
    expect_same "" "$(find "$checkout" -maxdepth 1 -name '.dist-*')"
    check_sums
}

check_sums
check_archives
check_failure
