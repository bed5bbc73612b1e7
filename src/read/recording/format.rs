//! The vocabulary of a recording file, which `docs/recording-format.md` specifies.

/// The version in which a recording is one stream of records.
pub(crate) const STREAM: u64 = 1;
/// That in which it has an index and segments.
pub(crate) const SEGMENTED: u64 = 2;

/// The first byte of a record. A [`Rule`] has `FIRST_RULE` plus its code.
pub(crate) mod tag {
    pub const END: u8 = 0;
    pub const FILE: u8 = 1;
    pub const TYPE_VARIABLE: u8 = 2;
    pub const TYPE_APPLICATION: u8 = 3;
    pub const VARIABLE: u8 = 4;
    pub const CONSTANT: u8 = 5;
    pub const APPLICATION: u8 = 6;
    pub const LAMBDA: u8 = 7;
    pub const DECLARE_TYPE: u8 = 8;
    pub const DECLARE_CONSTANT: u8 = 9;
    pub const DEFINE_CONSTANT: u8 = 10;
    pub const DEFINE_TYPE: u8 = 11;
    pub const NAME: u8 = 12;
    pub const INST: u8 = 13;
    pub const INST_TYPE: u8 = 14;
    pub const ASSERT: u8 = 15;
    pub const IMPORT: u8 = 16;
    pub const PROVE: u8 = 17;
    pub const CONVERSION: u8 = 18;
    pub const DEFINE_SUBSET: u8 = 19;
    pub const ASSUMPTION: u8 = 20;
    /// In place of `PROVE`, where only part of a body is replayed. No file has it.
    pub const OMIT: u8 = 21;
    pub const FIRST_RULE: u8 = 32;

    /// Of the records that are no type, term or instantiation, those that the first format has.
    pub fn is_of_stream(tag: u8) -> bool {
        tag <= NAME || super::Rule::from_tag(tag).is_some()
    }
}

/// The fields of a record that is no type, term or step of a proof, and how many theorems it makes. A field is a text
/// (`s`), a number (`n`), a type (`y`), a term (`t`) or a theorem (`p`). A capital is a list.
pub(crate) fn layout(tag: u8) -> Option<(&'static str, usize)> {
    Some(match tag {
        tag::FILE => ("s", 0),
        tag::DECLARE_TYPE => ("sn", 0),
        tag::DECLARE_CONSTANT => ("sy", 0),
        tag::DEFINE_CONSTANT => ("st", 1),
        tag::DEFINE_TYPE => ("sssYp", 2),
        tag::DEFINE_SUBSET => ("sssYpt", 2),
        tag::NAME => ("sTtp", 0),
        tag::ASSERT => ("Ttn", 1),
        tag::ASSUMPTION => ("Tt", 1),
        tag::IMPORT => ("n", 1),
        tag::PROVE => ("p", 0),
        tag::CONVERSION | tag::OMIT => ("", 0),
        _ if Rule::from_tag(tag) == Some(Rule::Axiom) => ("t", 1),
        _ => return None,
    })
}

/// What a recording calls a symbol when `count` others have its name, as those of OpenTheory may.
pub(crate) fn distinct_name(name: &str, count: usize) -> String {
    if count == 0 && !name.contains('\0') { name.to_owned() } else { format!("{name}\0{count}") }
}

/// The inverse of [`distinct_name`].
pub(crate) fn written_name(name: &str) -> &str {
    name.rsplit_once('\0').map_or(name, |parts| parts.0)
}

/// Declares the rules in the order of their codes, each with its name in reports and its numbers of terms and of premises.
macro_rules! rules {
    ($($name:ident $text:literal $terms:literal $premises:literal,)*) => {
        /// An inference with a fixed number of operands. `hol/holport_proofs.ml` has the same order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Rule { $($name),* }

        impl Rule {
            pub fn from_code(code: usize) -> Option<Rule> {
                [$(Rule::$name),*].get(code).copied()
            }

            pub fn from_tag(tag: u8) -> Option<Rule> {
                Rule::from_code(tag.checked_sub(tag::FIRST_RULE)?.into())
            }

            pub fn name(self) -> &'static str {
                match self { $(Rule::$name => $text),* }
            }

            /// How many terms it takes, and how many theorems after them.
            pub fn arity(self) -> (usize, usize) {
                match self { $(Rule::$name => ($terms, $premises)),* }
            }
        }
    };
}

rules! {
    Refl "refl" 1 0,
    Trans "trans" 0 2,
    MkComb "appThm" 0 2,
    Abs "absThm" 1 1,
    Beta "betaConv" 1 0,
    Assume "assume" 1 0,
    EqMp "eqMp" 0 2,
    DeductAntisym "deductAntisym" 0 2,
    Axiom "axiom" 1 0,
    Sym "sym" 0 1,
    ProveHyp "proveHyp" 0 2,
    Truth "truth" 0 0,
    Conj "conj" 0 2,
    Conjunct1 "conjunct1" 0 1,
    Conjunct2 "conjunct2" 0 1,
    Mp "mp" 0 2,
    Disch "disch" 1 1,
    ImpAntisym "impAntisym" 0 2,
    Spec "spec" 1 1,
    Gen "gen" 1 1,
    Exists "exists" 2 1,
    Choose "choose" 1 2,
    Disj1 "disj1" 1 1,
    Disj2 "disj2" 1 1,
    DisjCases "disjCases" 0 3,
    NotElim "notElim" 0 1,
    NotIntro "notIntro" 0 1,
    Contr "contr" 1 1,
}

/// How to refer to item `index` when `count` exist. Recent items go by distance, which is short. Old
/// ones go by index, which stays the same from one use to the next and so compresses.
pub(crate) fn reference(index: u32, count: u32) -> u64 {
    match u64::from(count - 1 - index) {
        distance @ ..64 => distance * 2,
        _ => u64::from(index) * 2 + 1,
    }
}

/// The index that a reference stands for, if that item exists.
pub(crate) fn referent(reference: u64, count: usize) -> Option<usize> {
    let number = usize::try_from(reference / 2).ok().filter(|&number| number < count)?;
    Some(if reference % 2 == 1 { number } else { count - 1 - number })
}
