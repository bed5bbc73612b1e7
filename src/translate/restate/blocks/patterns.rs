//! Patterns of constructors: reading them, and telling which values they cover.

use crate::kernel::{Const, Kernel, Term, TermView, Type, TypeView, deep};
use crate::logic::numerals::numeral;
use crate::translate::mapping::{Mapping, Pattern, Split};

/// A larger numeral is no pattern, since it stands for so many constructors.
const LARGEST_NUMERAL: usize = 300;

/// The target proves an equation for each case into which the patterns split its variables.
pub(super) const MOST_CASES: usize = 5_000;

#[derive(Clone, Copy)]
pub(super) struct Patterns<'a> {
    pub kernel: &'a Kernel,
    pub mapping: &'a Mapping,
}

/// The types that a constructor of this type takes, and the one that it gives.
pub(super) fn fields(kernel: &Kernel, mut ty: Type) -> (Vec<Type>, Type) {
    let mut fields = Vec::new();
    while let Some((from, to)) = kernel.dest_fun_type(ty) {
        fields.push(from);
        ty = to;
    }
    (fields, ty)
}

impl Pattern {
    pub(super) fn overlaps(&self, other: &Pattern) -> bool {
        self.constructor.zip(other.constructor).is_none_or(|(own, others)| {
            own == others && self.parts.iter().zip(&other.parts).all(|(a, b)| a.overlaps(b))
        })
    }

    /// The types on the way down to a proper part that is this term.
    pub(super) fn path_to(&self, term: Term) -> Option<Vec<Type>> {
        self.parts.iter().find_map(|part| {
            let below = if part.term == Some(term) { Vec::new() } else { part.path_to(term)? };
            Some([vec![part.ty], below].concat())
        })
    }
}

/// A row of patterns, in which `None` fits all.
type Row<'p> = Vec<Option<&'p Pattern>>;

impl Patterns<'_> {
    /// None unless the type is inductive in the target.
    pub fn constructors(self, ty: Type) -> Vec<Const> {
        let TypeView::App(op, _) = self.kernel.type_view(ty) else { return Vec::new() };
        if let Some((_, types, position)) = self.mapping.blocks.types(op) {
            return types.family[position]
                .constructors
                .iter()
                .filter_map(|&it| self.kernel.head_constant(it))
                .collect();
        }
        let is_mapped = |constant: &Const| self.mapping.constants.contains_key(constant);
        let known = self.mapping.blocks.inductive.get(&op).filter(|it| {
            self.mapping.types.get(&op).is_some_and(|own| own.library == it.library)
                && it.constructors.iter().all(is_mapped)
        });
        known.map(|it| it.constructors.clone()).unwrap_or_default()
    }

    fn arity(self, constructor: Const) -> usize {
        fields(self.kernel, self.kernel.constant(constructor).ty).0.len()
    }

    pub fn read(self, term: Term) -> Option<Pattern> {
        let (ty, (head, arguments)) = (self.kernel.type_of(term), self.kernel.spine(term));
        if let TermView::Var(..) = self.kernel.view(term) {
            return Some(Pattern { term: Some(term), ty, constructor: None, parts: Vec::new() });
        }
        let constructors = self.constructors(ty);
        if let (Some((value, _)), &[zero, successor]) = (numeral(self.kernel, term), &constructors[..]) {
            let node = |constructor: Const, parts: Vec<Pattern>| Pattern {
                term: None,
                ty,
                constructor: Some(constructor),
                parts,
            };
            let count = usize::try_from(value).ok().filter(|&it| it <= LARGEST_NUMERAL)?;
            let whole = (0..count).fold(node(zero, Vec::new()), |inner, _| node(successor, vec![inner]));
            return Some(Pattern { term: Some(term), ..whole });
        }
        let constructor = self.kernel.head_constant(head).filter(|it| constructors.contains(it))?;
        let parts = arguments.into_iter().map(|part| deep(|| self.read(part))).collect::<Option<_>>()?;
        Some(Pattern { term: Some(term), ty, constructor: Some(constructor), parts })
    }

    /// Whether some values fit the `last` row and none of the others. Without one, whether some fit no row.
    pub fn leaves_room(self, rows: &[&[Pattern]], last: Option<&[Pattern]>) -> bool {
        fn row(patterns: &[Pattern]) -> Row<'_> {
            patterns.iter().map(Some).collect()
        }
        let width = rows.first().map_or(0, |it| it.len());
        self.is_useful(rows.iter().map(|it| row(it)).collect(), last.map_or_else(|| vec![None; width], row))
    }

    fn is_useful<'p>(self, rows: Vec<Row<'p>>, last: Row<'p>) -> bool {
        if rows.is_empty() || last.is_empty() {
            return rows.is_empty();
        }
        let head = |row: &Row<'p>| row[0].filter(|it| it.constructor.is_some());
        let under = |constructor: Const| {
            let opened = |row: &Row<'p>| {
                let parts = match head(row) {
                    Some(pattern) if pattern.constructor != Some(constructor) => return None,
                    Some(pattern) => pattern.parts.iter().map(Some).collect(),
                    None => vec![None; self.arity(constructor)],
                };
                Some([&parts[..], &row[1..]].concat())
            };
            opened(&last)
                .is_some_and(|last| deep(|| self.is_useful(rows.iter().filter_map(opened).collect(), last)))
        };
        let all =
            rows.iter().chain([&last]).find_map(head).map_or_else(Vec::new, |it| self.constructors(it.ty));
        let is_shown =
            |&constructor: &Const| rows.iter().filter_map(head).any(|it| it.constructor == Some(constructor));
        if head(&last).is_some() || !all.is_empty() && all.iter().all(is_shown) {
            return all.into_iter().any(under);
        }
        let rest = rows.iter().filter(|row| head(row).is_none()).map(|row| row[1..].to_vec());
        deep(|| self.is_useful(rest.collect(), last[1..].to_vec()))
    }

    /// The split after which it shows for each of the patterns whether it fits.
    pub fn split(self, column: &[&Pattern]) -> Split {
        let Some(first) = column.iter().find(|it| it.constructor.is_some()) else { return Split::default() };
        let case = |constructor: Const| {
            let field = |position: usize| deep(|| self.split(&below(column, constructor, position)));
            (0..self.arity(constructor)).map(field).collect()
        };
        Split(self.constructors(first.ty).into_iter().map(case).collect())
    }

    /// The same for each variable of `own`.
    pub fn splits(self, own: &Pattern, column: &[&Pattern]) -> Vec<Split> {
        let Some(constructor) = own.constructor else { return vec![self.split(column)] };
        let parts = own.parts.iter().enumerate();
        parts.flat_map(|(position, part)| self.splits(part, &below(column, constructor, position))).collect()
    }
}

fn below<'p>(column: &[&'p Pattern], constructor: Const, position: usize) -> Vec<&'p Pattern> {
    column.iter().filter(|it| it.constructor == Some(constructor)).map(|it| &it.parts[position]).collect()
}
