//! A small library of packages, which the tests write themselves.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{Run, exits, holport};

pub const BOOL: &str = "\"bool\" typeOp nil opType";

/// A constant of type `bool`.
pub fn constant(name: &str) -> String {
    format!("\"{name}\" const {BOOL} constTerm")
}

pub fn lines(words: &str) -> String {
    format!("6 version {words}").split_whitespace().map(|word| format!("{word}\n")).collect()
}

/// Defines `name` as `t = t` for the identity `t` on `ty`, and proves it.
pub fn defining(name: &str, ty: &str) -> String {
    lines(&format!(
        "\"{ty}\" typeOp nil opType 0 def pop \"x\" 0 ref var 1 def 1 remove varTerm absTerm 2 def refl 3 def pop
         \"->\" typeOp 4 def 0 ref 0 remove nil cons cons opType 5 def pop
         \"{name}\" \"=\" const 4 ref 5 ref 4 remove 5 remove {BOOL} nil cons cons opType nil cons cons opType constTerm
         2 ref appTerm 2 remove appTerm defineConst sym 3 remove eqMp 6 def pop 7 def pop
         6 remove nil 7 remove {BOOL} constTerm thm"
    ))
}

/// Assumes the constant, and proves `name <=> name` from that assumption.
pub fn using(name: &str) -> String {
    let c = constant(name);
    let equal = format!(
        "\"=\" const \"->\" typeOp {BOOL} \"->\" typeOp {BOOL} {BOOL} nil cons cons opType nil cons cons opType constTerm"
    );
    lines(&format!("nil {c} axiom nil {c} axiom deductAntisym nil {equal} {c} appTerm {c} appTerm thm"))
}

pub struct Library(pub TempDir);

impl Library {
    /// `truth` proves `Logic.t`; `user` requires it; `param` assumes `Param.p`.
    pub fn new() -> Library {
        let library = Library(tempfile::Builder::new().prefix("a librairie é").tempdir().unwrap());
        library.leaf("truth", "", &defining("Logic.t", "bool"));
        library.leaf("user", "requires: truth\nshow: \"Logic\" as \"L\"", &using("Logic.t"));
        library.leaf("param", "", &using("Param.p"));
        library
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn write(&self, file: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    pub fn package(&self, name: &str, rest: &str) -> PathBuf {
        self.write(&format!("{name}/{name}.thy"), format!("name: {name}\nversion: 1.0\n{rest}\n"))
    }

    pub fn leaf(&self, name: &str, information: &str, article: &str) -> PathBuf {
        self.write(&format!("{name}/{name}.art"), article);
        self.package(name, &format!("{information}\nmain {{\n  article: \"{name}.art\"\n}}"))
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = holport();
        command.current_dir(self.0.path()).args(arguments.split(' '));
        command
    }

    pub fn run(&self, status: i32, arguments: &str) -> Run {
        exits(status, &mut self.command(arguments))
    }

    pub fn json(&self, inputs: &str) -> Value {
        serde_json::from_str(&self.run(0, &format!("check --json {inputs}")).stdout).unwrap()
    }

    /// Both ways of reading packages must fail, with each of `parts` in the message, in order.
    pub fn refuses(&self, status: i32, input: &str, parts: &[&str]) {
        for subcommand in ["check", "list"] {
            let stderr = self.run(status, &format!("{subcommand} {input}")).stderr;
            parts.iter().fold(&*stderr, |rest, part| {
                rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in\n{stderr}")).1
            });
        }
    }

    /// Packs a package, and gives the tarball's checksum.
    pub fn pack(&self, name: &str, tarball: &str) -> String {
        let mut archive = tar::Builder::new(flate2::write::GzEncoder::new(Vec::new(), Default::default()));
        archive.append_dir_all(format!("{name}-1.0"), self.path(name)).unwrap();
        let bytes = archive.into_inner().unwrap().finish().unwrap();
        self.write(tarball, &bytes);
        sha1_smol::Sha1::from(bytes).digest().to_string()
    }
}

pub fn statements<'a>(report: &'a Value, key: &str) -> Vec<&'a str> {
    report[key].as_array().unwrap().iter().map(|entry| entry["statement"].as_str().unwrap()).collect()
}
