//! No kernel sees a misreading, so the SMT-LIB reader is tried on the grammar's odd corners, and against z3.

use crate::prove_sat::{answer, prove};
use crate::prove_smt::{by_z3, seeds};
use crate::support::problems::Random;

#[test]
fn odd_corners_mean_what_the_standard_says() {
    for (script, expected) in [
        ("(declare-const |7| Int) (assert (distinct |7| 7))", "sat"),
        ("(declare-const |0.5| Real) (assert (< 0.5 |0.5|))", "sat"),
        ("(declare-const |-3| Int) (assert (> |-3| 0))", "sat"),
        ("(assert (let ((|2| 5)) (= (+ 2 |2|) 7)))", "sat"),
        ("(declare-fun |let| (Int) Int) (assert (distinct (|let| 1) (|let| (- 2 1))))", "unsat"),
        ("(declare-const k Int) (assert (distinct k |k|))", "unsat"),
        (
            "(declare-const |a;b| Bool) (set-info :source \"|\"\";\") (assert |a;b|) (assert (not |a;b|))",
            "unsat",
        ),
        ("(declare-const k Int) (define-fun d () Int k) (assert (let ((k 4)) (distinct d k)))", "sat"),
        ("(declare-const k Int) (define-fun d ((k Int)) Int k) (assert (distinct (d 4) 4))", "unsat"),
        (
            "(define-fun scale ((c Int) (k Int)) Int (* c k)) (declare-const k Int) (assert (= (scale 4 k) 6))",
            "unsat",
        ),
        (
            "(declare-const q Bool) (assert (or (! q :named m) (! (not q) :named n))) (assert (= m n))",
            "unsat",
        ),
        (
            "(push 1) (declare-const k Int) (assert (> k 0)) (pop 1) (declare-const k Bool) (assert (not k))",
            "sat",
        ),
        ("(declare-const k Int) (declare-const k Bool) (assert (and (as k Bool) (> (as k Int) 0)))", "sat"),
        ("(declare-const k Int) (assert ((_ divisible 6) k)) (assert (= (mod k 3) 1))", "unsat"),
        ("(assert (and (= (div 4 0) 9) (= (mod 4 0) (- 1)) (= (/ 1.0 0.0) 2.0)))", "sat"),
        ("(declare-const k Int) (assert (and (= k 4) (distinct (div k 0) (div 4 0))))", "unsat"),
    ] {
        assert_eq!(answer(&format!("{script} (check-sat)"), &[]), expected, "{script}");
    }
}

#[test]
fn what_can_be_read_in_two_ways_is_refused_with_its_line() {
    for script in [
        "(assert (! (> k 0) :named k))",
        "(assert (! (> k 0) :named m)) (assert (! (> k 1) :named m))",
        "(define-fun d ((j Int)) Bool (! (> j 0) :named m))",
        "(declare-const k Int)",
        "(declare-const k Bool) (assert (= k k))",
        "(declare-const 5 Int)",
        "(assert (let ((j 1) (j 2)) (= j k)))",
        "(define-fun d ((j Int) (j Int)) Int j)",
        "(assert (let ((j 1)) (> j 0))) (assert (> j 0))",
        "(define-fun d () Int d)",
    ] {
        let refusal = prove(1, &format!("(declare-const k Int)\n{script}\n(check-sat)"), None, &[]);
        assert!(
            refusal.stdout.is_empty() && refusal.stderr.contains("problem:2"),
            "{script}: {}",
            refusal.stderr
        );
    }
}

#[test]
fn a_status_that_the_answer_contradicts_is_a_warning() {
    let run = prove(0, "(set-info :status unsat) (declare-const q Bool) (assert q) (check-sat)", None, &[]);
    assert!(run.stdout.starts_with("sat") && run.stderr.contains(":status"), "{}", run.stderr);
}

#[test]
fn a_solver_reads_a_model_back() {
    let declarations =
        "(declare-const |assert| Int) (declare-const |2 b| Real) (declare-fun |as| (Int Bool) Int)";
    let assertion =
        "(assert (and (< |assert| (- 3)) (= (* 3 |2 b|) (- 1)) (< (|as| 0 true) (|as| |assert| false))))";
    let printed = prove(0, &format!("{declarations}{assertion}(check-sat)"), None, &[]).stdout;
    let model = printed.strip_prefix("sat\n(").and_then(|it| it.strip_suffix(")\n")).unwrap();
    let denial =
        format!("{model}{}(check-sat)", assertion.replace("(and", "(not (and").replace("))))", ")))))"));
    assert_eq!(answer(&denial, &[]), "unsat");
    let sorted = "(declare-sort Box 1) (declare-const b (Box Real)) (assert (= b b)) (check-sat)";
    assert!(prove(0, sorted, None, &[]).stdout.contains("(define-fun b () (Box Real) "));
}

/// Names that look like other tokens. The first two are also written without their bars.
const NAMES: [&str; 12] =
    ["|x|", "|y|", "|0|", "|1|", "|2|", "|1.0|", "|a b|", "|;|", "|)|", "|:named|", "|\"|", "|#b1|"];

#[derive(Clone)]
struct Entry {
    name: &'static str,
    parameters: Vec<&'static str>,
    sort: &'static str,
}

/// Writes well-sorted scripts in which the same few names are declared, defined, shadowed and given up.
struct Scripts {
    random: Random,
    globals: Vec<Entry>,
    locals: Vec<Entry>,
}

