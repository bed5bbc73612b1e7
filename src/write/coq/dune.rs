//! The jobs of a Coq library for dune.
//!
//! They are plain rules, since no version of dune's own language for Coq is known to both its old and its new releases.
//! They work in a folder with the library's name, so that what `make` has left beside the sources is not in their way.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::jobs::{FLAGS, Jobs, environment_for_shell};
use super::{audit, packaging};

/// The rules of each folder, which must be that of their targets.
struct Rules<'a> {
    root: &'a str,
    folders: BTreeMap<String, String>,
}

impl Rules<'_> {
    /// `action` gets the way from the target's folder to the library's, and its name.
    fn add(&mut self, target: &str, inputs: &[String], action: impl Fn(&str, &str) -> String) {
        let (folder, name, up) = match target.split_once('/') {
            Some((folder, name)) => (format!("{}/{folder}", self.root), name, "../"),
            None => (self.root.to_owned(), target, ""),
        };
        let inputs: String = inputs.iter().map(|it| format!(" {up}{it}")).collect();
        let rules = self.folders.entry(folder).or_default();
        let _ = write!(rules, "\n (rule (target {name}) (deps{inputs})\n  (action {}))", action(up, name));
    }

    fn copy(&mut self, path: &str) {
        self.add(path, &[], |up, name| format!("(copy {up}../{path} {name})"));
    }

    fn run(&mut self, target: &str, inputs: &[String], command: &str) {
        self.add(target, inputs, |up, _| format!("(chdir ./{up} (run {command}))"));
    }
}

pub(super) fn files(jobs: &Jobs) -> [(String, String); 3] {
    let (root, mut rules) = (jobs.root, Rules { root: jobs.root, folders: BTreeMap::new() });
    let scripts = if jobs.bases.is_empty() { &["dune.sh"][..] } else { &["dune.sh", "bases.sh", "bases"] };
    scripts.iter().chain(jobs.extras).for_each(|it| rules.copy(it));
    let with_scripts = |inputs: &[String]| {
        Vec::from_iter(scripts.iter().map(|&it| it.to_owned()).chain(inputs.iter().cloned()))
    };
    if let Some(plugin) = jobs.plugin {
        plugin.inputs().iter().for_each(|it| rules.copy(it));
        rules.run(&plugin.object(), &plugin.inputs(), &plugin.command());
    }
    if !jobs.examined.is_empty() {
        audit::INPUTS.iter().for_each(|it| rules.copy(it));
        rules.run(
            audit::STAMP,
            &with_scripts(&[&audit::INPUTS.map(str::to_owned)[..], &jobs.examined].concat()),
            &format!("sh dune.sh {root} audit"),
        );
    }
    for job in &jobs.all {
        let (source, mut inputs) = (format!("{}.v", job.path), with_scripts(&job.inputs));
        inputs.push(source.clone());
        inputs
            .iter()
            .filter(|it| it.ends_with(".v") || it.ends_with(".lemmas"))
            .for_each(|it| rules.copy(it));
        inputs.extend(
            (job.path == crate::write::backend::EVERYTHING && !jobs.examined.is_empty())
                .then(|| audit::STAMP.to_owned()),
        );
        rules.run(&format!("{}.vo", job.path), &inputs, &format!("sh dune.sh {root} {source}"));
    }
    let mut text = "; Written by holport. The same jobs as the Makefile.\n".to_owned();
    rules.folders.iter().for_each(|(folder, rules)| _ = write!(text, "\n(subdir {folder}{rules})\n"));
    let _ = write!(text, "\n(install (package {}) (section lib_root) (files", packaging::package_name(root));
    for file in packaging::installed(jobs) {
        let _ = write!(text, "\n ({root}/{file} as coq/user-contrib/{root}/{file})");
    }
    if let Some(plugin) = jobs.plugin.filter(|it| it.is_installed) {
        let (object, package) = (plugin.object(), plugin.package);
        let _ = write!(
            text,
            "\n ({root}/{} as {package}/META)\n ({root}/{object} as {package}/{object})",
            plugin.description()
        );
    }
    let script = include_str!("../../../theories/coq/build/dune.sh")
        .replace("@FLAGS@", FLAGS)
        .replace("@ENVIRONMENT@", &environment_for_shell());
    [("dune", text + "))\n"), ("dune-project", "(lang dune 2.7)\n".to_owned()), ("dune.sh", script)]
        .map(|(name, text)| (name.to_owned(), text))
}
