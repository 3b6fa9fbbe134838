# shellcheck shell=bash
# Bash completion for tm16sim. It asks the program for its commands, options and names, so it always
# fits the version that is installed. Where it offers nothing, bash completes a file name.

_tm16sim_names() {
  "$program" list "$1" | sed -nE 's/^([a-z0-9][^ ]*) .*/\1/p'
}

_tm16sim_choices() {
  local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
  if [ "$COMP_CWORD" -eq 1 ]; then
    "$program" --help | sed -nE '/^Subcommands:/,/^$/s/^  ([a-z-]+).*/\1/p'
    echo --help --version
  elif [[ $current == -* ]]; then
    "$program" "$command" --help | sed -nE 's/^  (-[^ {]*).*/\1/p' | tr , ' '
  else
    case $previous in
      --chip) _tm16sim_names chips ;;
      --panel) _tm16sim_names panels && compgen -f -X '!*.y*ml' -- "$current" ;;
      --allow | explain) _tm16sim_names rules ;;
      --deny) _tm16sim_names rules && echo warnings ;;
      --format) echo text json junit ;;
      list) echo chips panels rules devices mcus ;;
    esac
  fi
}

_tm16sim() {
  local choice choices
  read -rd '' -a choices < <(_tm16sim_choices "$@" 2>/dev/null)
  COMPREPLY=()
  for choice in "${choices[@]}"; do
    if [[ $choice == "$2"* ]]; then COMPREPLY+=("$choice"); fi
  done
}

complete -o default -F _tm16sim tm16sim
