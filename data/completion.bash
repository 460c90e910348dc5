# bash completion for dalembert. Commands and options are read from --help, so they cannot go stale.

_dalembert_bundled() {
    "$1" list --json 2>/dev/null | grep -oE '"(id|name)": "[^"]+"' | cut -d '"' -f 4
}

_dalembert() {
    local program=$1 current=$2 previous=$3 word words=() choices=
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ $word == --* ]] || words+=("$word")
    done
    if [[ $previous == --route ]]; then
        choices="newton dalembert hamilton"
    elif [[ $current == --* ]]; then
        choices=$("$program" help "${words[@]:0:1}" 2>/dev/null | grep -oE '^  --[a-z-]+')
    elif [[ ${#words[@]} -eq 0 || ${words[0]} == help ]]; then
        choices=$("$program" help | sed -n 's/^  dalembert \([a-z]\+\) .*/\1/p')
    elif [[ ${#words[@]} -eq 1 && ${words[0]} =~ ^(learn|review|check|derive|simulate|steps)$ ]]; then
        choices=$(_dalembert_bundled "$program")
        compopt -o plusdirs 2>/dev/null
    elif [[ ${#words[@]} -eq 2 && ${words[0]} =~ ^(check|derive)$ ]]; then
        choices="x v S Sdot mass-matrix Q T V L p energy H eom conserved multipliers
                 constraint-force equilibria frequencies modes"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -o default -F _dalembert dalembert
