# shellcheck shell=bash
# Assertions for the tests that are shell scripts. Source it, and end with `conclude`.

# Before 4.4, bash takes an empty array for an unset variable, and macOS has 3.2.
((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) || set +u

passed=0
failed=0

# verdict COMPLAINT CONDITION...
verdict() {
  if "${@:2}"; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    printf 'FAILED: %s\n  %s\n%s\n\n' "$last_command" "$1" "$last_output"
  fi
}

# expect STATUS REGEX COMMAND...: it exits with STATUS, and some line of its output matches.
expect() {
  local status=0
  last_command=${*:3}
  last_output=$("${@:3}" 2>&1) || status=$?
  verdict "exited with $status, not $1" test "$status" = "$1"
  also "$2"
}

# in_folder FOLDER COMMAND...
in_folder() (cd "$1" && "${@:2}")

printed() { grep -qE -- "$1" <<<"$last_output"; }
not_printed() { ! printed "$1"; }

# More about the last command's output.
also() { verdict "printed no line that matches: $1" printed "$1"; }
never() { verdict "printed a line that matches: $1" not_printed "$1"; }

conclude() {
  echo "$passed passed, $failed failed"
  ((failed == 0))
}
