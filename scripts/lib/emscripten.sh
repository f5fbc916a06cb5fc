# shellcheck shell=bash
# Finds Emscripten, the compiler from C++ to WebAssembly, or installs it for this user.

oldest_emscripten=4

has_recent_emscripten() {
    local version
    version=$(emcc -dumpversion 2>/dev/null) || return 1
    ((${version%%.*} >= oldest_emscripten))
}

# Afterwards emcc and emcmake are on the PATH.
find_emscripten() {
    has_recent_emscripten && return 0

    # It takes 2 GB, so checkouts share it.
    local -r version=4.0.9
    local -r folder=${XDG_CACHE_HOME:-$HOME/.cache}/sdtc/emscripten-$version

    if [[ ! -f $folder/.complete ]]; then
        if ! command -v micromamba >/dev/null; then
            echo "The playground needs Emscripten $oldest_emscripten or later. Either put its emcc" \
                "on the PATH (https://emscripten.org, or 'brew install emscripten'), or install" \
                "micromamba (https://mamba.readthedocs.io), and this script will fetch it." >&2
            exit 2
        fi

        echo "Installing Emscripten $version in $folder" >&2
        rm -rf "$folder"
        micromamba create --yes --quiet --prefix "$folder" --override-channels \
            --channel conda-forge "emscripten=$version" </dev/null >&2
        touch "$folder/.complete"
    fi
    export PATH=$folder/bin:$PATH
}
