//! Entry points for the targets in `fuzz/`. Each feeds bytes to one parser and to what stands on it,
//! and panics only if holport is at fault. None of this is part of the stable API.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use crate::Result;
use crate::logic::syntax::{self, Printer, Show, Symbols};
use crate::logic::theory::Theory;
use crate::read::input::{Entry, Format, Stream};
use crate::read::loader::{Loader, ProblemReader};
use crate::read::package::{PackageInput, Tarball};
use crate::read::reading::{Packed, Reading, Shortener};
use crate::read::{recording, xml};
use crate::solve::Settings;
use crate::system::deadline::Deadline;
use crate::system::limits::Limits;
use crate::system::progress::Progress;
use crate::translate::language::Language;
use crate::translate::mapping;

const ARTICLE: &[u8] = include_bytes!("../tests/fixtures/article/every-command.art");
const RECORDING: &[u8] = include_bytes!("../tests/fixtures/recording/version-1.holp");

fn loader() -> Loader {
    let limits =
        Limits { max_unpacked: 1 << 22, max_file: 1 << 20, max_nodes: Some(1 << 16), ..Limits::default() };
    Loader::new(true, Vec::new(), limits)
}

fn stream(bytes: &[u8]) -> Result<Stream> {
    Stream::new("fuzz", Cursor::new(bytes.to_vec()), &loader().limits)
}

fn read(bytes: &[u8]) -> Result<Theory> {
    let mut loader = loader();
    loader.read_stream(Path::new("-"), stream(bytes)?, &Progress::start("fuzzing"))?;
    Ok(loader.finish())
}

fn statements(theory: &Theory) -> Vec<String> {
    theory.theorems().map(|theorem| Printer::of(theory).brief().theorem(theorem)).collect()
}

/// Any one input: mostly articles, but also compression, archives and encodings.
pub fn input(bytes: &[u8]) {
    let _ = read(bytes).map(|theory| statements(&theory));
}

/// A theory as pairs of a file name and its content, all separated by zero bytes. The short cut for the
/// exporter's own spelling must agree with the general parser, which a leading comment calls in.
pub fn xml(bytes: &[u8]) {
    let verdict = |prefix: &[u8]| -> Result<Vec<String>> {
        let (mut loader, mut parts) = (loader(), bytes.split(|&byte| byte == 0));
        let mut library = xml::Theories::new("fuzz".to_owned(), loader.limits);
        while let (Some(name), Some(content)) = (parts.next(), parts.next()) {
            let prefix =
                if name.ends_with(b".prf") && content.starts_with(b"<proof>") { prefix } else { b"" };
            library.add_entry(&String::from_utf8_lossy(name), Entry::File(&[prefix, content].concat()))?;
        }
        library.end_archive()?;
        xml::read(&mut loader, library, &Progress::start("fuzzing"))?;
        Ok(statements(&loader.theory))
    };
    assert_eq!(verdict(b"").ok(), verdict(b"<!---->").ok());
}

/// A recording without its compression.
pub fn recording(bytes: &[u8]) {
    let mut loader = loader();
    if stream(bytes).and_then(|stream| recording::read(&mut loader, stream)).is_ok() {
        statements(&loader.theory);
    }
}

/// Interfaces and bodies in turn, each ending before the bytes FF FF FE. They get the right hashes, so that the reader
/// sees them. What it accepts in scratch kernels, it must accept in one kernel too.
pub fn segments(bytes: &[u8]) {
    let ends = Vec::from_iter(memchr::memmem::find_iter(bytes, b"\xff\xff\xfe"));
    let starts = [0].into_iter().chain(ends.iter().map(|end| end + 3));
    let parts = Vec::from_iter(starts.zip(&ends).map(|(start, &end)| &bytes[start..end]));
    let packed = Some(Arc::new(Packed::of_parts(&parts)));
    let verdict = |reading: Reading| {
        let mut loader = loader();
        loader.reading = Reading { packed: packed.clone(), ..reading };
        loader.read_packed().ok().map(|()| statements(&loader.theory))
    };
    // Only a part is read without the index's counts, which are wrong here.
    let all = || Reading { only: Some(Vec::new()), also: (0..4096).collect(), ..Reading::default() };
    let shortener =
        Some(Shortener { shorten: crate::solve::shorten::shorten, wants: crate::solve::shorten::is_wanted });
    let (in_place, in_scratch) = (verdict(all()), verdict(Reading { shortener, ..all() }));
    assert!(in_scratch.is_none() || in_scratch == in_place);
    verdict(Reading { drops_proofs: true, ..Reading::default() });
}

