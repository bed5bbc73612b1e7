//! The plugin that a project with direct proofs carries, and the rules that build it.

use crate::write::backend::Tree;

pub(super) const OBJECT: &str = "plugin/holport_plugin.cmxs";

const FILES: [(&str, &str); 5] = [
    ("hol_data.ml", include_str!("../../../theories/coq/plugin/hol_data.ml")),
    ("hol_load.ml", include_str!("../../../theories/coq/plugin/hol_load.ml")),
    ("hol_command.mlg", include_str!("../../../theories/coq/plugin/hol_command.mlg")),
    ("META.holport", include_str!("../../../theories/coq/plugin/META.holport")),
    ("build.sh", include_str!("../../../theories/coq/plugin/build.sh")),
];

pub(super) fn files() -> Tree {
    FILES.iter().map(|(name, text)| (format!("plugin/{name}"), text.as_bytes().to_vec())).collect()
}

pub(super) fn make_rules() -> String {
    let sources = FILES.map(|(name, _)| format!("plugin/{name}")).join(" ");
    format!(
        "export OCAMLPATH := $(CURDIR)/plugin$(if $(OCAMLPATH),:$(OCAMLPATH))\n\n\
         {OBJECT}: {sources}\n\t@echo OCAMLOPT $@\n\t@sh plugin/build.sh\n\n"
    )
}

pub(super) fn snakemake_rule() -> String {
    let sources: String = FILES.map(|(name, _)| format!("        \"plugin/{name}\",\n")).concat();
    format!(
        "\n\nrule plugin:\n    input:\n{sources}    output:\n        \"{OBJECT}\",\n    shell:\n        \"sh plugin/build.sh\"\n"
    )
}
