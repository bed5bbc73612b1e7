//! The lemmas that shorter proofs use. Each is proved on the input's own numbers, from theorems that the input has.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::GIVEN_UP;
use super::tableau::{Method, Tableau};
use crate::kernel::Connective::{Forall, Implies, Or};
use crate::kernel::{Kernel, Term, Thm, Type};
use crate::logic::basis::Basis;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::{Show, Symbols, parse_term};
use crate::logic::theory::Theorem;
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::{Entry, Section, full_name};

const TABLE: &str = include_str!("../../../theories/solver/shorter.txt");
const SEARCH_STEPS: usize = 2_000_000;

/// A line of the table.
pub(super) struct Recipe {
    pub section: Section,
    pub name: &'static str,
    /// Empty where `lemmas.txt` has it.
    statement: &'static str,
    /// Theorems of the input in capitals or with `#` before them, and earlier lemmas of the section.
    hints: Vec<&'static str>,
}

pub(super) static RECIPES: LazyLock<Vec<Recipe>> = LazyLock::new(|| {
    let recipe = |line: &'static str| {
        let (head, hints) = line.rsplit_once(" by ")?;
        let mut words = head.splitn(3, ' ');
        let (first, name) = (words.next()?, words.next()?);
        let section =
            [Section::Logic, Section::Num, Section::Real].into_iter().find(|it| it.name() == first)?;
        Some(Recipe {
            section,
            name,
            statement: words.next().unwrap_or(""),
            hints: hints.split(' ').collect(),
        })
    };
    TABLE.lines().filter_map(recipe).collect()
});

/// The name of the input's theorem, if the hint is one.
fn of_input(hint: &str) -> Option<&str> {
    hint.strip_prefix('#').or(hint.starts_with(|c: char| c.is_ascii_uppercase()).then_some(hint))
}

/// Whether shorter proofs may want the theorem of this name, even where the old ones did not.
pub(crate) fn is_wanted(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| RECIPES.iter().flat_map(|it| &it.hints).filter_map(|hint| of_input(hint)).collect());
    name == "EXCLUDED_MIDDLE" || NAMES.contains(name)
}

pub(super) struct Library {
    given: FxHashMap<String, Thm>,
    excluded_middle: Option<Thm>,
    /// The latest of the input's theorems under the lemmas so far.
    latest: Option<Thm>,
    /// For each recipe, whether it has been tried.
    is_tried: Vec<bool>,
    /// For the logic and for arithmetic, the step after which more recipes have their hints.
    next: [Option<usize>; 2],
}

fn is_excluded_middle(kernel: &Kernel, statement: Term) -> bool {
    let body = kernel.operand(Forall, statement).map(|it| kernel.view(it));
    let Some(crate::kernel::TermView::Lam(Type::BOOL, body)) = body else { return false };
    kernel.operands(Or, body).is_some_and(|(p, denial)| {
        matches!(kernel.view(p), crate::kernel::TermView::Bound(..))
            && kernel.operand(crate::kernel::Connective::Not, denial) == Some(p)
    })
}

/// Finds by their statements the theorems that an input may have without a name.
fn add_unnamed(kernel: &mut Kernel, given: &mut FxHashMap<String, Thm>) {
    let lines = TABLE.lines().filter_map(|line| line.strip_prefix("given ")?.split_once(' '));
    let (mut symbols, mut wanted) = (Symbols::all(kernel, Show::default()), FxHashMap::default());
    symbols.allows_free = true;
    for (name, text) in lines.filter(|line| !given.contains_key(line.0)) {
        wanted.extend(parse_term(kernel, text, &symbols).map(|it| (kernel.normalise(it), name)));
    }
    for theorem in kernel.theorems().filter(|&it| kernel.hypotheses(it).is_empty()) {
        if wanted.is_empty() {
            break;
        }
        given.extend(wanted.remove(&kernel.conclusion(theorem)).map(|name| (name.to_owned(), theorem)));
    }
}

impl Library {
    pub fn new(kernel: &mut Kernel, stated: &[Theorem]) -> Library {
        let closed = || stated.iter().filter(|it| kernel.hypotheses(it.thm).is_empty());
        let named =
            closed().rev().filter_map(|it| Some((it.name.clone().filter(|name| is_wanted(name))?, it.thm)));
        let excluded_middle =
            closed().map(|it| it.thm).find(|&it| is_excluded_middle(kernel, kernel.conclusion(it)));
        let mut given = FxHashMap::from_iter(named);
        add_unnamed(kernel, &mut given);
        Library {
            given,
            excluded_middle,
            latest: None,
            is_tried: vec![false; RECIPES.len()],
            next: [Some(0); 2],
        }
    }

