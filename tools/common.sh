# shellcheck shell=bash
# What the scripts in tools/ share. Source it; it changes no directory.

# Before 4.4, bash takes an empty array for an unset variable, and macOS has 3.2.
((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) || set +u

root=$(CDPATH='' cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034  # for the scripts that source this
readonly root

readonly buildifier_package=@bazel/buildifier@8.2.1
readonly buildifier_home=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/todolist/buildifier-${buildifier_package##*@}

say() { echo "tools/${0##*/}: $*" >&2; }

die() {
  say "$@"
  exit 1
}

bad_call() {
  say "$* (see --help)"
  exit 2
}

# A script's first comment is its help.
show_help() {
  sed -nE '2,/^[^#]/s/^# ?//p' "$0"
  exit 0
}

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# absolute PATH, which need not exist.
absolute() { if [[ $1 == /* ]]; then echo "$1"; else echo "$PWD/$1"; fi; }

# within SECONDS COMMAND...: stops the command after that long, where there is a way. macOS has none.
within() {
  local status=0
  if command -v timeout >/dev/null; then timeout "$@"; else "${@:2}"; fi || status=$?
  ((status != 124)) || say "stopped after $1 seconds: ${*:2}"
  return "$status"
}

# project_files [PATH...]: the files there that git does not ignore, each ended by a null byte.
project_files() {
  local file
  git -C "$root" ls-files -z --cached --others --exclude-standard -- "$@" |
    while IFS= read -rd '' file; do [[ ! -f $root/$file ]] || printf '%s\0' "$file"; done
}

# Prints the path of the buildifier that tools/setup installed, or else of the user's own.
find_buildifier() {
  command -v "$buildifier_home/node_modules/.bin/buildifier" || command -v buildifier
}
