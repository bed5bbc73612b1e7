//! A hash of a statement that is the same in every run, release and input.

use rustc_hash::FxHashMap;

use crate::kernel::{Kernel, Name, Term, TermView, Type, TypeView, deep};

/// Takes no account of the names of bound variables and type variables.
pub(crate) fn fingerprint(kernel: &Kernel, terms: &[Term]) -> u64 {
    let mut hasher = Hasher {
        kernel,
        terms: FxHashMap::default(),
        types: FxHashMap::default(),
        variables: FxHashMap::default(),
    };
    let parts: Vec<u64> = terms.iter().map(|&term| hasher.term(term)).collect();
    digest(b's', "", &parts)
}

/// FNV-1a, which unlike the standard library's hashers is specified.
pub(crate) fn digest(tag: u8, text: &str, parts: &[u64]) -> u64 {
    let bytes = [tag].into_iter().chain(text.bytes()).chain(parts.iter().flat_map(|part| part.to_le_bytes()));
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    hash ^ (hash >> 32)
}

struct Hasher<'a> {
    kernel: &'a Kernel,
    terms: FxHashMap<Term, u64>,
    types: FxHashMap<Type, u64>,
    variables: FxHashMap<Name, u64>,
}

impl Hasher<'_> {
    fn term(&mut self, term: Term) -> u64 {
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let kernel = self.kernel;
        let hash = deep(|| match kernel.view(term) {
            TermView::Var(name, ty) => digest(b'v', kernel.text(name), &[self.ty(ty)]),
            TermView::Bound(index, _) => digest(b'b', "", &[index.into()]),
            TermView::Const(constant, ty) => {
                let name = kernel.text(kernel.constant(constant).name);
                // A connective has the name that the first input gave it.
                let name = kernel.as_connective(constant).map_or(name, |connective| connective.name());
                digest(b'c', name, &[self.ty(ty)])
            }
            TermView::App(function, argument) => {
                digest(b'a', "", &[self.term(function), self.term(argument)])
            }
            TermView::Lam(ty, body) => digest(b'l', "", &[self.ty(ty), self.term(body)]),
        });
        self.terms.insert(term, hash);
        hash
    }

    fn ty(&mut self, ty: Type) -> u64 {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let kernel = self.kernel;
        let hash = match kernel.type_view(ty) {
            TypeView::Var(name) => {
                let next = self.variables.len() as u64;
                digest(b'V', "", &[*self.variables.entry(name).or_insert(next)])
            }
            TypeView::App(op, arguments) => {
                let parts: Vec<u64> = arguments.iter().map(|&argument| deep(|| self.ty(argument))).collect();
                digest(b'A', kernel.text(kernel.type_op(op).name), &parts)
            }
        };
        self.types.insert(ty, hash);
        hash
    }
}
