//! Proof-recording XML.

use std::fs;
use std::io::Read;

use crate::articles::{counts, report};
use crate::files::{Desk, Files, sample, tar};
use crate::support::{exits, shared};

/// Its terms are 0 `p`, 1 `q`, 3 `~p`, 6 `λp. p`, 7 `(λp. p) q`, 9 `?p. p`, 10 `F` and 11 `λp. q`.
const TABLES: &str = r#"<proof><tylist i="3"><tyc n="bool"/><tya><tyc n="fun"/><tyi i="0"/><tyi i="0"/></tya>
<tya><tyc n="fun"/><tyi i="1"/><tyi i="0"/></tya></tylist><tmlist i="12"><tmv n="p" t="0"/><tmv n="q" t="0"/>
<tmc n="~"/><tma f="2" a="0"/><tmc n="T"/><tmc n="!" t="2"/><tml x="0" a="0"/><tma f="6" a="1"/><tmc n="?" t="2"/>
<tma f="8" a="6"/><tmc n="F"/><tml x="0" a="1"/></tmlist>"#;

pub fn file(proof: &str) -> String {
    format!("{}{proof}</proof>", TABLES.replace('\n', ""))
}

/// Expands `rule:term(premises)`; a bare number assumes that term.
fn xml(short: &str) -> String {
    let (mut text, mut open) = (String::new(), Vec::new());
    for word in short.replace('(', "( ").replace(')', " )").split_whitespace() {
        let (rule, term) =
            word.trim_end_matches('(').split_once(':').unwrap_or((word.trim_end_matches('('), ""));
        let attribute = if term.is_empty() { String::new() } else { format!(" i=\"{term}\"") };
        text += &match word {
            ")" => format!("</{}>", open.pop().unwrap()),
            _ if word.parse::<u32>().is_ok() => format!("<phyp i=\"{word}\"/>"),
            _ if word.ends_with('(') => {
                open.push(rule.to_owned());
                format!("<{rule}{attribute}>")
            }
            _ => format!("<{rule}{attribute}/>"),
        };
    }
    file(&text.replace("<pexists>", "<pexists e=\"9\" w=\"1\">"))
}

/// The sample theory with one replacement in one file.
fn edited(file: &str, from: &str, to: &str) -> Desk {
    let desk = Desk::with(&sample());
    let (name, text) =
        (format!("sample/{file}"), fs::read_to_string(desk.path("sample").join(file)).unwrap());
    assert!(text.contains(from), "{text}");
    desk.write(&name, text.replacen(from, to, 1));
    desk
}

#[test]
fn each_rule_concludes_what_the_format_says_in_both_parsers() {
    for (proof, statement) in [
        ("prefl:7", "q <=> q"),
        ("pcomb(prefl:6 prefl:1)", "q <=> q"),
        ("pabs:0(prefl:1)", "(\\p. q) = (\\p. q)"),
        ("peqmp(prefl:1 7)", "q |- q"),
        ("pimpas(pdisch:0(1) pdisch:1(0))", "p, q |- q <=> p"),
        ("psym(pimpas(pdisch:0(1) pdisch:1(0)))", "p, q |- p <=> q"),
        ("ptrans(pimpas(pdisch:0(1) pdisch:1(0)) prefl:0)", "p, q |- q <=> p"),
        ("pinst(3 tmi:0 tmi:1)", "~q |- ~q"),
        ("pspec:1(pgen:0(pdisch:0(0)))", "q ==> q"),
        ("pexists(1)", "q |- ?p. p"),
        ("pchoose:1(9 pconjunct2(pconj(1 0)))", "p, ?p. p |- p"),
        ("pdisj1:1(0)", "p |- p \\/ q"),
        ("pdisj2:1(0)", "p |- q \\/ p"),
        ("pnote(3)", "~p |- p ==> F"),
        ("pnoti(pnote(3))", "~p |- ~p"),
        ("pcontr:0(10)", "F |- p"),
    ] {
        for prefix in ["", "<!-- not as exported -->"] {
            let listed = Desk::new().write("A.prf", format!("{prefix}{}", xml(proof))).output("list A.prf");
            assert_eq!(listed.replace(['(', ')'], ""), format!("A : {statement}\n").replace(['(', ')'], ""));
        }
    }
}

