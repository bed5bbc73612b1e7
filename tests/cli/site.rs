//! `holport doc`, as headless Chromium shows it from disk.

use std::fmt::Write;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::support::{exits, holport, repo, skip};

fn site_of(input: &Path, options: &[&str]) -> TempDir {
    let folder = tempdir().unwrap();
    let mut command = holport();
    command.current_dir(input.parent().unwrap()).arg("doc").arg(input.file_name().unwrap());
    exits(0, command.args(options).arg("-o").arg(folder.path()));
    folder
}

/// Runs the body of an async function in the site's page, and gives what it returns.
fn browse(site: &TempDir, width: u32, actions: &str) -> Option<Value> {
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let Some(chromium) = names.iter().find_map(|name| which::which(name).ok()) else {
        skip("chromium", "Chromium is not installed");
        return None;
    };
    let (page, profile) = (site.path().join("driven.html"), tempdir().unwrap());
    let helpers = fs::read_to_string(repo("tests/fixtures/site/drive.js")).unwrap();
    fs::write(site.path().join("drive.js"), format!("{helpers}\ndrive(async () => {{ {actions} }});"))
        .unwrap();
    let index = fs::read_to_string(site.path().join("index.html")).unwrap();
    fs::write(&page, index.replace("</body>", "<script src=drive.js></script></body>")).unwrap();
    // A frame can be narrower than Chromium's smallest window.
    let frame = site.path().join("frame.html");
    fs::write(&frame, format!("<iframe src=driven.html width={width} height=800></iframe>")).unwrap();

    let mut command = Command::new(chromium);
    command.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    command.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--enable-logging=stderr",
    ]);
    command.arg(format!("--user-data-dir={}", profile.path().display()));
    let is_root = page.metadata().unwrap().uid() == 0;
    command.args(is_root.then_some("--no-sandbox"));
    let log = exits(0, command.args(["--virtual-time-budget=60000", "--dump-dom"]).arg(frame)).stderr;
    let encoded = log.split_once("RESULT ").and_then(|(_, rest)| rest.split_once(" END"));
    let bytes: Vec<u8> =
        encoded.unwrap_or_else(|| panic!("{log}")).0.split(',').map(|b| b.parse().unwrap()).collect();
    let mut result: Value = serde_json::from_slice(&bytes).unwrap();
    assert_eq!(result["errors"], json!([]));
    Some(result["value"].take())
}

fn has(list: &Value, item: &str) -> bool {
    list.as_array().unwrap().iter().any(|value| value == item)
}

#[test]
fn a_reader_goes_from_the_graph_to_a_theorem_and_copies_its_command() {
    let example = repo("examples/arith.holp");
    let site = site_of(&example, &[]);
    let actions = r##"
        const seen = { modules: texts(".graph text"), edges: all(".graph path").length };
        await click(all(".graph a").at(-1));
        seen.module = texts("h1")[0];
        for (let more; (more = all(".cards + .more:not([hidden])")[0]); ) await click(more);
        await click(all(".cards .name").find((name) => name.textContent === "MOD_EQ_0"));
        seen.statements = texts("main > article pre").map((text) => text.replace(/\s+/g, " "));
        seen.lefts = all("main > article pre").map((pre) => pre.getBoundingClientRect().left);
        seen.axioms = texts(".name", sectionOf("Axioms"));
        navigator.clipboard.writeText = async (text) => (seen.copied = text);
        await click(all(".copy")[0]);
        seen.button = texts(".copy")[0];
        await click(all("a", sectionOf("Uses"))[0]);
        seen.usersOfUsed = texts("a", sectionOf("Used by"));
        await visit("#/theorem/ADD_SYM");
        seen.uses = texts("a", sectionOf("Uses"));
        await visit("#/theorem/TRUTH");
        seen.axiomsOfTruth = texts(".name", sectionOf("Axioms"));
        await visit("#/symbol/MOD");
        seen.mod = texts("main > article .badge");
        await visit("#/definitions/unmapped-coq");
        seen.unmapped = texts(".cards .title .name");
        await visit("#/theorem/%");
        seen.missing = texts("h1")[0];
        seen.searches = ["mod_eq_0", "const:FACT", '"m + n = n + m"', "no such thing"].map(type);
        return seen;"##;
    let Some(seen) = browse(&site, 1300, actions) else { return };
    assert!(has(&seen["modules"], "bool") && seen["edges"].as_u64().unwrap() >= 8, "{seen}");
    assert_eq!(seen["module"], "arith");
    for (column, target) in [&[][..], &["--to", "coq"], &["--to", "lean"]].iter().enumerate() {
        let listed = exits(0, holport().arg("list").arg(&example).args(["--only", "MOD_EQ_0"]).args(*target));
        assert_eq!(listed.stdout, format!("MOD_EQ_0 : {}\n", seen["statements"][column].as_str().unwrap()));
    }
    assert!(seen["lefts"][0].as_f64() < seen["lefts"][1].as_f64());
    assert_eq!(seen["axioms"].as_array().unwrap().len(), 3);
    assert_eq!(seen["axiomsOfTruth"], json!([]));
    assert_eq!(seen["copied"], "holport import arith.holp --to coq --only MOD_EQ_0 -o out");
    assert_eq!(seen["button"], "Copied");
    assert!(has(&seen["usersOfUsed"], "MOD_EQ_0"));
    assert!(has(&seen["uses"], "num_INDUCTION") && !has(&seen["uses"], "INFINITY_AX"), "{}", seen["uses"]);
    assert_eq!(seen["mod"][0], "mapped");
    assert!(has(&seen["unmapped"], "IND_SUC") && !has(&seen["unmapped"], "MOD"), "{}", seen["unmapped"]);
    assert_eq!(seen["missing"], "Not found");
    let searches = &seen["searches"];
    assert_eq!((&searches[0][0], &searches[2][0]), (&json!("MOD_EQ_0"), &json!("ADD_SYM")));
    assert!(has(&searches[1], "FACT_LT") && !has(&searches[1], "ADD_SYM"));
    assert_eq!(searches[3], json!([]));
}

