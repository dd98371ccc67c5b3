# shellcheck shell=bash
# What the scripts in tools/ share. Source it; it changes no directory.

# Before 4.4, bash takes an empty array for an unset variable, and macOS has 3.2.
((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) || set +u

root=$(CDPATH='' cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { echo "tools/${0##*/}: $*" >&2; }
die() { say "$@" && exit 1; }
bad_call() { say "$* (see --help)" && exit 2; }
cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }
absolute() { if [[ $1 == /* ]]; then echo "$1"; else echo "$PWD/$1"; fi; }

# A script's first comment is its help.
show_help() { sed -nE '2,/^([^#]|$)/s/^# ?//p' "$0" && exit 0; }

# check_names KIND 'KNOWN...' [ARGUMENT...]: shows the help if asked, and refuses any other unknown word.
check_names() {
  local word
  for word in "${@:3}"; do
    [[ $word != -h && $word != --help ]] || show_help
    [[ $word != *' '* && " $2 " == *" $word "* ]] || bad_call "no $1 is called '$word'"
  done
}

# Makes the folder $scratch, which lasts until the script ends, and goes there.
enter_scratch() {
  scratch=$(mktemp -d)
  trap 'chmod -R u+w "$scratch" && rm -rf "$scratch"' EXIT
  cd "$scratch" || exit
}

# llvm PROGRAM: its name on this machine. That is the plain one if `clang` is recent, or else the newest.
llvm() {
  local suffix version
  for suffix in '' -{40..16}; do
    version=$("clang$suffix" -dumpversion 2>/dev/null) && ((${version%%.*} >= 16)) && echo "$1$suffix" && return
  done
  return 1
}

# Whether this machine's Bazel reads MODULE.bazel, and so downloads the libraries. Debian's gives no version.
bazel_has_modules() { [[ $(cd "$root" && bazel --version 2>&1) =~ bazel\ ([7-9]|[1-9][0-9])\. ]]; }

# project_files [PATH...]: the files there that git does not ignore, one a line.
project_files() {
  local file
  git -C "$root" -c core.quotePath=false ls-files --cached --others --exclude-standard -- "$@" |
    while IFS= read -r file; do [[ ! -f $root/$file ]] || echo "$file"; done
}
