//! Checking, and what it finds.

use super::inputs::Inputs;
use crate::Result;
use crate::commands::check;
use crate::write::report::Standing;

impl Inputs {
    /// Checks the proofs, and tells what they prove and what they assume.
    ///
    /// ```
    /// use holport::{AssumptionKind, Inputs};
    ///
    /// let report = Inputs::new("examples/arith.holp").check()?;
    /// assert!(report.theorems().len() > 400 && report.inferences() > 10_000);
    /// let kinds: Vec<_> = report.assumptions().iter().map(|assumption| assumption.kind()).collect();
    /// assert_eq!(kinds, [AssumptionKind::StandardAxiom; 3]);
    /// # Ok::<(), holport::Error>(())
    /// ```
    pub fn check(&self) -> Result<Report> {
        let survey = check::run(&self.0, true)?;
        if let Some((_, error)) = survey.failures.first() {
            return Err(error.clone());
        }
        let theorems = survey.theorems().into_iter().map(|(unit, theorem)| Theorem {
            name: survey.name(theorem).to_owned(),
            statement: unit.printer(&survey.theory).theorem(theorem),
            axioms: None,
        });
        let summaries = survey.summaries();
        let assumptions =
            survey.assumptions(&summaries).into_iter().map(|(unit, thm, standing)| Assumption {
                statement: standing.print(unit.printer(&survey.theory), thm),
                kind: match standing {
                    Standing::Axiom(_) => AssumptionKind::StandardAxiom,
                    Standing::Required(..) | Standing::Supplied(..) => AssumptionKind::Required,
                    Standing::Unsatisfied { .. } => AssumptionKind::Unsatisfied,
                },
            });
        Ok(Report {
            theorems: theorems.collect(),
            assumptions: assumptions.collect(),
            inferences: survey.theory.inferences,
        })
    }
}

/// What checked inputs prove and assume.
#[derive(Clone, Debug)]
pub struct Report {
    theorems: Vec<Theorem>,
    assumptions: Vec<Assumption>,
    inferences: u64,
}

impl Report {
    /// What the inputs export, in their order. The packages that they require are left out.
    pub fn theorems(&self) -> &[Theorem] {
        &self.theorems
    }

    /// The last theorem that has this name.
    pub fn theorem(&self, name: &str) -> Option<&Theorem> {
        self.theorems.iter().rfind(|theorem| theorem.name == name)
    }

    /// What the inputs assume and none of them proves.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// How many inferences were checked.
    pub fn inferences(&self) -> u64 {
        self.inferences
    }
}

/// A theorem that an input exports.
#[derive(Clone, Debug)]
pub struct Theorem {
    pub(super) name: String,
    pub(super) statement: String,
    pub(super) axioms: Option<Vec<String>>,
}

impl Theorem {
    /// Its name in the input, or one made from its statement if it has none there.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// On one line, in HOL's notation unless a [`Listing`](crate::Listing) has asked for a target's.
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// The names of HOL's axioms that it rests on, and its other assumptions, if a [`Listing`](crate::Listing) has asked.
    pub fn axioms(&self) -> Option<&[String]> {
        self.axioms.as_deref()
    }
}

/// A statement that an input takes without proof.
#[derive(Clone, Debug)]
pub struct Assumption {
    statement: String,
    kind: AssumptionKind,
}

impl Assumption {
    /// In HOL's notation, on one line.
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// What supplies it, if anything does.
    pub fn kind(&self) -> AssumptionKind {
        self.kind
    }
}

/// What supplies an [`Assumption`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssumptionKind {
    /// It is one of HOL's three axioms: extensionality, choice or infinity.
    StandardAxiom,
    /// A required package proves it.
    Required,
    /// Nothing does.
    Unsatisfied,
}
