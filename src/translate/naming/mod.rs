//! Legal, readable, stable and distinct names in the target.
//!
//! Names are handed out module by module, so none depends on a later module.

mod blocks;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Const, ConstOrigin, Kernel, TermView, Type, TypeOp};
use crate::logic::naming::{capitalised, identifier, is_everyday, namespace_word, symbol_word};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::split_name;
use crate::logic::theory::{Module, Theory};
use crate::translate::base::Inheritance;
use crate::translate::language::Language;
use crate::translate::language::{
    is_common, is_generated_module, is_keyword, is_legal, is_mathlib_keyword, is_mathlib_name,
    is_refused_device,
};
use crate::translate::mapping::{Mapping, Style};

/// Theorems, types and constants share one namespace.
pub(crate) struct Names {
    language: Language,
    has_mathlib: bool,
    theorems: Vec<String>,
    symbols: FxHashMap<Symbol, String>,
    modules: Vec<String>,
    /// What the mapping's terms mention.
    used: FxHashSet<String>,
    /// For the name of each symbol, the first module in which it is visible.
    symbol_modules: FxHashMap<String, usize>,
    former: FxHashMap<String, String>,
    /// What stands before the name of a definition wherever it is used.
    qualifier: String,
    /// What takes its place for the symbols of a base.
    inherited_qualifiers: FxHashMap<Symbol, String>,
    /// What the names of internal files start with, so that none is also a base's.
    internal_prefix: String,
    /// The rules of each inductive predicate.
    rules: FxHashMap<Const, Vec<String>>,
    /// The constructors that also go without the name of their type.
    exported: FxHashSet<String>,
}

/// The names that are no longer free.
struct Pool {
    language: Language,
    has_mathlib: bool,
    taken: FxHashSet<String>,
    /// Where the numbering of each name goes on.
    counters: FxHashMap<String, usize>,
    /// The target's name for each HOL name of a theorem in an earlier module.
    earlier: FxHashMap<String, String>,
    /// For a name that has replaced a keyword of Lean: that keyword, which an earlier release gave out.
    former: FxHashMap<String, String>,
}

impl Pool {
    fn is_free(&self, name: &str) -> bool {
        let is_targets = is_common(name, self.language) || self.has_mathlib && is_mathlib_name(name);
        is_legal(name, self.language) && !is_targets && !self.taken.contains(name)
    }

    /// The first candidate that is free, or else the last with a number. A type also needs a name for its
    /// inhabitant.
    fn claim(&mut self, candidates: &[String], is_type: bool) -> String {
        let fits =
            |pool: &Pool, name: &str| pool.is_free(name) && (!is_type || pool.is_free(&inhabited(name)));
        let mut found = candidates.iter().find(|name| fits(self, name)).cloned();
        let last = &candidates[candidates.len() - 1];
        let name = loop {
            if let Some(name) = found {
                break name;
            }
            let counter = self.counters.entry(last.clone()).or_insert(1);
            *counter += 1;
            found = Some(format!("{last}_{counter}")).filter(|name| fits(self, name));
        };
        let mut passed_over = candidates.iter().take_while(|candidate| **candidate != name);
        let was_free = |it: &&String| {
            self.language.profile().naming.former_names.contains(&it.as_str())
                && !self.former.values().any(|known| known == *it)
        };
        if let Some(keyword) = passed_over.find(was_free) {
            self.former.insert(name.clone(), keyword.clone());
        }
        self.taken.extend(is_type.then(|| inhabited(&name)).into_iter().chain([name.clone()]));
        name
    }
}

fn inhabited(ty: &str) -> String {
    format!("{ty}_inhabited")
}

