# shellcheck shell=bash
# Assertions for the tests that are shell scripts. The first that fails ends the test.

# verdict COMPLAINT CONDITION...
verdict() {
  "${@:2}" && return
  printf 'FAILED: %s\n  %s\n%s\n' "$last_command" "$1" "$last_output"
  exit 1
}

# expect STATUS REGEX COMMAND...: it exits with STATUS, and some line of its output matches.
expect() {
  local status=0
  last_command=${*:3}
  last_output=$("${@:3}" 2>&1) || status=$?
  verdict "exited with $status, not $1" test "$status" = "$1"
  also "$2"
}

# More about the last command's output.
also() { verdict "printed no line that matches: $1" grep -qE -- "$1" <<<"$last_output"; }
never() { verdict "printed a line that matches: $1" test -z "$(grep -E -- "$1" <<<"$last_output")"; }