#[test]
fn wrong_files_are_refused_with_the_reason() {
    for (proof, reason) in [
        ("peqmp(prefl:0 1)", "peqmp: the premise is not the left side"),
        ("pgen:0(0)", "pgen: the variable is free in a hypothesis"),
        ("pabs:4(prefl:0)", "pabs: the term is not a variable"),
        ("pchoose:1(9 1)", "pchoose: the variable is free in a conclusion"),
        ("pinst(0 tmi:0 tmi:6)", "pinst: the types do not match"),
        ("pinstt(0 tyi:0 tyi:1)", "not a type variable"),
        ("pinst(0 tmi:0)", "without its replacement"),
        ("pinst(tmi:0 tmi:1 0)", "expected a proof element, but found <tmi>"),
        ("psym(0 0)", "has 2 premises, but takes 1"),
        ("prefl:12", "refers to term 12"),
        ("prefl:x", "not an index"),
        ("prefl", "lacks the attribute `i`"),
        ("prefl:0 tmi:1", "not the one that was proved"),
        ("prefl:0 prefl:0", "expected </proof>"),
        ("pmp(0 0)", "<pmp> is a HOL4 element"),
        ("", "expected a proof element"),
    ] {
        Desk::new().write("A.prf", xml(proof)).refuses("check A.prf", &[reason, "A.prf"]);
    }
    let indented = xml("psym(peqmp(prefl:0 1))").replace("<p", "\n <p");
    Desk::new().write("A.prf", indented).refuses("check A.prf", &["A.prf:4:2"]);
}

#[test]
fn a_theory_exports_its_names_but_not_its_axioms() {
    let desk = Desk::with(&sample());
    let whole = report(&desk, "sample");
    assert_eq!((counts(&whole), &whole["inferences"]), ([6, 1, 0], &24.into()));
    assert_eq!(whole["types"], serde_json::json!(["copy"]));
    assert_eq!(desk.output("list sample/MK_DEST.prf"), "MK_DEST : mk (dest a) = a\n");
    desk.write("sample/TWIN.prf", fs::read(desk.path("sample/ID_THM.prf")).unwrap());
    assert_eq!(counts(&report(desk.write("sample/facts.lst", "ID_THM\nTWIN\nID_THM\n2"), "sample"))[0], 2);
}

#[test]
fn damage_to_a_theory_is_named() {
    let definition = "DEF__lessthan_id_greaterthan_";
    for (file, from, to, reason) in [
        ("ID_THM.prf", "n=\"1\"", "n=\"9\"", "the fact 9 is missing"),
        ("ID_THM.prf", "n=\"1\"", "n=\"../sample/1\"", "is missing"),
        ("ID_THM.prf", "n=\"1\"", "s=\"..\" n=\"1\"", "of the theory .. is missing"),
        ("1.prf", definition, "ID_THM", "ID_THM → 1 → ID_THM"),
        ("1.prf", "</pcomb></proof>", "", "cut short"),
        ("1.prf", "</pcomb>", "</psym>", "malformed XML"),
        ("1.prf", "<tylist i=\"1\">", "<tylist i=\"4000000000\">", "announces 4000000000 entries"),
        ("1.prf", "<proof>", "<!DOCTYPE proof [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><proof>", "entity"),
        ("2.prf", "/\\", "unknown", "no file defines it"),
        ("facts.lst", "\n2\n", "\n", "cut short"),
        ("facts.lst", "ID_THM", "GONE", "the fact GONE is missing"),
    ] {
        edited(file, from, to).refuses("check sample", &[reason, file]);
    }
    let desk = Desk::with(&sample());
    desk.write("sample/3.prf", xml("peqmp(prefl:0 1)")).refuses("check sample", &["peqmp", "3.prf"]);
    fs::remove_file(desk.path("sample/facts.lst")).unwrap();
    desk.refuses("check sample", &["no facts.lst"]);
}