impl Names {
    pub fn new(theory: &Theory, mapping: &Mapping, language: Language) -> Self {
        let chosen = mapping
            .theorem_names
            .values()
            .chain(mapping.type_names.values())
            .chain(mapping.constant_names.values());
        let taken = chosen
            .chain(&mapping.used_names)
            .chain(&mapping.declared_names)
            .chain(mapping.inherited.names())
            .cloned();
        let taken = taken.chain(mapping.type_names.values().map(|name| inhabited(name))).collect();
        let has_mathlib = mapping.style == Style::Mathlib;
        let mut pool = Pool {
            language,
            has_mathlib,
            taken,
            counters: FxHashMap::default(),
            earlier: FxHashMap::default(),
            former: FxHashMap::default(),
        };
        let mut names = Names {
            language,
            has_mathlib,
            theorems: Vec::new(),
            symbols: FxHashMap::default(),
            modules: module_names(theory, mapping, language),
            used: mapping.used_names.clone(),
            symbol_modules: FxHashMap::default(),
            former: FxHashMap::default(),
            qualifier: String::new(),
            inherited_qualifiers: FxHashMap::default(),
            internal_prefix: String::new(),
            rules: FxHashMap::default(),
            exported: FxHashSet::default(),
        };
        let kernel = &theory.kernel;
        let (types, constants): (Vec<_>, Vec<_>) = (
            kernel.type_ops().map(Symbol::Type).collect(),
            kernel.constants().map(Symbol::Constant).collect(),
        );
        for (index, module) in theory.modules.iter().enumerate() {
            // A statement names its symbols over and over, so in the native style they have the first choice.
            if !mapping.is_native() {
                names.add_theorems(module, mapping, &mut pool);
            }
            let symbols = types[module.type_ops.clone()].iter().chain(&constants[module.constants.clone()]);
            names.add_symbols(kernel, symbols.copied().collect(), index, mapping, &mut pool);
            if mapping.is_native() {
                names.add_theorems(module, mapping, &mut pool);
            }
        }
        for &symbol in BTreeSet::from_iter(&theory.added) {
            if names.symbols.contains_key(&symbol) {
                continue;
            }
            match mapping.restating.added.get(&symbol) {
                Some(&module) => names.add_symbols(kernel, vec![symbol], module, mapping, &mut pool),
                None => _ = names.symbols.insert(symbol, private_name(symbol)),
            }
        }
        let rest =
            types.into_iter().chain(constants).filter(|symbol| !names.symbols.contains_key(symbol)).collect();
        names.add_symbols(kernel, rest, 0, mapping, &mut pool);
        names.inherit(&mapping.inherited);
        Names { former: pool.former, ..names }
    }

    /// The symbols of the bases have the names that they got there.
    fn inherit(&mut self, inherited: &Inheritance) {
        let has_namespaces = self.language.profile().wording.protected.is_some();
        self.used.extend(inherited.roots().map(str::to_owned));
        self.symbol_modules.extend(inherited.names().map(|name| (name.clone(), 0)));
        for (symbol, (base, declared)) in
            inherited.symbols().filter_map(|it| Some((it, inherited.symbol(it)?)))
        {
            self.symbols.insert(symbol, declared.name.clone());
            self.inherited_qualifiers.extend(
                has_namespaces.then(|| (symbol, format!("{}.", inherited.bases[base].interface.root))),
            );
            if let Symbol::Constant(constant) = symbol
                && let Some(rules) = self.rules.get_mut(&constant)
            {
                rules.iter_mut().zip(&declared.rules).for_each(|(rule, name)| rule.clone_from(name));
            }
        }
    }

    /// For a project of this name. The mapping may have its definitions go by their full names.
    pub fn in_project(self, root: &str, mapping: &Mapping) -> Self {
        let before =
            |is_wanted: bool, mark: char| if is_wanted { format!("{root}{mark}") } else { String::new() };
        Names {
            qualifier: before(mapping.protects_names(), '.'),
            internal_prefix: before(!mapping.inherited.is_empty(), '_'),
            ..self
        }
    }

    pub fn qualifier(&self, symbol: Symbol) -> &str {
        self.inherited_qualifiers.get(&symbol).unwrap_or(&self.qualifier)
    }

    /// Names that can stay as they are go first, so that no escaped name takes their place.
    fn add_theorems(&mut self, module: &Module, mapping: &Mapping, pool: &mut Pool) {
        let first = self.theorems.len();
        let wanted = |offset: usize| module.theorems[offset].name.as_deref().unwrap_or("unnamed");
        let mut order: Vec<usize> = (0..module.theorems.len()).collect();
        order.sort_by_cached_key(|&offset| !pool.is_free(wanted(offset)));
        self.theorems.resize(first + order.len(), String::new());
        let mut here: FxHashSet<String> = FxHashSet::default();
        for offset in order {
            let chosen = mapping.theorem_names.get(&(first + offset));
            let key = chosen.map_or_else(|| wanted(offset).to_owned(), |name| format!(" {name}"));
            // HOL Light may bind a name again in a later module, as OCaml allows.
            let known = match pool.earlier.get(&key) {
                Some(name) => Some(name).filter(|_| self.language.profile().naming.allows_shadowing),
                None => chosen,
            };
            let name = known.filter(|name| !here.contains(*name)).cloned().unwrap_or_else(|| {
                let mut base = identifier(chosen.map_or(wanted(offset), String::as_str));
                // Mathlib's own theorems are in lower case, and too many to list.
                if self.has_mathlib && chosen.is_none() && !base.contains(char::is_uppercase) {
                    base.push_str("_hol");
                }
                let is_repeat = pool.earlier.contains_key(&key) && pool.taken.contains(&base);
                let suffix =
                    if mapping.is_native() && base.contains(char::is_lowercase) { "def" } else { "thm" };
                let fallback = if is_repeat { base.clone() } else { format!("{base}_{suffix}") };
                pool.claim(&[base, fallback], false)
            });
            here.insert(name.clone());
            pool.earlier.entry(key).or_insert_with(|| name.clone());
            self.theorems[first + offset] = name;
        }
    }

