#!/bin/sh
# One job of `dune build`. Usage: dune.sh ROOT FILE.v, or dune.sh ROOT audit
set -eu
root=$1
file=$2
if command -v coqc >/dev/null; then coqc=coqc; else coqc='rocq compile'; fi
# shellcheck disable=SC2086 # It may be two words.
if [ -f bases ]; then set -- sh bases.sh "$coqc"; else set -- $coqc; fi
# shellcheck disable=SC3045 # Where the shell cannot raise the stack, most projects still build.
ulimit -s "$(ulimit -Hs)" 2>/dev/null || true
export OCAMLPATH="$PWD:$PWD/plugin${OCAMLPATH:+:$OCAMLPATH}"
# shellcheck disable=SC2163 # The place is filled with assignments.
export @ENVIRONMENT@

case $file in
audit) sh audit/audit.sh "$root" "$@" && touch audit/passed && exit ;;
proofs/*) exec "$@" @FLAGS@ -noinit -R . "$root" "$file" ;;
*) exec "$@" @FLAGS@ -R . "$root" "$file" ;;
esac
exit 1
