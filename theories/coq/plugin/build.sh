#!/bin/sh
# Compiles the plugin that hands the lemmas to Coq's kernel. Only the build needs it, and the built library does not.
set -eu
cd "$(dirname "$0")"

core=
for package in rocq-runtime coq-core; do
  folder=$(ocamlfind query "$package.vernac" 2>/dev/null) || continue
  if [ -z "$core" ] && [ -f "$folder/declare.cmi" ]; then core=$package; fi
done
if [ -z "$core" ] || ! ocamlfind ocamlopt -version >/dev/null 2>&1; then
  cat >&2 <<'END'
error: direct proofs need the OCaml compiler, and the files that Coq's plugins are compiled with
  help: on Debian or Ubuntu, install ocaml-findlib and libcoq-core-ocaml-dev; with opam, run `eval $(opam env)`
  help: or import again with `--proofs compact`, which needs only Coq
END
  exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp hol_data.ml hol_load.ml hol_command.mlg "$work"
(
  cd "$work"
  if [ "$core" = rocq-runtime ]; then rocq pp-mlg hol_command.mlg; else coqpp hol_command.mlg; fi
  ocamlfind ocamlopt -shared -rectypes -thread -w -a -package "$core.vernac" \
    hol_data.ml hol_load.ml hol_command.ml -o holport_plugin.cmxs
)
mv "$work/holport_plugin.cmxs" .
