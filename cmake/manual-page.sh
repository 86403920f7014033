#!/bin/sh
# Usage: manual-page.sh COMMAND PAGE.gz EVERY_COMMAND...
set -eu
command=$1
page=$2
shift 2
name=$(basename "$command")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# help2man knows further usage lines and headings only in these forms.
"$command" --help | sed -E 's/^       (cosim-)/  or:  \1/; s/^Example:/Examples:/
    s/^Exit status: (.*)/*Exit status*\n\1/' >"$work/help"
"$command" --version >"$work/version"
printf '#!/bin/sh\ncat "%s/${1#--}"\n' "$work" >"$work/$name"
chmod +x "$work/$name"

{
    echo '[SEE ALSO]'
    for other; do
        [ "$other" = "$name" ] || echo ".BR $other (1),"
    done
    printf 'and the manual in \\fIshare/doc/cosimkit\\fR below the installation prefix.\n'
} >"$work/more"

summary=$(grep -v -m1 -E '^(Usage:|  )' "$work/help" | sed 's/\.$//; s/^./\L&/')
mkdir -p "$(dirname "$page")"
help2man --no-info --name="$summary" --include="$work/more" --output="${page%.gz}" "$work/$name"
gzip -9nf "${page%.gz}"