impl Scripts {
    fn spelt(&mut self, name: &'static str) -> &'static str {
        if NAMES[..2].contains(&name) && self.random.below(2) == 0 { name.trim_matches('|') } else { name }
    }

    fn sort(&mut self) -> &'static str {
        self.random.pick(&["Int", "Int", "Bool"])
    }

    fn fresh_name(&mut self) -> Option<&'static str> {
        Some(self.random.pick(&NAMES)).filter(|&name| self.globals.iter().all(|entry| entry.name != name))
    }

    fn new_locals(&mut self) -> Vec<Entry> {
        let (first, count) = (self.random.below(NAMES.len() - 1), 1 + self.random.below(2));
        NAMES[first..first + count]
            .iter()
            .map(|&name| Entry { name, parameters: Vec::new(), sort: self.sort() })
            .collect()
    }

    fn under(&mut self, locals: &[Entry], sort: &str, depth: usize) -> String {
        self.locals.extend_from_slice(locals);
        let body = self.term(sort, depth);
        self.locals.truncate(self.locals.len() - locals.len());
        body
    }

    fn use_of_a_name(&mut self, sort: &str, depth: usize) -> Option<String> {
        let latest =
            |name: &&str| self.globals.iter().chain(&self.locals).rfind(|entry| entry.name == *name).cloned();
        let fits = |entry: &Entry| entry.sort == sort && (depth > 0 || entry.parameters.is_empty());
        let entries = Vec::from_iter(NAMES.iter().filter_map(latest).filter(fits));
        let entry = entries.get(self.random.below(entries.len() + 1))?;
        let arguments =
            String::from_iter(entry.parameters.iter().map(|sort| format!(" {}", self.term(sort, depth - 1))));
        let name = self.spelt(entry.name);
        Some(if arguments.is_empty() { name.to_owned() } else { format!("({name}{arguments})") })
    }

    fn term(&mut self, sort: &str, depth: usize) -> String {
        match (self.random.below(5), depth) {
            (0, _) | (_, 0) => self.use_of_a_name(sort, depth).unwrap_or_else(|| {
                self.random
                    .pick(if sort == "Int" { &["0", "1", "2"][..] } else { &["true", "false"] })
                    .to_owned()
            }),
            (1, _) => {
                let locals = self.new_locals();
                let binding = |entry: &Entry| {
                    format!("({} {})", self.spelt(entry.name), self.term(entry.sort, depth - 1))
                };
                let bindings = String::from_iter(locals.iter().map(binding));
                format!("(let ({bindings}) ; |\"(\n {})", self.under(&locals, sort, depth - 1))
            }
            _ => {
                let shapes: &[&str] = match sort {
                    "Int" => &["+ Int Int", "- Int Int Int", "- Int", "ite Bool Int Int"],
                    _ => &[
                        "= Int Int",
                        "< Int Int",
                        "<= Int Int Int",
                        "distinct Int Int Int",
                        "=> Bool Bool Bool",
                        "xor Bool Bool",
                    ],
                };
                let mut words = self.random.pick(shapes).split(' ');
                let operator = words.next().unwrap();
                format!(
                    "({operator}{})",
                    String::from_iter(words.map(|sort| format!(" {}", self.term(sort, depth - 1))))
                )
            }
        }
    }

    fn command(&mut self) -> String {
        let (sort, Some(name)) = (self.sort(), self.fresh_name()) else { return String::new() };
        let (written, mut entry) = (self.spelt(name), Entry { name, parameters: Vec::new(), sort });
        let text = match self.random.below(4) {
            0 | 1 => format!("(declare-const {written} {sort})"),
            2 => {
                let locals = if self.random.below(3) == 0 { Vec::new() } else { self.new_locals() };
                entry.parameters = locals.iter().map(|local| local.sort).collect();
                let parameters = String::from_iter(
                    locals.iter().map(|it| format!("({} {})", self.spelt(it.name), it.sort)),
                );
                format!("(define-fun {written} ({parameters}) {sort} {})", self.under(&locals, sort, 2))
            }
            _ => format!(
                "(assert (or true (= (! {} :named {written}) {})))",
                self.term(sort, 2),
                self.term(sort, 1)
            ),
        };
        self.globals.push(entry);
        text + "\n"
    }

    fn level(&mut self, depth: usize) -> String {
        let before = self.globals.len();
        let mut text = String::from_iter((0..5).map(|_| self.command()));
        text += &format!("(assert {})\n(check-sat)\n", self.term("Bool", 3));
        text.extend((0..depth.min(1) * 3).map(|_| self.level(depth - 1)));
        self.globals.truncate(before);
        format!("(push 1)\n{text}(pop 1)\n")
    }
}

#[test]
fn scripts_of_quoted_shadowed_and_named_symbols_are_read_as_z3_reads_them() {
    let mut all = String::new();
    for seed in 0..4 * seeds() {
        let script = Scripts { random: Random(seed), globals: Vec::new(), locals: Vec::new() }.level(2);
        let Some(theirs) = by_z3(&script) else { return };
        let ours = prove(0, &script, None, &[]).stdout;
        let answers = Vec::from_iter(ours.lines().filter(|line| line.ends_with("sat"))).join("\n");
        assert_eq!(answers, theirs, "seed {seed}:\n{script}");
        all += &format!("\n{theirs}");
    }
    assert!(all.matches("unsat").count() > 50 && all.matches("\nsat").count() > 50);
}
