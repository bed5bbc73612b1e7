//! Looking at theorems: as a list, or as a site.

use std::path::Path;

use super::import::Target;
use super::inputs::Inputs;
use super::report::Theorem;
use crate::Result;
use crate::commands::{doc, list};

/// The settings of [`Inputs::list`].
#[derive(Clone, Debug, Default)]
pub struct Listing(list::Request);

impl Listing {
    /// Every theorem, in HOL's notation.
    pub fn new() -> Self {
        Listing::default()
    }

    /// States the theorems as an import into this target does.
    #[must_use]
    pub fn to(self, target: Target) -> Self {
        Listing(list::Request { to: Some(target.into()), ..self.0 })
    }

    /// Adds a mapping, as [`Import::map`](crate::Import::map) does.
    #[must_use]
    pub fn map(mut self, map: impl Into<String>) -> Self {
        self.0.maps.push(map.into());
        self
    }

    /// Adds a theorem to those that are listed in place of all.
    #[must_use]
    pub fn only(mut self, name: impl Into<String>) -> Self {
        self.0.only.push(name.into());
        self
    }

    /// Keeps only the theorems whose name or statement holds this text.
    #[must_use]
    pub fn grep(self, text: impl Into<String>) -> Self {
        Listing(list::Request { grep: Some(text.into()), ..self.0 })
    }

    /// Finds what each theorem rests on, for [`Theorem::axioms`].
    #[must_use]
    pub fn axioms(self) -> Self {
        Listing(list::Request { axioms: true, ..self.0 })
    }

    /// In HOL's notation, shows the types of variables.
    #[must_use]
    pub fn types(self) -> Self {
        Listing(list::Request { types: true, ..self.0 })
    }
}

/// The settings of [`Inputs::doc`].
#[derive(Clone, Debug, Default)]
pub struct Site {
    maps: Vec<String>,
    title: Option<String>,
}

impl Site {
    /// Under the standard mapping, and named after the inputs.
    pub fn new() -> Self {
        Site::default()
    }

    /// Adds a mapping, as [`Import::map`](crate::Import::map) does.
    #[must_use]
    pub fn map(mut self, map: impl Into<String>) -> Self {
        self.maps.push(map.into());
        self
    }

    /// Sets the name at the top of each page.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Self {
        Site { title: Some(title.into()), ..self }
    }
}

impl Inputs {
    /// The theorems, in their order.
    ///
    /// ```
    /// use holport::{Inputs, Listing, Target};
    ///
    /// let theorems = Inputs::new("examples/arith.holp").list(&Listing::new().to(Target::Lean).only("ADD_SYM"))?;
    /// assert_eq!(theorems[0].statement(), "∀ m n : Nat, m + n = n + m");
    /// # Ok::<(), holport::Error>(())
    /// ```
    pub fn list(&self, listing: &Listing) -> Result<Vec<Theorem>> {
        let theorem =
            |row: list::Row| Theorem { name: row.name, statement: row.statement, axioms: row.axioms };
        Ok(list::run(&self.0, &listing.0)?.into_iter().map(theorem).collect())
    }

    /// Writes a searchable site into `folder`. Its first page is `index.html`.
    ///
    /// ```
    /// use holport::{Inputs, Site};
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// Inputs::new("examples/arith.holp").doc(&Site::new().title("Arithmetic"), &folder)?;
    /// assert!(folder.path().join("index.html").is_file());
    /// # Ok::<(), holport::Error>(())
    /// ```
    pub fn doc(&self, site: &Site, folder: impl AsRef<Path>) -> Result<()> {
        doc::run(&self.0, &site.maps, site.title.as_deref(), folder.as_ref())
    }
}