#[test]
fn a_definition_cannot_be_circular_nor_change_a_connective() {
    let circular = file(r#"<pdef s="t" n="T" i="4"/>"#).replace("<tmc n=\"~\"/>", "<tmv n=\"f\" t=\"1\"/>");
    Desk::new().write("DEF_T.prf", circular).refuses("check DEF_T.prf", &["depends on itself"]);
    let table =
        r#"<proof><tylist i="2"><tyc n="bool"/><tyc n="ind"/></tylist><tmlist i="2"><tmv n="p" t="0"/>"#;
    let desk = Desk::new();
    desk.write(
        "DEF_F.prf",
        format!(r#"{table}<tmc n="c" t="0"/></tmlist><pdef s="t" n="F" i="1"/></proof>"#),
    );
    desk.write(
        "A.prf",
        format!(r#"{table}<tmc n="F"/></tmlist><pcontr i="0"><phyp i="1"/></pcontr></proof>"#),
    );
    desk.refuses("check A.prf", &["pcontr: the formula is not falsity"]);
}

#[test]
fn theories_use_each_other_in_one_input_or_in_several() {
    let mut files: Files = sample();
    files.push(("a/facts.lst".to_owned(), b"USE\n0\n".to_vec()));
    files.push(("a/USE.prf".to_owned(), file(r#"<psym><pfact s="sample" n="AND_SYM"/></psym>"#).into()));
    let desk = Desk::with(&files);
    desk.write("both.tar", tar(&files));
    for inputs in [".", "both.tar", "sample a"] {
        let listed = desk.output(&format!("list {inputs}"));
        assert!(listed.ends_with("USE : q /\\ p <=> p /\\ q\n"), "{listed}");
    }
    desk.refuses("check a", &["of the theory sample is missing"]);
    desk.write("sample/3.prf", file(r#"<pfact s="a" n="USE"/>"#)).refuses("check .", &["in a cycle"]);
}

#[test]
fn a_named_fact_shows_its_hypotheses() {
    let run = exits(0, &mut Desk::new().write("A.prf", xml("10 tmi:10")).command("list A.prf"));
    assert_eq!(run.stdout, "A : F |- F\n");
    assert!(run.stderr.contains("only under hypotheses"));
}

#[test]
fn the_archives_of_the_corpus_check() {
    for (name, theorems, inferences) in
        [("arith-basic", 445, 286_448), ("arith-extended", 445, 96_708), ("core-extended", 2556, 3_507_256)]
    {
        let Some(path) = shared(&format!("proofrecording/{name}.tar.xz")) else { return };
        let report = report(Desk::new().write("a", fs::read(path).unwrap()), "a");
        assert_eq!((counts(&report), &report["inferences"]), ([theorems, 3, 0], &inferences.into()));
    }
}

#[test]
fn one_wrong_step_in_a_real_proof_is_caught() {
    let Some(path) = shared("proofrecording/arith-extended.tar.xz") else { return };
    let mut archive = Vec::new();
    liblzma::read::XzDecoder::new(fs::File::open(path).unwrap()).read_to_end(&mut archive).unwrap();
    // Names of equal length keep the archive whole. The element is one without a child of its kind.
    for (rule, other) in [("pconjunct1", "pconjunct2"), ("pdisj1", "pdisj2"), ("peqmp", "pcomb")] {
        let end = memchr::memmem::find(&archive, format!("</{rule}>").as_bytes()).unwrap();
        let start = memchr::memmem::rfind(&archive[..end], format!("<{rule}").as_bytes()).unwrap();
        let mut corrupted = archive.clone();
        for at in [start + 1, end + 2] {
            corrupted[at..][..other.len()].copy_from_slice(other.as_bytes());
        }
        let message = exits(1, &mut Desk::new().write("a", corrupted).command("check a")).stderr;
        assert!(message.starts_with("error: p") && message.contains(".prf"), "{message}");
    }
}
