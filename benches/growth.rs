//! Measures how time and memory grow with a problem's size, on families that are easy but long.
//!
//! `cargo bench --bench growth [-- SIZE]` compares each at SIZE, by default 10,000, and at ten times that.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::process::{ExitCode, Stdio};

use project::holport;
use project::problems::dimacs;
use support::{Scorecard, arguments, compare};

fn each(size: usize, line: impl Fn(usize) -> String) -> String {
    (0..size).map(line).collect()
}

fn cycle(size: usize, preamble: &str, sort: &str, [link, last]: [&str; 2]) -> String {
    let declarations = each(size + 1, |it| format!("(declare-const c{it} {sort})\n"));
    let links = each(size, |it| format!("(assert ({link} c{it} c{}))\n", it + 1));
    format!("{preamble}{declarations}{links}(assert ({last} c{size} c0))(check-sat)")
}

fn nest(depth: usize) -> String {
    format!("{}c{}", "(g ".repeat(depth), ")".repeat(depth))
}

fn orbit(size: usize, preamble: &str, sort: &str, period: usize) -> String {
    let declarations = format!("{preamble}(declare-fun g ({sort}) {sort})(declare-const c {sort})");
    format!("{declarations}(assert (= {} c))(assert (distinct {} c))(check-sat)", nest(period), nest(size))
}

/// A name, the command after which the problem is given, and the problem of each size.
type Family = (&'static str, &'static str, fn(usize) -> String);

const SORT: &str = "(declare-sort S 0)";
const FAMILIES: [Family; 7] = [
    ("a chain of equations", "prove", |size| cycle(size, SORT, "S", ["=", "distinct"])),
    ("that chain, imported", "import --to coq -o out", |size| cycle(size, SORT, "S", ["=", "distinct"])),
    ("a chain of reals", "prove", |size| cycle(size, "", "Real", ["<", "<"])),
    ("a nest of an integer function", "prove -o kept", |size| orbit(size, "", "Int", 7)),
    ("a nest, imported", "import --to coq -o out", |size| orbit(size, SORT, "S", 1)),
    ("many questions", "prove", |size| {
        format!("(declare-const c Int){}", each(size, |it| format!("(assert (< c (- {it})))(check-sat)\n")))
    }),
    ("a model's theorem", "prove -o kept", |size| {
        dimacs(&Vec::from_iter((1..size as i32).map(|it| vec![it, -it - 1]).chain([vec![-1]])))
    }),
];

fn main() -> ExitCode {
    let size = arguments().first().map_or(10_000, |size| size.parse().expect("a size"));
    let mut card = Scorecard::default();
    for (name, line, problem) in FAMILIES {
        let folder = tempfile::tempdir().unwrap();
        let [mut small, mut large] = [size, 10 * size].map(|size| {
            std::fs::write(folder.path().join(format!("size{size}")), problem(size)).unwrap();
            let mut command = holport();
            command
                .args(line.split(' '))
                .arg(format!("size{size}"))
                .current_dir(&folder)
                .stderr(Stdio::null());
            command
        });
        let [small, large] = compare(3, [&mut small, &mut large]);
        println!("{name}: {:.2} CPU seconds and {:.0} MB at the larger size", large.cpu, large.memory);
        card.at_most("times the time", large.cpu / small.cpu, 20.0);
        card.at_most("times the memory", large.memory / small.memory, 15.0);
    }
    card.exit_code()
}
