//! Hostile input: below the limits nothing blows up, and past them the refusal is clear.

use crate::articles::{IFF, START};
use crate::files::{ARTICLE, Desk, article, gzip, sample, tar};
use crate::xml::file;

/// Runs `check` under a cap of 2 GB on its memory.
#[track_caller]
fn capped(content: impl AsRef<[u8]>, status: i32, message: &str) {
    let run = Desk::new().write("a", content).run_after("ulimit -v 2000000", "check a");
    assert!(run.status == Some(status) && run.stderr.contains(message), "{:?}: {}", run.status, run.stderr);
}

/// Builds a term from `p` by repeating `step` on key 4, abstracts and reduces it, and exports it.
fn tower(step: &str, count: usize) -> String {
    let start = article(&format!("{START} {IFF} 5 def pop 1 ref varTerm 4 def pop"));
    let end = "1 ref 4 ref absTerm 2 ref varTerm appTerm betaConv pop 4 ref assume 4 ref nil cons 4 ref thm";
    start + &article(&format!("{step} 4 def pop")).repeat(count) + &article(end)
}

#[test]
fn a_term_may_be_300_000_deep() {
    capped(tower("5 ref 2 ref varTerm appTerm 4 ref appTerm", 300_000), 0, "");
}

#[test]
fn a_term_may_double_200_times() {
    let doubling = tower("5 ref 4 ref appTerm 4 ref appTerm", 200);
    capped(doubling.replace("assume\n4\nref\nnil\ncons\n", "assume\nnil\n"), 1, "leaves out a hypothesis");
    capped(doubling, 0, "");
}

#[test]
fn a_key_may_be_huge_or_negative() {
    capped(article("nil 4000000000 def -7 def pop 4000000000 remove pop -7 remove pop"), 0, "");
}

#[test]
fn a_proof_may_be_300_000_deep() {
    let nested = |count: usize| {
        file(&format!("{}<prefl i=\"0\"/>{}", "<psym>".repeat(count), "</psym>".repeat(count)))
    };
    capped(nested(300_000), 0, "");
    capped(format!("<!-- not as exported -->{}", nested(300_000)), 0, "");
    Desk::new().write("a", nested(50)).refuses("check a --max-depth 50", &["--max-depth"]);
}

#[test]
fn a_chain_of_lemmas_may_be_long() {
    let lemma =
        |proof: String| format!("<proof><tylist i=\"0\"></tylist><tmlist i=\"0\"></tmlist>{proof}</proof>");
    let link = |n: u32| (format!("{n}.prf"), lemma(format!("<pfact n=\"{}\"/>", n + 1)).into_bytes());
    let ends = [("30000.prf", file("<prefl i=\"0\"/>")), ("facts.lst", "1\n30000".to_owned())];
    let files = (1..30_000).map(link).chain(ends.map(|(name, text)| (name.to_owned(), text.into_bytes())));
    capped(tar(&files.collect()), 0, "");
}

#[test]
fn decompression_bombs_are_refused() {
    let bomb = |text: &str| {
        zstd::encode_all(text.repeat((1 << 22) / text.len()).as_bytes(), 1).unwrap().repeat(4096)
    };
    capped(bomb("#                              \n"), 1, "--max-ratio");
    capped(bomb("nil\n"), 1, "--max-nodes");
    capped((0..6).fold(ARTICLE.as_bytes().to_vec(), |bytes, _| gzip(&bytes)), 1, "times over");
    let mut header = tar::Header::new_gnu();
    header.set_size(1 << 40);
    header.set_cksum();
    capped(header.as_bytes(), 1, "--max-file");
}

#[test]
fn each_limit_has_a_flag() {
    let desk = Desk::with(&sample());
    desk.write("a", gzip(ARTICLE.as_bytes()))
        .write("b", tar(&sample()))
        .write("c", format!("\"{}", "x".repeat(3 << 20)));
    for (input, flag, low) in [
        ("a", "--max-unpacked", "1K"),
        ("a", "--max-nodes", "20"),
        ("sample", "--max-nodes", "20"),
        ("sample", "--max-file", "100"),
        ("b", "--max-file", "100"),
    ] {
        desk.refuses(&format!("check {input} {flag} {low}"), &["over a limit", flag]);
        desk.output(&format!("check {input} {flag} 1T"));
    }
    desk.refuses("check c --max-file 1M", &["a line has more than"]);
}

#[test]
fn running_out_of_memory_is_an_error_like_any_other() {
    let bomb = zstd::encode_all("nil\n".repeat(1 << 20).as_bytes(), 1).unwrap().repeat(60);
    let run = Desk::new().write("a", bomb).run_after("ulimit -v 250000", "check a --max-nodes 1T");
    assert!(run.status == Some(1) && run.stderr.contains("more memory"), "{}", run.stderr);
}

#[test]
fn no_name_leads_out_of_its_folder() {
    let mut header = tar::Header::new_gnu();
    header.as_old_mut().name[..8].copy_from_slice(b"../1.prf");
    header.set_size(0);
    header.set_cksum();
    capped([header.as_bytes(), &[0; 1024][..]].concat(), 1, "leads out");
    let desk = Desk::with(&sample());
    std::fs::rename(desk.path("sample/1.prf"), desk.path("outside.prf")).unwrap();
    std::os::unix::fs::symlink("../outside.prf", desk.path("sample/1.prf")).unwrap();
    desk.refuses("check sample", &["leads out"]);
}

#[test]
fn a_name_cannot_drive_the_terminal_through_a_message() {
    let desk = Desk::new();
    desk.write("a", "\"\x1b[2J\n").refuses("check a", &["\\u{1b}[2J"]);
}
