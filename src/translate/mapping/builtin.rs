//! The built-in maps, whose files are embedded in the binary.

use std::path::Path;

use super::document::{Document, Target};
use super::{Style, toml_format};
use crate::translate::language::Language;
use crate::{Error, Result};

macro_rules! embed {
    ($prefix:literal, $($name:literal),* $(,)?) => {
        &[$((concat!($prefix, $name), include_str!(concat!("../../../theories/maps/", $prefix, $name)))),*]
    };
}

/// A file's terms may rely on the files before it.
const MAPS: &[(&str, &str)] = embed!(
    "",
    "basics.toml",
    "naturals.toml",
    "lists.toml",
    "characters.toml",
    "sets.toml",
    "integers.toml",
    "reals.toml",
    "analysis.toml"
);

/// What `native` and `mathlib` add.
const NATIVE_MAPS: &[(&str, &str)] = embed!(
    "native/",
    "names.toml",
    "logic.toml",
    "sets.toml",
    "set_literals.toml",
    "finite.toml",
    "numbers.toml",
    "reals.toml",
    "sums.toml",
    "vectors.toml",
    "functions.toml",
    "complex.toml",
    "limits.toml",
    "complex_transfers.toml",
    "opentheory.toml"
);

/// Mathlib must not fall back on these entries.
const LEAN_CORE_MAP: &[(&str, &str)] = embed!("native/", "lean_core.toml");

/// These use tactics, so that only the targets themselves can read them.
const NATIVE_SOURCES: [&[(&str, &str)]; 4] = [
    embed!("../coq/solver/", "HolIntegerLemmas.v", "HolRealLemmas.v"),
    embed!(
        "../coq/native/",
        "HolDimensions.v",
        "HolFinite.v",
        "HolFunctions.v",
        "HolLimits.v",
        "HolNumberTheory.v",
        "HolPatterns.v",
        "HolRounding.v",
        "HolSetNotations.v",
        "HolSetOperations.v",
        "HolSums.v"
    ),
    embed!(
        "../lean/native/",
        "HolAbs.lean",
        "HolBigOperators.lean",
        "HolCongruence.lean",
        "HolDimensions.lean",
        "HolInt.lean",
        "HolIntInReals.lean",
        "HolIntegerLemmas.lean",
        "HolNaturalLemmas.lean",
        "HolNorm.lean",
        "HolPatterns.lean",
        "HolSet.lean",
        "HolSetFacts.lean",
        "HolUnique.lean"
    ),
    embed!(
        "../lean/mathlib/",
        "HolAbs.lean",
        "HolAnalysis.lean",
        "HolComplex.lean",
        "HolFinite.lean",
        "HolFunctions.lean",
        "HolLimits.lean",
        "HolNumberTheory.lean",
        "HolReal.lean",
        "HolRounding.lean",
        "HolSet.lean",
        "HolSums.lean"
    ),
];

/// Only for inputs from HOL4, so that it takes no name from any other.
const HOL4_MAP: &[(&str, &str)] = embed!("", "hol4.toml");

const COQ_SOURCES: &[(&str, &str)] = embed!(
    "../coq/",
    "HolBasics.v",
    "HolN.v",
    "HolNat.v",
    "HolLists.v",
    "HolCharacters.v",
    "HolSets.v",
    "HolIntegers.v",
    "HolLiterals.v",
    "HolReals.v",
    "HolAnalysis.v",
    "HolFour.v"
);

pub(crate) const LEAN_SOURCES: &[(&str, &str)] =
    embed!("../lean/", "HolBasics.lean", "HolNat.lean", "HolList.lean", "HolFour.lean");

/// What an edition changes in the list of files of the edition before it.
struct Edition {
    dropped: &'static [&'static str],
    /// These are read after all others.
    added: &'static [Files],
    /// These take the place of the files with the same names, be they maps or sources.
    replacements: &'static [Files],
}

/// The first of each is edition 2.
const LATER_EDITIONS: [(Family, &[Edition]); 2] = [
    (
        Family::Native,
        &[Edition {
            dropped: &[],
            added: &[NATIVE_2],
            replacements: &[SET_LITERALS_2, embed!("../coq/edition-2/", "HolSetNotations.v")],
        }],
    ),
    (
        Family::Mathlib,
        &[Edition {
            dropped: &[
                "native/names.toml",
                "native/vectors.toml",
                "native/complex.toml",
                "native/limits.toml",
                "native/complex_transfers.toml",
            ],
            added: &[NATIVE_2, MATHLIB_2],
            replacements: &[SET_LITERALS_2],
        }],
    ),
];

type Files = &'static [(&'static str, &'static str)];

const NATIVE_2: Files = embed!(
    "edition-2/",
    "native.toml",
    "declarations.toml",
    "characters.toml",
    "empty.toml",
    "opentheory.toml"
);

const SET_LITERALS_2: Files = embed!("edition-2/", "set_literals.toml");

const COQ_2_SOURCES: Files =
    embed!("../coq/edition-2/", "HolDeclarations.v", "HolStrings.v", "HolEmptyTypes.v");

