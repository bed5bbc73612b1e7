#!/bin/sh
# Asks Coq what the entries rest on, and fails unless that is only the allowed axioms.
# Usage, in the project's folder: audit.sh ROOT COQC...
# A line of audit/entries has the full name of a module, a name in it, and where that comes from. audit/allowed has full names.
set -eu
root=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Has Coq run the commands on standard input. Nothing is imported, so that no notation of the user's applies.
ask() {
  {
    awk '!seen[$1]++ { print "Require " $1 "." }' audit/entries
    echo "Set Printing Width 1000000."
    cat
  } >"$work/Audit.v"
  "$@" -q -noglob -w -all -R . "$root" "$work/Audit.v"
}

# Prints `LINE axiom FULL.NAME` or `LINE unchecked TEXT` for each objection to what the commands in the file find.
objections() {
  commands=$1
  shift
  ask "$@" <"$commands" >"$work/answer"
  awk '
    /^No object of basename holport_entry_/ { entry = substr($NF, 15); asked++; next }
    NF == 0 || /^[ \t]/ || /^Fetching opaque proofs/ || $0 == "Axioms:" || $0 == "Closed under the global context" { next }
    NF == 1 || $2 == ":" { print entry, "axiom", $1; next }
    { print entry, "unchecked", $0 }
    END { if (!asked) print 1, "unchecked", "Coq gave no answer" }
  ' "$work/answer" >"$work/found"
  # Coq prints the shortest name that it can, and `About` tells the full one.
  awk '$2 == "axiom" && !seen[$3]++ { print "Locate holport_name. About " $3 "." }' "$work/found" | ask "$@" >"$work/full"
  awk '
    FILENAME == ARGV[1] { allowed[$0]; next }
    FILENAME == ARGV[2] { if (/^No object of basename holport_name/) count++; else if (/^Expands to: /) full[count] = $4; next }
    $2 != "axiom" { print; next }
    {
      if (!($3 in place)) place[$3] = ++placed
      name = place[$3] in full ? full[place[$3]] : "?." $3
      sub(/^(Stdlib|Corelib)\./, "Coq.", name)
      if (!(name in allowed)) print $1, $2, name
    }
  ' audit/allowed "$work/full" "$work/found"
}

awk '
  BEGIN { print "Definition audited :=" }
  { print "let _ := @" $1 "." $2 " in" }
  END { print "Prop.\nLocate holport_entry_1. Print Assumptions audited." }
' audit/entries >"$work/together"
objections "$work/together" "$@" >"$work/overall"
if ! grep -q ' axiom .*classic$' "$work/found"; then
  # The logic always rests on this one.
  echo "error: the audit does not understand how this Coq lists axioms" >&2
  exit 1
fi
[ -s "$work/overall" ] || exit 0

# Asking about each entry takes longer, and is needed only to say which are at fault.
awk '{ print "Locate holport_entry_" NR ". Print Assumptions " $1 "." $2 "." }' audit/entries >"$work/each"
objections "$work/each" "$@" >"$work/particular"
[ -s "$work/particular" ] || cp "$work/overall" "$work/particular"
awk -v root="$root" '
  FILENAME == ARGV[1] { sub(/^[^ ]* [^ ]* /, ""); blame[FNR] = $0; next }
  { who = blame[$1]; kind = $2; sub(/^[^ ]* [^ ]* /, "") }
  # A theorem is at fault only for what no entry of the mapping explains.
  who ~ /: the theorem / && seen[$0] { next }
  { seen[$0] = 1 }
  kind == "unchecked" { print "error: " who " rests on something that Coq did not check: " $0; next }
  {
    if (index($0, root ".") == 1) $0 = substr($0, length(root) + 2)
    print "error: " who " rests on `" $0 "`, which nothing proves"
    print "  help: to allow that axiom, write `axioms = [\"" $0 "\"]` under `[coq]` in the mapping file"
  }
' audit/entries "$work/particular" >&2
exit 1