    fn add_symbols(
        &mut self,
        kernel: &Kernel,
        mut symbols: Vec<Symbol>,
        module: usize,
        mapping: &Mapping,
        pool: &mut Pool,
    ) {
        symbols.sort_by_cached_key(|symbol| !pool.is_free(split_name(symbol.name(kernel)).1));
        for &symbol in &symbols {
            let chosen = match symbol {
                Symbol::Type(op) => mapping.type_names.get(&op),
                Symbol::Constant(constant) => mapping.constant_names.get(&constant),
            };
            if symbol.is_logical(kernel) || mapping.rendering(symbol).is_some() {
                self.symbols.insert(symbol, private_name(symbol));
                continue;
            }
            let is_type = matches!(symbol, Symbol::Type(_));
            let candidates = if mapping.is_native() { native_candidates } else { symbol_candidates };
            let mut candidates = match mapping.blocks.recursor_of(symbol) {
                Some(op) => vec![format!("{}_recursor", self.type_op(op))],
                // In lower case it would look like a variable, and take a variable's place in a pattern.
                None if matches!(symbol, Symbol::Constant(it) if mapping.blocks.is_constructor(it)) => {
                    let word = symbol_word(symbol.name(kernel), false).1;
                    vec![word.clone(), format!("hol_{word}")]
                }
                None => candidates(symbol.name(kernel), is_type),
            };
            // Statements have the constant with the restated definition, so that gets the better name.
            if let Symbol::Constant(old) = symbol
                && let Some(&new) = mapping.restating.carried.get(&old)
            {
                let described = mapping.restating.described.get(&old).and_then(|it| it.name.clone());
                let styled = mapping.protects_names().then(|| in_camel_case(kernel, new, &candidates[0]));
                let name = described.unwrap_or_else(|| {
                    pool.claim(&[Vec::from_iter(styled), candidates.clone()].concat(), false)
                });
                self.symbol_modules.insert(name.clone(), module);
                self.symbols.insert(Symbol::Constant(new), name);
                candidates.drain(..candidates.len() - 1);
            }
            let name = chosen.cloned().unwrap_or_else(|| pool.claim(&candidates, is_type));
            self.symbol_modules.insert(name.clone(), module);
            self.symbols.insert(symbol, name);
        }
        symbols.into_iter().for_each(|symbol| self.add_parts(kernel, symbol, mapping, pool));
    }

    /// By position in `Theory::theorems`. In Coq, theorems of different modules that share a HOL name share
    /// this one, and the later hides the earlier.
    pub fn theorem(&self, position: usize) -> &str {
        &self.theorems[position]
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        &self.symbols[&symbol]
    }

    pub fn constant(&self, constant: Const) -> &str {
        &self.symbols[&Symbol::Constant(constant)]
    }

    /// The name with `_inhabited` after it is free as well.
    pub fn type_op(&self, op: TypeOp) -> &str {
        &self.symbols[&Symbol::Type(op)]
    }

    /// The other spelling of a name, which Lean takes only between `«` and `»`.
    pub fn former(&self, name: &str) -> Option<&str> {
        self.former.get(name).map(String::as_str)
    }

    /// Letters and digits only, and distinct even where file names ignore case.
    pub fn module(&self, index: usize) -> &str {
        &self.modules[index]
    }

    /// What the internal files of the module are named after.
    pub fn internal_module(&self, index: usize) -> String {
        format!("{}{}", self.internal_prefix, self.modules[index])
    }

    /// A name for a bound variable or a type variable. It may be [reserved](Self::is_reserved_in), and two
    /// variables may get the same, so the caller adds primes to it as needed.
    pub fn variable(&self, hol_name: &str) -> String {
        let is_generated =
            |prefix: &str| hol_name.strip_prefix(prefix).is_some_and(|rest| rest.parse::<u64>().is_ok());
        match hol_name {
            _ if is_generated("GEN%PVAR%") => "v".to_owned(),
            _ if is_generated("_") || is_generated("%") => "x".to_owned(),
            _ if is_generated("?") => "T".to_owned(),
            _ => identifier(hol_name),
        }
    }