const MATHLIB_2: Files = embed!(
    "edition-2/mathlib/",
    "sets.toml",
    "numbers.toml",
    "frames.toml",
    "groups.toml",
    "topology.toml",
    "vectors.toml",
    "matrices.toml",
    "euclidean.toml",
    "convexity.toml",
    "derivatives.toml",
    "measure.toml",
    "complex.toml",
    "reals.toml",
    "indices.toml",
    "empty.toml"
);

/// It shares only the files that say nothing of the standard library's numbers, lists and sets.
const MATHCOMP_MAPS: Files = embed!(
    "",
    "basics.toml",
    "mathcomp/names.toml",
    "mathcomp/naturals.toml",
    "mathcomp/lists.toml",
    "characters.toml",
    "native/logic.toml",
    "native/sets.toml",
    "mathcomp/sets.toml",
    "mathcomp/reals.toml",
    "mathcomp/integers.toml",
    "edition-2/native.toml",
    "edition-2/declarations.toml",
    "edition-2/characters.toml",
    "edition-2/empty.toml",
    "mathcomp/idioms.toml",
    "mathcomp/numbers.toml",
    "mathcomp/sums.toml",
    "mathcomp/frames.toml",
    "mathcomp/topology.toml",
    "mathcomp/groups.toml",
    "mathcomp/vectors.toml",
    "mathcomp/matrices.toml",
    "mathcomp/euclidean.toml",
    "mathcomp/derivatives.toml",
    "mathcomp/functions.toml",
    "mathcomp/indices.toml",
    "mathcomp/empty.toml"
);

const MATHCOMP_SOURCES: Files = embed!(
    "../coq/mathcomp/",
    "HolBigSums.v",
    "HolClassicalSets.v",
    "HolDifferentials.v",
    "HolElementaryFunctions.v",
    "HolEmptySets.v",
    "HolEuclideanTopology.v",
    "HolEuclideanType.v",
    "HolFrames.v",
    "HolRealType.v",
    "HolRowVectors.v",
    "HolSomeReals.v",
    "HolGroupTypes.v",
    "HolSquareMatrices.v",
    "HolSsr.v",
    "HolSsrIntegers.v",
    "HolSsrNumbers.v",
    "HolTopologies.v"
);

const LEAN_2_SOURCES: Files = embed!(
    "../lean/edition-2/",
    "HolBytes.lean",
    "HolEmptyTypes.lean",
    "HolDeclarations.lean",
    "HolComplexes.lean",
    "HolConvexity.lean",
    "HolCoordinates.lean",
    "HolCounting.lean",
    "HolDerivatives.lean",
    "HolEmpty.lean",
    "HolEuclidean.lean",
    "HolFrames.lean",
    "HolGroups.lean",
    "HolHomotopy.lean",
    "HolIndices.lean",
    "HolIntegrals.lean",
    "HolLinear.lean",
    "HolMatrices.lean",
    "HolMeasures.lean",
    "HolNumbers.lean",
    "HolSizes.lean",
    "HolSpaces.lean"
);

/// A built-in map, in all its editions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Family {
    Std,
    StdNat,
    None,
    Native,
    Mathlib,
    MathComp,
}

const NAMES: [(&str, Family); 6] = [
    ("std", Family::Std),
    ("std-nat", Family::StdNat),
    ("none", Family::None),
    ("native", Family::Native),
    ("mathlib", Family::Mathlib),
    ("mathcomp", Family::MathComp),
];

/// One edition of a built-in map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Builtin {
    family: Family,
    edition: usize,
}

impl Family {
    fn later_editions(self) -> &'static [Edition] {
        LATER_EDITIONS.iter().find(|it| it.0 == self).map_or(&[], |it| it.1)
    }

    fn latest_edition(self) -> usize {
        self.later_editions().len() + 1
    }
}

/// The latest edition of the built-in map that is in force, if the user has chosen none and there are several.
pub(crate) fn newer_edition(maps: &[String]) -> Option<String> {
    let (name, builtin) = maps.iter().rev().find_map(|name| Some((name, Builtin::named(name).ok()??)))?;
    let latest = builtin.family.latest_edition();
    (!name.contains('@') && latest > 1).then(|| format!("{name}@{latest}"))
}

/// What the proofs have to do with the statements under the last built-in map.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inhabitants {
    Always,
    /// The input's own proofs say which types must be inhabited.
    ByOwnProofs,
    ByShortestProofs,
}

pub(crate) fn inhabitants(maps: &[String]) -> Inhabitants {
    match maps.iter().rev().find_map(|name| Builtin::named(name).ok()?) {
        Some(Builtin { family: Family::Native | Family::Mathlib, edition: 1 }) => Inhabitants::ByOwnProofs,
        Some(builtin) if builtin.style() != Style::Hol => Inhabitants::ByShortestProofs,
        _ => Inhabitants::Always,
    }
}

impl Builtin {
    pub const STD: Builtin = Builtin { family: Family::Std, edition: 1 };

