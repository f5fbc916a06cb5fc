#!/usr/bin/env bash
# Checks that each link in FOLDER/README.md and FOLDER/docs leads to a file, and to a heading if it
# names one. It serves for the checkout and for an installed manual.
#
#     check_links.sh FOLDER
set -euo pipefail

outside_code_blocks() {
    awk '/^ *```/ { inside = !inside; next } !inside' "$1"
}

# Both [text](target) and the definitions of references, [name]: target.
targets_in() {
    outside_code_blocks "$1" | { grep -oE '\]\([^() ]+\)|^\[[^]]+\]: +[^ ]+' || true; } |
        sed -E 's/^\]\((.*)\)$/\1/; s/^\[[^]]+\]: +//'
}

# As GitHub makes them: in small letters, with hyphens for blanks and no other punctuation.
anchors_in() {
    outside_code_blocks "$1" | sed -nE 's/^#+ +//p' | tr '[:upper:] ' '[:lower:]-' |
        tr -cd '[:alnum:]_\n-'
}

# leads_somewhere PAGE TARGET
leads_somewhere() {
    local -r page=$1 target=$2

    local file=$page
    if [[ $target != \#* ]]; then
        file=$(dirname "$page")/${target%%#*}
    fi

    [[ -e $file ]] || return 1
    [[ $target != *\#* ]] || grep -qxF -- "${target#*#}" <(anchors_in "$file")
}

cd "$1"

declare -i checked=0 dead=0
while read -r page; do
    while read -r target; do
        if [[ $target == *://* ]]; then
            continue
        fi

        checked+=1
        if ! leads_somewhere "$page" "$target"; then
            echo "$page: dead link: $target"
            dead+=1
        fi
    done < <(targets_in "$page")
done < <(echo README.md && find docs -name '*.md' | sort)

echo "$checked links, $dead dead"
((checked > 0 && dead == 0))
