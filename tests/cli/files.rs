//! Files as people have them, and what the tests of the readers share.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::support::{Run, exits, holport, repo, run};

pub const ARTICLE: &str = include_str!("../fixtures/article/every-command.art");

/// Paths and contents.
pub type Files = Vec<(String, Vec<u8>)>;

/// A folder in which commands run.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Desk {
        Desk(tempfile::Builder::new().prefix("un bureau à moi").tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Desk {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn with(files: &Files) -> Desk {
        let desk = Desk::new();
        files.iter().for_each(|(name, content)| _ = desk.write(name, content));
        desk
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = holport();
        command.current_dir(self.0.path()).args(arguments.split(' '));
        command
    }

    /// Runs holport after a line of shell, such as a `ulimit`.
    pub fn run_after(&self, setup: &str, arguments: &str) -> Run {
        let mut command = Command::new("sh");
        command.arg("-c").arg(format!("{setup}; exec \"$0\" {arguments}")).arg(holport().get_program());
        run(command.current_dir(self.0.path()))
    }

    pub fn output(&self, arguments: &str) -> String {
        exits(0, &mut self.command(arguments)).stdout
    }

    /// The command must find its input wrong, and say each of `parts`.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, parts: &[&str]) {
        let message = exits(1, &mut self.command(arguments)).stderr;
        assert!(parts.iter().all(|part| message.contains(part)), "expected {parts:?} in:\n{message}");
    }
}

/// An article with these words, one a line.
pub fn article(words: &str) -> String {
    words.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

/// The sample theory, as `sample/…`.
pub fn sample() -> Files {
    let entries = fs::read_dir(repo("tests/fixtures/xml/sample")).unwrap().map(Result::unwrap);
    entries
        .map(|entry| (format!("sample/{}", entry.file_name().display()), fs::read(entry.path()).unwrap()))
        .collect()
}

pub fn tar(files: &Files) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, content) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        archive.append_data(&mut header, name, &content[..]).unwrap();
    }
    archive.into_inner().unwrap()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn compressed(bytes: &[u8]) -> [Vec<u8>; 3] {
    [gzip(bytes), liblzma::encode_all(bytes, 1).unwrap(), zstd::encode_all(bytes, 1).unwrap()]
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// Ways to save a text that must not change its meaning.
const SAVINGS: [fn(&str) -> Vec<u8>; 9] = [
    |text| text.replace('\n', "\r\n").into(),
    |text| text.replace('\n', "\r").into(),
    |text| text.replace('\n', " \t\n\n  ").into(),
    |text| text.trim_end().into(),
    |text| format!("\n\n{text}").into(),
    |text| format!("\u{feff}{text}").into(),
    |text| utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
    |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
    |text| utf16(text, u16::to_le_bytes),
];

#[test]
fn an_article_may_be_saved_in_any_way() {
    let (desk, text) = (Desk::new(), ARTICLE.replace("\"p\"", "\"π\""));
    let clean = desk.write("a", &text).output("list a");
    assert!(clean.contains('π'), "{clean}");
    let commented = text.replace('\n', " # why\n").into_bytes();
    for bytes in
        SAVINGS.map(|save| save(&text)).into_iter().chain([commented]).chain(compressed(text.as_bytes()))
    {
        assert_eq!(desk.write("a", bytes).output("list a"), clean);
    }
}

#[test]
fn an_error_keeps_its_line_however_the_article_is_saved() {
    let text = article("6 version nil 1 def 2 ref nil pop pop");
    for save in [SAVINGS[0], SAVINGS[1], SAVINGS[3], SAVINGS[6]] {
        Desk::new().write("a", save(&text)).refuses("check a", &["no key 2", "a:7"]);
    }
}

#[test]
fn xml_and_its_list_may_be_saved_in_any_way() {
    let clean = Desk::with(&sample()).output("list sample");
    let edits: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace("><", ">\n  <!-- why -->\n  <").into(),
        |text| text.replace('"', "'").replace("/>", " />").replace("é", "&#233;").into(),
        |text| {
            text.replace("<proof>", "<?xml version='1.0' encoding='UTF-16'?><!DOCTYPE proof><proof>").into()
        },
        |text| {
            let text = text.replace("<proof>", "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<proof>");
            text.chars().map(|character| character as u8).collect()
        },
    ];
    for save in SAVINGS.into_iter().chain(edits) {
        let saved = sample().into_iter().map(|(name, bytes)| (name, save(str::from_utf8(&bytes).unwrap())));
        assert_eq!(Desk::with(&saved.collect()).output("list sample"), clean);
    }
}