    /// Proves the lemmas of this basis whose hints are older than the step that is to be replaced.
    pub fn prepare(&mut self, builder: &mut ProofBuilder, basis: Basis, step: Thm) -> Outcome<()> {
        let excluded_middle =
            self.excluded_middle.filter(|&it| it < step && self.latest < Some(step)).ok_or(GIVEN_UP)?;
        if self.latest.is_none() {
            let lemma = by_contradiction(builder, excluded_middle)?;
            builder.lemmas.provide(full_name(Section::Logic, "by_contradiction"), lemma);
            self.latest = Some(excluded_middle);
        }
        for part in 0..=usize::from(basis == Basis::Arithmetic) {
            if self.next[part].is_some_and(|next| next < step.index()) {
                self.follow_recipes(builder, part, step);
            }
        }
        Ok(())
    }

    fn follow_recipes(&mut self, builder: &mut ProofBuilder, part: usize, step: Thm) {
        let mut given = Vec::from_iter(self.given.values().copied().filter(|&it| it < step));
        given.sort_unstable();
        let all = Symbol::all_in(
            builder,
            &Vec::from_iter(given.iter().map(|&it| builder.conclusion(it)).chain([builder.falsity])),
        );
        builder.adopt(&all);
        let constants =
            all.iter().filter_map(|it| if let Symbol::Constant(it) = it { Some(*it) } else { None });
        let type_ops = all.iter().filter_map(|it| if let Symbol::Type(it) = it { Some(*it) } else { None });
        let symbols = Symbols::of(builder, constants, type_ops, Show::default());
        self.next[part] = self.given.values().map(|it| it.index()).filter(|&it| it >= step.index()).min();
        for (place, recipe) in
            RECIPES.iter().enumerate().filter(|it| usize::from(it.1.section != Section::Logic) == part)
        {
            let hint = |hint: &&str| match of_input(hint) {
                Some(name) => self.given.get(name).copied().filter(|&it| it < step),
                None => [recipe.section, Section::Real]
                    .into_iter()
                    .find_map(|it| builder.lemmas.closed(&full_name(it, hint))),
            };
            let Some(hints) =
                recipe.hints.iter().map(hint).collect::<Option<Vec<Thm>>>().filter(|_| !self.is_tried[place])
            else {
                continue;
            };
            let shared =
                Entry::named(&full_name(recipe.section, recipe.name)).filter(|_| recipe.statement.is_empty());
            // Its symbols may be yet to come.
            let Ok(statement) =
                parse_term(builder, &shared.map_or(recipe.statement.to_owned(), Entry::statement), &symbols)
            else {
                continue;
            };
            self.is_tried[place] = true;
            if let Ok(lemma) = follow(builder, recipe, statement, &hints) {
                builder.lemmas.provide(full_name(recipe.section, recipe.name), lemma);
                self.latest = self.latest.max(hints.into_iter().filter(|&it| it < step).max());
            }
        }
    }
}

fn follow(builder: &mut ProofBuilder, recipe: &Recipe, statement: Term, hints: &[Thm]) -> Outcome<Thm> {
    let statement = builder.normalise(statement);
    let mut facts = Vec::new();
    for &hint in hints {
        let variables = builder.free_variables(&[builder.conclusion(hint)]);
        facts.push(
            variables.into_iter().rev().try_fold(hint, |it, variable| builder.generalise(variable, it))?,
        );
    }
    if recipe.section == Section::Logic {
        return as_stated(builder, facts[0], statement);
    }
    Tableau::new(
        builder,
        Method::Connections { steps: SEARCH_STEPS, clues: Default::default() },
        &[],
        SEARCH_STEPS / 100,
    )
    .establish(&facts, statement)
}

/// The hint, if it says what the statement does but for the names of its types.
fn as_stated(builder: &mut ProofBuilder, hint: Thm, statement: Term) -> Outcome<Thm> {
    let truth = builder.truth()?;
    let hint = builder.prove_hyp(truth, hint)?;
    crate::logic::derived::Matcher::run(builder, statement, builder.conclusion(hint))
        .map(|_| hint)
        .ok_or(GIVEN_UP)
}

/// `⊢ ∀p. (¬p ⇒ F) ⇒ p`
fn by_contradiction(builder: &mut ProofBuilder, excluded_middle: Thm) -> Outcome<Thm> {
    let p = builder.variable("p", Type::BOOL);
    let (denial, falsity) = (builder.not(p)?, builder.falsity);
    let absurd = builder.formula(Implies, &[denial, falsity])?;
    let (premise, denied, holds) = (builder.assume(absurd)?, builder.assume(denial)?, builder.assume(p)?);
    let falsity = builder.mp(premise, denied)?;
    let (either, anyway) = (builder.spec(p, excluded_middle)?, builder.contr(p, falsity)?);
    let both = builder.disj_cases(either, holds, anyway)?;
    let lemma = builder.disch(absurd, both)?;
    Ok(builder.generalise(p, lemma)?)
}
