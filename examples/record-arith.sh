#!/bin/sh
# Makes examples/arith.holp again: the start of HOL Light's core, up to arith.ml.
#
# The definitions, theorems and proofs in it are those of HOL Light, by John
# Harrison and others: https://github.com/jrh13/hol-light. Its licence is in
# arith.LICENSE.
set -eu
cd "$(dirname "$0")/.."
cargo run --quiet -- record --until arith.ml -o examples/arith.holp
