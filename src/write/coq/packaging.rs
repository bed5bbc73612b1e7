//! Installing a Coq library: what goes where, `make install`, and the opam file.

use super::jobs::Jobs;

pub(super) fn package_name(root: &str) -> String {
    format!("coq-{}", root.to_lowercase().replace('_', "-"))
}

/// What goes into the library's folder. Nobody reads the sources of the proofs.
pub(super) fn installed(jobs: &Jobs) -> Vec<String> {
    let sources = jobs.all.iter().filter(|it| !it.path.contains('/')).map(|it| format!("{}.v", it.path));
    let objects = jobs.all.iter().map(|it| format!("{}.vo", it.path));
    sources.chain(objects).chain(jobs.extras.iter().map(|&it| it.to_owned())).collect()
}

pub(super) fn make_rules(jobs: &Jobs) -> String {
    let (mut variable, mut install, mut uninstall) = ("", String::new(), String::new());
    if let Some(plugin) = jobs.plugin.filter(|it| it.is_installed) {
        let (folder, object) =
            (format!("$(DESTDIR)$(OCAMLFIND_DESTDIR)/{}", plugin.package), plugin.object());
        variable = "OCAMLFIND_DESTDIR ?= $(shell ocamlfind printconf destdir)\n";
        install = format!(
            "\tinstall -d '{folder}'\n\tinstall -m 644 {} '{folder}/META'\n\tinstall -m 755 {object} '{folder}'\n",
            plugin.description()
        );
        uninstall = format!("\trm -f '{folder}/META' '{folder}/{object}'\n\t-rmdir '{folder}'\n");
    }
    let (folder, files) = (format!("$(DESTDIR)$(COQLIBINSTALL)/{}", jobs.root), installed(jobs).join(" "));
    format!(
        "COQLIBINSTALL ?= $(shell $(COQC) -where)/user-contrib
{variable}INSTALLED = {files}

.PHONY: install uninstall
install: all
\t@echo INSTALL '{folder}'
\t@for file in $(INSTALLED); do install -d '{folder}'/`dirname $$file` && install -m 644 $$file '{folder}'/$$file || exit; done
{install}
uninstall:
\t@cd '{folder}' && rm -f $(INSTALLED) && {{ rmdir proofs '{folder}' 2>/dev/null || true; }}
{uninstall}
"
    )
}

/// Its name, and its text.
pub(super) fn opam_file(jobs: &Jobs) -> (String, String) {
    let base = jobs.bases.last().map(|it| package_name(&it.interface.root));
    let needed = jobs
        .plugin
        .map(|_| "ocamlfind")
        .into_iter()
        .chain(jobs.packages.iter().copied())
        .chain(base.as_deref());
    let (needed, summary): (String, _) = (needed.map(|it| format!("  \"{it}\"\n")).collect(), jobs.summary);
    let text = format!(
        r#"# Written by holport. `opam install .` builds and installs this library.
opam-version: "2.0"
version: "dev"
synopsis: "{summary}, as the library {}"
maintainer: "whoever ran holport"
depends: [
  "coq" {{>= "8.16"}} | "rocq-stdlib"
{needed}]
build: [make "-j%{{jobs}}%"]
install: [make "install"]
"#,
        jobs.root
    );
    (format!("{}.opam", package_name(jobs.root)), text)
}