fn read_package(theory: &[u8], interpretation: &[u8]) {
    let files = [("p.thy", theory), ("p.int", interpretation), ("p.art", ARTICLE)];
    let (mut loader, mut tarball) = (loader(), Tarball::default());
    let packed = files
        .into_iter()
        .try_for_each(|(name, content)| tarball.add(name, Entry::File(content), &loader.limits));
    if packed
        .and_then(|()| loader.read_package(PackageInput::Archive { path: "fuzz.tgz".into(), files: tarball }))
        .is_ok()
    {
        statements(&loader.theory);
    }
}

/// A `.thy` file, beside `p.art` and `p.int`.
pub fn theory_file(bytes: &[u8]) {
    read_package(bytes, b"const \"c\" as \"d\"\n");
}

/// The `interface.json` of a project.
pub fn interface(bytes: &[u8]) {
    let _ = crate::translate::base::interface::Interface::parse(&String::from_utf8_lossy(bytes));
}

/// An `.int` file.
pub fn interpretation(bytes: &[u8]) {
    read_package(b"name: p\nmain {\n  interpretation: \"p.int\"\n  article: \"p.art\"\n}\n", bytes);
}

/// Lends a small theory with the connectives, which is read anew once it has grown.
fn with_theory(work: impl FnOnce(&mut Theory)) {
    thread_local!(static THEORY: std::cell::Cell<Option<Theory>> = const { std::cell::Cell::new(None) });
    let kept = THEORY.take().filter(|theory| theory.kernel.term_count() < 1 << 15);
    let mut theory = kept.unwrap_or_else(|| read(RECORDING).expect("the fixture is a valid recording"));
    work(&mut theory);
    THEORY.set(Some(theory));
}

/// A term or a type in HOL's notation.
pub fn statement(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    with_theory(|Theory { kernel, .. }| {
        let symbols = Symbols::of(kernel, kernel.constants(), kernel.type_ops(), Show::default());
        let _ = syntax::parse_type(kernel, text, &symbols).map(|ty| Printer::new(kernel).brief().ty(ty));
        let _ =
            syntax::parse_term(kernel, text, &symbols).map(|term| Printer::new(kernel).brief().term(term));
    });
}

/// A mapping file, in either format. One that names other files is passed over.
pub fn mapping(bytes: &[u8]) {
    if String::from_utf8_lossy(bytes).contains("files") {
        return;
    }
    let file = tempfile::NamedTempFile::new().expect("a temporary file can be made");
    std::fs::write(&file, bytes).expect("a temporary file can be written");
    let maps = ["none".to_owned(), file.path().display().to_string()];
    let language = if bytes.len().is_multiple_of(2) { Language::Coq } else { Language::Lean };
    with_theory(|theory| drop(mapping::examine(theory, &maps, language)));
}

/// A problem, and after a zero byte perhaps a certificate for it. Whatever the certificate proves, the search must not
/// find a model of.
pub fn problem(bytes: &[u8]) {
    let (problem, certificate) = bytes
        .iter()
        .position(|&byte| byte == 0)
        .map_or((bytes, None), |at| (&bytes[..at], Some(&bytes[at + 1..])));
    let answer = |certificate: Option<PathBuf>| {
        let settings = Settings {
            certificate,
            intuitionistic: bytes.ends_with(b"\n\n"),
            timeout: Some(Duration::from_secs(1)),
            names_parts: true,
        };
        let solved = stream(problem).and_then(|stream| {
            settings.solve(&mut loader(), (Path::new("-"), stream), Deadline::after(settings.timeout), true)
        });
        Some(solved.ok()?.verdicts.first()?.answer.word())
    };
    let found = answer(None);
    if let Some(certificate) = certificate {
        let file = tempfile::NamedTempFile::new().expect("a temporary file can be made");
        std::fs::write(&file, certificate).expect("a temporary file can be written");
        assert!(answer(Some(file.path().to_owned())) != Some("unsat") || found != Some("sat"));
    }
}

/// What `prove -o` writes, without its compression.
pub fn proof(bytes: &[u8]) {
    let _ = stream(bytes)
        .and_then(|stream| Settings::default().read(&mut loader(), Path::new("-"), stream, Format::Proof));
}

/// A Lean file of a mapping.
pub fn lean(bytes: &[u8]) {
    if let Ok(text) = str::from_utf8(bytes) {
        let _ = crate::write::lean::read_support(text);
    }
}
