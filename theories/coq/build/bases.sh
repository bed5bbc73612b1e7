#!/bin/sh
# Finds the projects that this one is built on: where `bases` says, or else among the installed libraries.
# Usage, in the project's folder: bases.sh COMMAND ARGUMENT...   runs Coq with those projects
#                                 bases.sh --build MAKE COMMAND  builds them, and touches bases.built if one is new
set -eu
make=
if [ "$1" = --build ]; then
  make=$2
  shift 2
fi
command=$1
shift
# Dune works in a folder of its own, below a copy of the project's.
original=$(pwd | sed 's|/_build/[^/]*\(.*\)/[^/]*$|\1|')

while read -r root path <&3; do
  folder=$path
  [ -f "$folder/interface.json" ] || folder=$original/$path
  [ -f "$folder/interface.json" ] || folder=$(eval "$command -where")/user-contrib/$root
  if [ ! -f "$folder/interface.json" ]; then
    echo "error: this project is built on $root, which is neither in $path nor installed" >&2
    exit 1
  fi
  if [ -n "$make" ]; then
    [ ! -f "$folder/Makefile" ] || $make --no-print-directory -s -C "$folder"
    if [ ! -f bases.built ] || [ -n "$(find "$folder/All.vo" -newer bases.built)" ]; then
      touch bases.built
    fi
  fi
  set -- -R "$folder" "$root" "$@"
done 3<bases
# The command is a Makefile's, which may have quotes and several words, as in `"rocq" compile`.
[ -n "$make" ] || eval "exec $command \"\$@\""
