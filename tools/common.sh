# shellcheck shell=bash
# What the scripts in tools/ share. Source it; it changes no directory.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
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
  sed -n '2,/^[^#]/s/^# \?//p' "$0"
  exit 0
}

# Prints the path of the buildifier that tools/setup installed, or else of the user's own.
find_buildifier() {
  command -v "$buildifier_home/node_modules/.bin/buildifier" || command -v buildifier
}
