#!/usr/bin/env bash
# doubled_types.sh FOLDER...: fails if two headers define a type of one name in one namespace.
#
# No part sees both headers, so the compiler is silent. But the linker keeps one copy of, say,
# std::vector<Change>'s code, and uses it for both types.
set -euo pipefail

find "$@" -name '*.h' -exec awk '
  FNR == 1 { space = "" }
  /^namespace [A-Za-z]/ { space = $2 }
  /^(struct|class|enum|enum class) [A-Za-z0-9_]+ .*\{/ {
    print space "::" ($2 == "class" ? $3 : $2), FILENAME
  }' {} + | sort | awk '
  $1 == name && $2 != file { print name " is defined in " file " and in " $2; doubled = 1 }
  { name = $1; file = $2 }
  END { exit doubled }'
