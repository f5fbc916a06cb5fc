# shellcheck shell=bash
# Builds sdtc.exe, and runs programs for Windows under Wine. Source build.sh first.
# shellcheck disable=SC2154  # build.sh sets the root and the lists of packages.

# build_for_windows [-DSETTING=VALUE...]
build_for_windows() {
    install_packages "${product_packages[@]}" "${windows_packages[@]}"
    configure windows "${product_packages[@]}" "${windows_packages[@]}"
    if (($# > 0)); then
        cmake -S "$root" -B "$root/build/windows" --log-level=WARNING "$@" </dev/null >&2
    fi
    build "$root/build/windows" sdtc
}

# Afterwards `wine` needs no display, downloads nothing and leaves the user's own Wine alone. The
# caller must see to it that stop_wine follows.
start_wine() {
    install_packages "${wine_packages[@]}"
    if ! command -v wine >/dev/null; then
        advise_packages "${wine_packages[@]}"
        exit 2
    fi

    export WINEPREFIX=$root/build/wine WINEARCH=win64 WINEDEBUG=-all
    export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe='
    unset DISPLAY WAYLAND_DISPLAY WINEPATH

    # Wine reads arguments and the names of files in the locale's encoding.
    export LC_ALL=C.UTF-8

    # Without a server that stays, each program would boot Windows anew.
    mkdir -p "$WINEPREFIX"
    stop_wine
    if ! { wineserver -p && wine wineboot; } </dev/null >"$root/build/wine.log" 2>&1; then
        cat "$root/build/wine.log" >&2
        echo "Wine did not start." >&2
        exit 2
    fi
}

stop_wine() {
    if [[ ${WINEPREFIX:-} == "$root/build/wine" ]]; then
        wineserver -k || true # It fails if none is running.
        wineserver -w
    fi
}