#[test]
fn every_page_fits_a_phone_and_is_legible_in_both_themes() {
    let site = site_of(&repo("tests/fixtures/recording/version-1.holp"), &["--map", "none"]);
    let actions = r##"
        const seen = { overflow: 0, contrast: 21, backgrounds: [] };
        for (const _ of ["one theme", "the other"]) {
          await click(document.getElementById("theme"));
          seen.backgrounds.push(getComputedStyle(document.body).backgroundColor);
          for (const page of ["", "module/class", "definitions", "search/red", "theorem/ALL_RED"]) {
            await visit(`#/${page}`);
            const { scrollWidth, clientWidth } = document.documentElement;
            seen.overflow = Math.max(seen.overflow, scrollWidth - clientWidth);
            seen.contrast = Math.min(seen.contrast, ...all("a, pre, h1, button, .badge, .faint, .label").map(contrast));
          }
        }
        seen.badges = texts(".badge", sectionOf("Axioms"));
        seen.command = texts(".command pre")[1];
        return seen;"##;
    let Some(seen) = browse(&site, 340, actions) else { return };
    assert_eq!(seen["overflow"], 0);
    assert!(seen["contrast"].as_f64().unwrap() >= 4.5, "{seen}");
    assert_ne!(seen["backgrounds"][0], seen["backgrounds"][1]);
    assert_eq!(seen["badges"], json!(["stays a hypothesis"]));
    assert_eq!(seen["command"], "holport import version-1.holp --map none --to lean --only ALL_RED -o out");
}

/// An article that proves `v = v` for a variable of each name, and gives the theorem that name too.
fn article_naming(names: impl Iterator<Item = String>) -> String {
    let mut article = "6\nversion\n".to_owned();
    let mut line = |words: &str| {
        words.split(' ').for_each(|word| writeln!(article, "{}", word.replace('␣', " ")).unwrap())
    };
    line(
        r#""bool" typeOp nil opType 0 def pop "=" const "->" typeOp 0 ref "->" typeOp 0 ref 0 ref nil cons cons"#,
    );
    line("opType nil cons cons opType constTerm 1 def pop");
    for name in names.map(|name| name.replace('"', "\\\"").replace(' ', "␣")) {
        line(&format!(
            r#""holport.name" "{name}" nil cons cons pragma "{name}" 0 ref var varTerm 2 def refl"#
        ));
        line("nil 1 ref 2 ref appTerm 2 ref appTerm thm");
    }
    article
}

#[test]
fn odd_names_stay_text_among_ten_thousand_theorems() {
    let odd = r#"</script><img src=x onerror=alert(1)> $(x) it's "50%" #/"#;
    let folder = tempdir().unwrap();
    let input = folder.path().join("my <b> article.art");
    let names = (0..10_000).map(|number| format!("lemma_{number}")).chain([odd.to_owned()]);
    fs::write(&input, article_naming(names)).unwrap();
    let site = site_of(&input, &[]);
    assert!(!fs::read_to_string(site.path().join("data.js")).unwrap().contains("</script>"));
    let actions = r##"
        const seen = { drawn: type("lemma").length, count: texts("h1")[0], last: type("LEMMA_9999") };
        type("onerror");
        await click(all(".cards a")[0]);
        return { ...seen, name: texts("h1")[0], command: texts(".command pre")[0], markup: all("img, b").length };"##;
    let Some(seen) = browse(&site, 1300, actions) else { return };
    assert!(seen["drawn"].as_u64().unwrap() < 100);
    assert_eq!((&seen["count"], &seen["last"]), (&json!("10,000 theorems"), &json!(["lemma_9999"])));
    assert_eq!((&seen["name"], &seen["markup"]), (&json!(odd), &json!(0)));
    let script = format!("holport() {{ printf '%s\\n' \"$@\"; }}; {}", seen["command"].as_str().unwrap());
    let words = exits(0, Command::new("sh").arg("-c").arg(script)).stdout;
    assert_eq!(words, format!("import\nmy <b> article.art\n--to\ncoq\n--only\n{odd}\n-o\nout\n"));
}

#[test]
fn the_site_is_the_same_each_time_and_survives_a_failure() {
    let input = repo("tests/fixtures/recording/version-1.holp");
    let (first, second) = (site_of(&input, &[]), site_of(&input, &[]));
    exits(2, holport().arg("doc").arg(&input).args(["--map", "absent.toml", "-o"]).arg(second.path()));
    for file in ["index.html", "style.css", "site.js", "data.js"] {
        assert!(
            fs::read(first.path().join(file)).unwrap() == fs::read(second.path().join(file)).unwrap(),
            "{file}"
        );
    }
}
