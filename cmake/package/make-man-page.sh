#!/usr/bin/env bash
# make-man-page.sh PROGRAM OUTPUT: writes the man page from the program's own --help, so that the
# two cannot differ.
set -euo pipefail
program=$1
output=$2

# Turns a --help into roff. Its lists are a name, two or more spaces or a new line, and a meaning.
help_to_roff() {
  "$program" "$@" --help | sed -E '
    s/\\/\\e/g
    s/-/\\-/g
    /^(Exit status.*)?$/d
    /^Usage: /{s/^Usage: (.*)/.PP\n\\fB\1\\fR/; b}
    /^[^ ].*:$/{s/(.*):/.PP\n\\fI\1\\fR/; b}
    /^  [^ ]/{s/^  (([^ ]+ )*[^ ]+) */.TP\n\\fB\1\\fR\n\\\&/; s/\n\\&$//; b}
    s/^ */\\\&/'
}

{
  cat <<END
.TH TM16SIM 1 "" "$("$program" --version)"
.SH NAME
tm16sim \- simulate the TM1640 LED driver and its family
.SH DESCRIPTION
END
  help_to_roff
  echo ".SH COMMANDS"
  for command in $("$program" --help | sed -nE '/^Subcommands:/,/^$/s/^  ([a-z-]+).*/\1/p'); do
    echo ".SS $command"
    help_to_roff "$command"
  done
  echo ".SH EXIT STATUS"
  "$program" --help | sed -n 's/^Exit status: //p'
  cat <<'END'
.SH EXAMPLES
.nf
tm16sim send 40 "C0 06 5B" 8A
tm16sim check capture.sr \-\-expect\-text 12.5
tm16sim check sketch.elf \-\-mcu atmega328p \-\-freq 16MHz
.fi
.SH SEE ALSO
The manual is in
.IR share/doc/tm16sim ,
under the prefix that holds the program.
END
} >"$output.draft"
mv "$output.draft" "$output"
