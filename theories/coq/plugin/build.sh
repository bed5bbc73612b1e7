#!/bin/sh
# Compiles a plugin for Coq. Usage: build.sh OBJECT PART-OF-COQ SOURCE...
set -eu
cd "$(dirname "$0")"
object=$1
part=$2
shift 2

core=
for package in rocq-runtime coq-core; do
  folder=$(ocamlfind query "$package.vernac" 2>/dev/null) || continue
  if [ -z "$core" ] && [ -f "$folder/declare.cmi" ]; then core=$package; fi
done
if [ -z "$core" ] || ! ocamlfind ocamlopt -version >/dev/null 2>&1; then
  cat >&2 <<'END'
error: direct proofs and the tactics need the OCaml compiler, and the files that Coq's plugins are compiled with
  help: on Debian or Ubuntu, install ocaml-findlib and libcoq-core-ocaml-dev; with opam, run `eval $(opam env)`
  help: or, for proofs, import again with `--proofs compact`, which needs only Coq
END
  exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$@" "$work"
(
  cd "$work"
  if [ "$core" = rocq-runtime ]; then rocq pp-mlg ./*.mlg; else coqpp ./*.mlg; fi
  for source; do
    shift
    set -- "$@" "${source%g}"
  done
  ocamlfind ocamlopt -shared -rectypes -thread -w -a -package "$core.$part" "$@" -o "$object"
)
mv "$work/$object" .