#[test]
fn an_archive_may_be_compressed_and_piped() {
    let desk = Desk::with(&sample());
    let clean = desk.output("list .");
    let long = sample().into_iter().map(|(name, bytes)| (format!("{}/{name}", "é".repeat(90)), bytes));
    let archive = tar(&long.chain([("sample/._1.prf".to_owned(), vec![0, 5])]).collect());
    for bytes in compressed(&archive).into_iter().chain([gzip(&gzip(&archive)), archive]) {
        assert_eq!(desk.write("a", bytes).output("list a"), clean);
        assert_eq!(
            exits(0, desk.command("list -").stdin(fs::File::open(desk.path("a")).unwrap())).stdout,
            clean
        );
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let (archive, article) = (tar(&sample()), ARTICLE.as_bytes());
    let latin1 = b"6\nversion\n\"caf\xe9\"\n".to_vec();
    let cut = |bytes: Vec<u8>| bytes[..bytes.len() - 9].to_vec();
    let [gzip, xz, zstd] = compressed(article).map(cut);
    for (bytes, cause) in [
        (b"Dear reader, this is no proof.".to_vec(), "not recognised"),
        (b"PK\x03\x04".to_vec(), "zip archive"),
        (b"<html></html>".to_vec(), "expected <proof>, but found <html>"),
        (b"\xff\xfe\0\0".to_vec(), "UTF-32"),
        (latin1, "not valid UTF-8"),
        (b"6\0\n\0\x00\xd8\n\0".to_vec(), "not valid UTF-16"),
        (article[..article.len() - 4].to_vec(), "cut short"),
        (article[..article.len() - 2].to_vec(), "cut short"),
        (gzip, "gzip data is cut short"),
        (xz, "xz data is cut short"),
        (zstd, "zstd data is cut short"),
        (archive[..700].to_vec(), "cut short"),
        (archive[..archive.len() - 1024].to_vec(), "cut short"),
        (tar(&vec![("notes.txt".to_owned(), Vec::new())]), "neither"),
    ] {
        Desk::new().write("the.input", bytes).refuses("check the.input", &[cause, "the.input"]);
    }
    Desk::new().write("the.holp", Vec::new()).refuses("check the.holp", &["empty", "the.holp"]);
}

#[test]
fn a_missing_file_and_wrong_usage_exit_with_2() {
    for arguments in ["check missing.art", "check", "check --max-file lots a", "nonsense"] {
        assert!(exits(2, &mut Desk::new().command(arguments)).stderr.starts_with("error:"));
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    for arguments in ["list a", "check a --json", "convert a -o -", "completions bash"] {
        let (desk, (reader, writer)) = (Desk::new(), std::io::pipe().unwrap());
        drop(reader);
        let run = exits(0, desk.write("a", ARTICLE).command(arguments).stdout(Stdio::from(writer)));
        assert!(!run.stderr.contains("pipe"), "{}", run.stderr);
    }
}

#[test]
fn colour_follows_the_environment() {
    let is_coloured = |command: &mut Command| exits(2, command).stderr.contains('\x1b');
    let desk = Desk::new();
    let check = || desk.command("check missing.art");
    assert!(!is_coloured(check().env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE")));
    assert!(is_coloured(check().env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1")));
    assert!(!is_coloured(check().env("CLICOLOR_FORCE", "1")));
}

#[test]
fn help_has_examples_and_there_are_manuals_and_completions() {
    let desk = Desk::new();
    desk.output("man -o man");
    for command in ["check", "list", "import", "convert", "record", "map", "doc"] {
        assert!(desk.output(&format!("{command} --help")).contains(&format!("\n  holport {command} ")));
        assert!(desk.path(&format!("man/holport-{command}.1")).is_file());
    }
    assert!(desk.output("man").contains(".TH holport 1"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(desk.output(&format!("completions {shell}")).contains("max-nodes"));
    }
}

#[test]
fn a_full_disk_changes_nothing() {
    let desk = Desk::new();
    desk.output("man -o man");
    desk.write("man/holport.1", "old").write("a", ARTICLE).write("b.art", "old");
    for arguments in ["man -o man", "man -o new/man", "convert a -o b.art"] {
        let run = desk.run_after("ulimit -f 1", arguments);
        assert!(run.status == Some(2) && run.stderr.contains("cannot write"), "{}", run.stderr);
    }
    assert_eq!(["man/holport.1", "b.art"].map(|name| fs::read(desk.path(name)).unwrap()), [b"old"; 2]);
    assert_eq!(fs::read_dir(desk.path("")).unwrap().count(), 3);
    assert!(!desk.path("man/.holport-staging").exists());
}
