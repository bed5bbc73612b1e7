#!/bin/sh
# Makes examples/trees.holp again: trees.ml, on HOL Light's core up to lists.ml.
#
# That core is the work of John Harrison and others:
# https://github.com/jrh13/hol-light. Its licence is in arith.LICENSE.
set -eu
cd "$(dirname "$0")"
cargo run --quiet -- record --until lists.ml trees.ml -o trees.holp
