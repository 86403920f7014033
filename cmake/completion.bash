# Bash completion for every cosimkit command. The options come from the command's own --help.

_cosimkit_values() {
    case "$1 $2" in
    "cosim-verify --format") echo text json sarif junit ;;
    "cosim-synth --format") echo json conf ;;
    "cosim-tune --format") echo text json ;;
    "cosim-gen --shape") echo ring chain random dense ;;
    *" --reduction") echo minimal maximal ;;
    esac
}

# With no match, the shell completes a file name.
_cosimkit() {
    local words
    words=$(_cosimkit_values "${1##*/}" "$3")
    if [[ -z $words && $2 == -* ]]; then
        words=$("$1" --help 2>/dev/null | sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}

complete -o default -F _cosimkit cosim-verify cosim-synth cosim-gen cosim-monitor cosim-run \
    cosim-tune cosim-adapt
