//! The files that build and install a Coq library. The `Makefile` is the first among them.

use std::fmt::Write;

use super::audit::Audit;
use super::jobs::{FLAGS, Job, Jobs, RAISE_STACK, environment_for_make};
use super::requires::link_sources;
use super::{coq_makefile, dune, packaging, plugin, snakefile};
use crate::Result;
use crate::translate::base::interface;
use crate::translate::project::Project;
use crate::write::backend::{EVERYTHING, Files, Tree};

/// All the files of the project, by their paths.
pub(super) fn finish(project: &Project, mut files: Files, audit: Option<Audit>) -> Result<Tree> {
    link_sources(&mut files);
    let loads = audit.iter().flat_map(|audit| &audit.loads).map(|&file| &files[file]);
    let packages =
        Vec::from_iter(project.libraries(usize::MAX).flat_map(|it| &it.packages).map(String::as_str));
    let jobs = Jobs {
        root: files.root,
        summary: "Theorems of HOL",
        all: Job::all_of(&files)?,
        plugin: files.own().any(|file| file.data.is_some()).then_some(&plugin::LOADER),
        examined: loads.filter(|file| file.base.is_none()).map(|file| format!("{}.vo", file.path)).collect(),
        bases: &project.mapping.inherited.bases,
        packages: &packages,
        extras: &[interface::FILE],
    };
    let mut texts = vec![
        ("_CoqProject", coq_makefile::project_file(&jobs)),
        (coq_makefile::RULES, coq_makefile::rules(&jobs)),
        ("Snakefile", snakefile::of(&jobs)),
    ];
    if !jobs.bases.is_empty() {
        texts.push((
            "bases",
            jobs.bases.iter().map(|it| format!("{} {}\n", it.interface.root, it.path)).collect(),
        ));
        texts.push(("bases.sh", include_str!("../../../theories/coq/build/bases.sh").to_owned()));
    }
    let mut tree = installable(&jobs, &[EVERYTHING]);
    tree.extend(texts.into_iter().map(|(name, text)| (name.to_owned(), text.into_bytes())));
    tree.extend(jobs.plugin.into_iter().flat_map(|_| plugin::loader_files()));
    tree.extend(audit.into_iter().flat_map(|it| it.tree));
    Ok([files.into_tree("", "v"), tree].concat())
}

/// The files for make, dune and opam. All others of the library come before its `last` ones.
pub(crate) fn installable(jobs: &Jobs, last: &[&str]) -> Tree {
    let texts = [("Makefile".to_owned(), makefile(jobs, last)), packaging::opam_file(jobs)];
    texts.into_iter().chain(dune::files(jobs)).map(|(name, text)| (name, text.into_bytes())).collect()
}

fn makefile(jobs: &Jobs, last: &[&str]) -> String {
    let (root, compiler, checker) = (jobs.root, jobs.with_bases("$(COQC)"), jobs.with_bases("$(COQCHK)"));
    let objects = Vec::from_iter(last.iter().map(|it| format!("{it}.vo"))).join(" ");
    let modules = Vec::from_iter(last.iter().map(|it| format!("{root}.{it}"))).join(" ");
    let environment = environment_for_make();
    let mut text = format!(
        "# Written by holport. `make -j2` has Coq check every proof, `make check` runs coqchk as well, and `make install`
# puts the library where Coq finds it.

COQC ?= $(if $(shell command -v coqc 2>/dev/null),coqc,rocq compile)
COQCHK ?= $(if $(shell command -v coqchk 2>/dev/null),coqchk,rocq check)
COQFLAGS ?= {FLAGS}
{environment}

# A dry run counts the files that are left to build.
ifndef COUNTING
TOTAL = $(eval TOTAL := $$(shell MAKEFLAGS= $(MAKE) -n COUNTING=1 $(MAKECMDGOALS) 2>/dev/null | grep -c '^echo .* COQC'))$(TOTAL)
# What a build was writing when it was killed may be incomplete.
$(shell for mark in *.busy proofs/*.busy; do rm -f \"$$mark\" \"$${{mark%.busy}}\"; done)
endif

.PHONY: all check clean
.DELETE_ON_ERROR:

all: {objects}

check: all
\t{RAISE_STACK}; {checker} -silent -o -R . {root} {modules}

clean:
\trm -f *.vo *.vos *.vok .*.aux proofs/*.vo proofs/*.vos proofs/*.vok proofs/.*.aux *.cmxs plugin/*.cmxs audit/passed

%.vo: %.v
\t@echo '[$(eval BEGUN += x)$(words $(BEGUN))/$(TOTAL)]' COQC $<
\t@touch $@.busy; {RAISE_STACK}; {compiler} $(COQFLAGS) $(if $(filter proofs/%,$<),-noinit) -R . {root} $< && rm $@.busy

"
    );
    text += &(packaging::make_rules(jobs) + &jobs.shared_make_rules());
    for job in jobs.all.iter().filter(|job| !job.inputs.is_empty()) {
        let _ = writeln!(text, "{}.vo: {}", job.path, job.inputs.join(" "));
    }
    text
}