    /// Whether a pattern of the module could take a variable of this name for a constructor.
    pub fn is_constant_in(&self, module: usize, name: &str) -> bool {
        is_common(name, self.language) || self.symbol_modules.get(name).is_some_and(|&first| first <= module)
    }

    /// Whether a variable of this name would be illegal in a statement of the module, or could hide
    /// something there. The symbols of later modules do not count.
    pub fn is_reserved_in(&self, module: usize, name: &str) -> bool {
        is_keyword(name, self.language)
            || self.has_mathlib && is_mathlib_keyword(name)
            || self.used.contains(name)
            || match self.qualifier.strip_suffix('.') {
                Some(root) => name == root,
                None => self.symbol_modules.get(name).is_some_and(|&first| first <= module),
            }
    }
}

fn private_name(symbol: Symbol) -> String {
    match symbol {
        Symbol::Type(op) => format!("Private_type{}", op.index()),
        Symbol::Constant(constant) => format!("Private_constant{}", constant.index()),
    }
}

/// `simple_path` is `SimplePath`, since it is a proposition, and `path_image` is `pathImage`.
fn in_camel_case(kernel: &Kernel, constant: Const, name: &str) -> String {
    let ConstOrigin::Defined(mut body) = kernel.constant(constant).origin else { return name.to_owned() };
    while let TermView::Lam(_, inner) = kernel.view(body) {
        body = inner;
    }
    let lower = usize::from(kernel.type_of(body) != Type::BOOL);
    let word = |(place, word): (usize, &str)| if place < lower { word.to_owned() } else { capitalised(word) };
    name.split('_').filter(|word| !word.is_empty()).enumerate().map(word).collect()
}

/// `CARD` is `card`, or else `hol_card`, which leaves the capitals to the theorem.
fn native_candidates(name: &str, is_type: bool) -> Vec<String> {
    let (namespace, word) = symbol_word(name, is_type);
    if !namespace.is_empty() {
        return symbol_candidates(name, is_type);
    }
    let word = if word.contains(char::is_lowercase) { word } else { word.to_lowercase() };
    vec![word.clone(), format!("hol_{word}")]
}

/// `Data.List.nub` is `nub`, or else `list_nub`; `CARD` is `CARD`, or else `Card`.
fn symbol_candidates(name: &str, is_type: bool) -> Vec<String> {
    let mut candidates = Vec::new();
    let (namespace, word) = symbol_word(name, is_type);
    let qualified = identifier(&format!("{}_{word}", namespace_word(namespace)));
    if namespace.is_empty() {
        candidates.extend([word.clone(), capitalised(&word.to_lowercase())]);
    } else if is_type || is_everyday(namespace) {
        candidates.push(word.clone());
        candidates.extend((namespace_word(namespace) != word).then_some(qualified));
    } else {
        return vec![qualified];
    }
    if is_type {
        candidates.insert(1, format!("hol_{word}"));
    }
    candidates.push(format!("hol_{word}"));
    candidates
}

fn module_names(theory: &Theory, mapping: &Mapping, language: Language) -> Vec<String> {
    let files = mapping.libraries.iter().flat_map(|library| library.files.iter().chain(&library.proof_files));
    let mut taken: FxHashSet<String> = files.map(|file| file.module.to_lowercase()).collect();
    if !theory.derivations.theorems.is_empty() {
        taken.extend(language.profile().naming.problem_modules.iter().map(|&name| name.to_owned()));
    }
    let name = |module: &Module| {
        let words = module.name.split(|c: char| !c.is_ascii_alphanumeric()).map(capitalised);
        let mut base: String = words.collect::<String>().chars().take(60).collect();
        if !base.starts_with(char::is_alphabetic) || base.starts_with("Private") {
            base.insert_str(0, "Theory");
        }
        let is_clear =
            is_legal(&base, language) && !is_common(&base, language) && !mapping.used_names.contains(&base);
        if !is_clear || is_generated_module(&base) || is_refused_device(&base, language) {
            base.push_str("Theory");
        }
        let mut candidates =
            std::iter::once(base.clone()).chain((2..).map(|number| format!("{base}{number}")));
        candidates.find(|name| taken.insert(name.to_lowercase())).unwrap_or(base)
    };
    theory.modules.iter().map(name).collect()
}