    /// `None` for a file. A bare name is the first edition.
    pub fn named(name: &str) -> Result<Option<Builtin>> {
        let (stem, edition) = name.split_once('@').unwrap_or((name, "1"));
        let Some(&(_, family)) = NAMES.iter().find(|it| it.0 == stem) else { return Ok(None) };
        let latest = family.latest_edition();
        match (1..=latest).find(|number| number.to_string() == edition) {
            Some(edition) => Ok(Some(Builtin { family, edition })),
            None if Path::new(name).is_file() => Ok(None),
            None => Err(Error::environment(format!("the map `{stem}` has no edition `{edition}`"))
                .with("help", format!("its latest edition is `{stem}@{latest}`"))),
        }
    }

    pub fn name(self) -> String {
        format!("{}@{}", NAMES.iter().find(|it| it.1 == self.family).map_or("", |it| it.0), self.edition)
    }

    pub fn style(self) -> Style {
        match self.family {
            Family::Native | Family::MathComp => Style::Native,
            Family::Mathlib => Style::Mathlib,
            _ => Style::Hol,
        }
    }

    pub fn target(self, language: Language) -> Result<Target> {
        Ok(match (language, self.family) {
            (Language::Coq, Family::Mathlib) => {
                return Err(Error::environment("the map `mathlib` is for Lean")
                    .with("help", "for Coq, use `--map native`"));
            }
            (Language::Lean, Family::MathComp) => {
                return Err(Error::environment("the map `mathcomp` is for Coq")
                    .with("help", "for Lean, use `--map mathlib@2`"));
            }
            (Language::Coq, Family::MathComp) => Target::MathComp,
            (Language::Coq, Family::Native) => Target::CoqNative,
            (Language::Coq, Family::StdNat) => Target::CoqNat,
            (Language::Coq, _) => Target::Coq,
            (Language::Lean, Family::Native) => Target::LeanNative,
            (Language::Lean, Family::Mathlib) => Target::Mathlib,
            (Language::Lean, _) => Target::Lean,
        })
    }

    /// `none` has no entries, but keeps the support files for a user's files to import.
    pub fn documents(self, target: Target, with_hol4: bool) -> Result<Vec<Document>> {
        let editions = &self.family.later_editions()[..self.edition - 1];
        let replaced = |path: &str| {
            let mut all = editions.iter().rev().flat_map(|it| it.replacements).copied().flatten();
            all.find(|it| Path::new(it.0).file_name() == Path::new(path).file_name()).copied()
        };
        let read = |&(name, text): &(&str, &str)| {
            let (name, text) = replaced(name).unwrap_or((name, text));
            let mut document = read_built_in(name, text, target)?;
            for file in &mut document.library.files {
                if let Some((_, text)) =
                    replaced(&format!("{}.{}", file.module, target.language().profile().extension))
                {
                    text.clone_into(&mut file.text);
                }
            }
            Ok(match self.family {
                Family::None => {
                    Document { is_built_in: true, library: document.library, ..Document::default() }
                }
                _ => Document { is_for_hol4: name == HOL4_MAP[0].0, ..document },
            })
        };
        let own = LEAN_CORE_MAP.iter().filter(|_| target == Target::LeanNative);
        let native = NATIVE_MAPS.iter().filter(|_| self.style() != Style::Hol).chain(own);
        let mut files =
            Vec::from_iter(MAPS.iter().chain(HOL4_MAP.iter().filter(|_| with_hol4)).chain(native));
        if self.family == Family::MathComp {
            files = MATHCOMP_MAPS.iter().collect();
        }
        for edition in editions {
            files.retain(|file| !edition.dropped.contains(&file.0));
            files.extend(edition.added.iter().copied().flatten());
        }
        files.into_iter().map(read).collect()
    }
}

pub(super) fn read_built_in(name: &str, text: &str, target: Target) -> Result<Document> {
    let mut problems = Vec::new();
    let document = toml_format::read(&format!("<std>/{name}"), text, target, &source, &mut problems)?;
    problems.pop().map_or(Ok(Document { is_built_in: true, ..document }), |problem| Err(problem.error))
}

fn source(path: &str) -> Result<String> {
    let name = |path: &'static str| path.trim_start_matches("../");
    let mut all = COQ_SOURCES
        .iter()
        .chain(LEAN_SOURCES)
        .chain(NATIVE_SOURCES.into_iter().flatten())
        .chain(COQ_2_SOURCES)
        .chain(MATHCOMP_SOURCES)
        .chain(LEAN_2_SOURCES);
    let found = all.find(|file| name(file.0) == path.trim_start_matches("../"));
    found.map(|file| file.1.to_owned()).ok_or_else(|| Error::invalid(format!("`{path}` is not built in")))
}

/// Whether this is the text of a file that a standard map names.
pub(crate) fn is_built_in_source(text: &str) -> bool {
    COQ_SOURCES.iter().chain(LEAN_SOURCES).any(|file| file.1 == text)
}
