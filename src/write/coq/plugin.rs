//! The plugins that Coq compiles for direct proofs and for the tactics, and the rules that build them.

use crate::write::backend::Tree;

pub(crate) struct Plugin {
    /// Empty, or with a slash at its end.
    pub folder: &'static str,
    /// Its name for findlib.
    pub package: &'static str,
    pub file: &'static str,
    /// The part of Coq that it is compiled against.
    pub part: &'static str,
    pub sources: &'static [&'static str],
    /// Whether those who use the compiled library load it too.
    pub is_installed: bool,
}

pub(super) const LOADER: Plugin = Plugin {
    folder: "plugin/",
    package: "holport",
    file: "holport_plugin.cmxs",
    part: "vernac",
    sources: &["hol_data.ml", "hol_load.ml", "hol_command.mlg"],
    is_installed: false,
};

const LOADER_FILES: [(&str, &str); 5] = [
    ("hol_data.ml", include_str!("../../../theories/coq/plugin/hol_data.ml")),
    ("hol_load.ml", include_str!("../../../theories/coq/plugin/hol_load.ml")),
    ("hol_command.mlg", include_str!("../../../theories/coq/plugin/hol_command.mlg")),
    ("META.holport", include_str!("../../../theories/coq/plugin/META.holport")),
    ("build.sh", include_str!("../../../theories/coq/plugin/build.sh")),
];

pub(super) fn loader_files() -> Tree {
    LOADER_FILES
        .iter()
        .map(|(name, text)| (format!("{}{name}", LOADER.folder), text.as_bytes().to_vec()))
        .collect()
}

impl Plugin {
    pub(super) fn object(&self) -> String {
        format!("{}{}", self.folder, self.file)
    }

    pub(super) fn description(&self) -> String {
        format!("{}META.{}", self.folder, self.package)
    }

    pub(super) fn inputs(&self) -> Vec<String> {
        let sources = self.sources.iter().chain(&["build.sh"]).map(|name| format!("{}{name}", self.folder));
        sources.chain([self.description()]).collect()
    }

    pub(super) fn command(&self) -> String {
        format!("sh {}build.sh {} {} {}", self.folder, self.file, self.part, self.sources.join(" "))
    }

    pub(super) fn make_rules(&self) -> String {
        format!(
            "export OCAMLPATH := $(CURDIR)/{}$(if $(OCAMLPATH),:$(OCAMLPATH))\n\n{}: {}\n\t@echo OCAMLOPT $@\n\t@{}\n\n",
            self.folder,
            self.object(),
            self.inputs().join(" "),
            self.command()
        )
    }
}
