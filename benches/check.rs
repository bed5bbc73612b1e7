//! The speed and memory of `holport check`, against programs that every machine has.
//!
//! `cargo bench --bench check`. The two real inputs come from the corpus that `HOLPORT_SHARED` locates.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use support::{Scorecard, compare};

fn check(input: &Path) -> Command {
    let mut command = project::holport();
    command.arg("check").arg(input);
    command
}

fn against(card: &mut Scorecard, input: &Path, yardstick: &str, rounds: usize, [ratio, memory]: [f64; 2]) {
    println!("check {}, against {yardstick}", input.file_name().unwrap_or_default().display());
    let words: Vec<&str> = yardstick.split(' ').collect();
    let [ours, theirs] =
        compare(rounds, [&mut check(input), Command::new(words[0]).args(&words[1..]).arg(input)]);
    card.show("seconds", ours.wall);
    card.show("seconds of the yardstick", theirs.wall);
    card.at_most("ratio of times", ours.wall / theirs.wall, ratio);
    card.show("ratio of processor times", ours.cpu / theirs.cpu);
    card.at_most("memory, MB", ours.memory, memory);
}

/// An article with `count` theorems, each about a variable of its own, so that none shares its terms.
fn synthetic_article(folder: &Path, count: usize) -> std::io::Result<PathBuf> {
    let path = folder.join(format!("{count}.art"));
    let mut file = BufWriter::new(File::create(&path)?);
    let mut write = |words: &str| words.split_whitespace().try_for_each(|word| writeln!(file, "{word}"));
    write(
        r#"6 version "bool" typeOp nil opType 0 def pop "p" 0 ref var 1 def pop
           "f" "->" typeOp 0 ref 0 ref nil cons cons opType var varTerm 2 def pop
           1 ref 2 ref 2 ref 2 ref 1 ref varTerm appTerm appTerm appTerm absTerm 1 ref varTerm appTerm betaConv
           3 def pop"#,
    )?;
    for number in 0..count {
        write(&format!(r#""x{number}" 0 ref var varTerm 4 def pop"#))?;
        for _ in 0..20 {
            write(
                "nil 1 ref 2 ref 4 ref appTerm 4 def nil cons cons nil cons nil cons cons 3 ref subst 5 def",
            )?;
            write("5 ref sym trans pop")?;
        }
        write("4 ref assume 4 ref nil cons 4 ref thm")?;
    }
    file.flush()?;
    Ok(path)
}

fn main() -> std::io::Result<ExitCode> {
    let (mut card, folder) = (Scorecard::default(), tempfile::tempdir()?);
    if let Some(packed) = project::shared("opentheory/base-1.221.art.xz") {
        let base = folder.path().join("base.art");
        std::io::copy(&mut liblzma::read::XzDecoder::new(File::open(packed)?), &mut File::create(&base)?)?;
        against(&mut card, &base, "gzip -6 -c", 11, [0.5, 100.0]);
    }
    if let Some(core) = project::shared("proofrecording/core-extended.tar.xz") {
        against(&mut card, &core, "xz -t -T1", 3, [4.0, 1000.0]);
    }
    println!("check of ten times the input");
    let (small, large) = (synthetic_article(folder.path(), 1000)?, synthetic_article(folder.path(), 10_000)?);
    let [small, large] = compare(5, [&mut check(&small), &mut check(&large)]);
    card.at_most("ratio of processor times", large.cpu / small.cpu, 12.0);
    card.at_most("ratio of memory", large.memory / small.memory, 12.0);
    Ok(card.exit_code())
}
