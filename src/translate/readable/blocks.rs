//! The parts of the declaration of a block, which each target puts together in its own way.

use super::Readable;
use super::binders::Binder;
use super::phrase::{Indented, Phrase, Printed, Printer};

use super::types::Implicit;
use crate::kernel::{Const, Term, TermView, TypeOp};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::mapping::{Block, Clause, Content, Function, Functions, Predicates, Types};
use crate::translate::signature::Parameters;
use crate::translate::terms::Global;

/// An inductive type or predicate.
pub(crate) struct InductiveText {
    pub name: String,
    pub binders: Vec<String>,
    pub ty: String,
    /// Each with its type.
    pub constructors: Vec<[String; 2]>,
}

pub(crate) struct FunctionText {
    pub name: String,
    pub binders: String,
    /// The name of the parameter that it recurses on.
    pub decreasing: Option<String>,
    pub result: String,
    pub body: String,
}

impl<'a> Printer<'a> {
    /// The binders of the block's type variables. All its members have the same.
    fn block_binders(&mut self, block: &Block) -> Printed<Vec<String>> {
        let (first, project) = (block.symbols[0], self.project);
        let implicit = if matches!(first, Symbol::Type(_)) {
            Implicit::NotEvenUniverses
        } else {
            self.readable.implicit(first)
        };
        let (sorts, constraints) =
            (self.readable.sorts(Global::of(first), true), project.constraints.generic(first));
        let binders = self.type_binders(&sorts, constraints, true, implicit)?;
        Ok(binders.into_iter().map(|it| self.finished(it)).collect())
    }

    fn bind(&mut self, variable: Term, is_predicate: bool) -> Binder {
        let TermView::Var(name, ty) = self.kernel.view(variable) else {
            unreachable!("a parameter is a variable")
        };
        let name = self.fresh(self.kernel.text(name), |name| self.is_in_scope(name));

        let binder = Binder { is_predicate, ..Binder::new(name, ty) };
        self.given_names.insert(binder.name.clone());
        self.free.insert(variable, binder.clone());
        binder
    }

    fn bind_parameters(&mut self, constant: Const, parameters: &[Term]) -> Vec<Binder> {
        let predicates = self.readable.predicates.of(constant);
        parameters
            .iter()
            .enumerate()
            .map(|(at, &it)| self.bind(it, predicates.get(at) == Some(&true)))
            .collect()
    }

    fn in_main_scope(&mut self, term: Term, spelling: Spelling) -> Printed<Phrase<'a>> {
        self.in_scope(self.main_scope(term), |this| this.term(term, spelling, true))
    }

    fn clause(&mut self, clause: &Clause) -> Printed<(Vec<Phrase<'a>>, Phrase<'a>)> {
        let (outer, names_parts) = (self.free.len(), self.profile.elaboration.needs_named_parts);
        let (body, aliases) =
            if names_parts { (clause.aliased.0, &clause.aliased.1[..]) } else { (clause.body, &[][..]) };
        self.infer(&[body]);
        self.is_in_pattern = true;
        for variable in
            clause.patterns.iter().flat_map(|it| it.variables()).chain(aliases.iter().map(|it| it.1))
        {
            if self.kernel.is_free_in(variable, body) {
                self.bind(variable, false);
            }
        }
        self.is_in_pattern = false;
        let names = Vec::from_iter(
            self.free.iter().skip(outer).map(|(&variable, binder)| (variable, binder.name.clone())),
        );
        let patterns =
            clause.patterns.iter().map(|it| self.pattern(it, &names, aliases)).collect::<Printed<_>>()?;
        let body = self.in_main_scope(body, clause.spelling)?;
        self.free.truncate(outer);
        Ok((patterns, body))
    }

    fn function_text(&mut self, function: &Function) -> Printed<FunctionText> {
        let bodies = Vec::from_iter(function.clauses.iter().map(|it| it.body));
        self.free.clear();
        let binders = self.bind_parameters(function.constant, &function.parameters);
        // No body speaks of a parameter that is matched, so a pattern may hide it.
        function.matched.iter().for_each(|&it| _ = self.free.shift_remove(&function.parameters[it]));
        let mut rows = function.clauses.iter().map(|it| self.clause(it)).collect::<Printed<Vec<_>>>()?;
        if let Some(default) = function.default {
            rows.push((
                vec![self.atom("_"); function.matched.len()],
                self.term(default, Spelling::NONE, true)?,
            ));
        }
        let body = match &function.matched[..] {
            [] => rows.remove(0).1.doc,
            matched => {
                self.match_doc(matched.iter().map(|&it| self.atom(&binders[it].name)).collect(), rows, true)
            }
        };
        let (groups, result) = (self.binder_groups(&binders)?, self.ty(self.kernel.type_of(bodies[0]))?);
        Ok(FunctionText {
            name: self.readable.name(Symbol::Constant(function.constant)).to_owned(),
            binders: self.finished(self.binder_list(groups).indented(4)),
            decreasing: function.decreasing.map(|it| binders[it].name.clone()),
            result: self.finished(result.doc.indented(4)),
            body: self.finished(body),
        })
    }
}

impl Readable<'_> {
    /// A block has no other form to fall back on, so it is printed whatever its size.
    fn print_block<T>(
        &self,
        module: usize,
        block: &Block,
        print: impl for<'p> FnOnce(&mut Printer<'p>) -> Printed<T>,
    ) -> Option<T> {
        self.with_printer(module, (&block.terms, Parameters::default()), |printer| {
            printer.start_definition(&block.symbols);
            printer.phrases_left = usize::MAX;
            printer.decides_naturals &= !matches!(block.content, Content::Functions(_));
            print(printer)
        })
    }

    pub fn inductive_types(&self, module: usize, block: &Block, types: &Types) -> Option<Vec<InductiveText>> {
        self.print_block(module, block, |printer| {
            let (binders, mut texts) = (printer.block_binders(block)?, Vec::new());
            for (&symbol, datatype) in block.symbols.iter().zip(types.own()) {
                let mut constructors = Vec::new();
                for &constructor in &datatype.constructors {
                    let TermView::Const(constant, ty) = printer.kernel.view(constructor) else {
                        unreachable!("it is a constant")
                    };
                    let ty = printer.ty(ty)?.doc.indented(4);
                    constructors
                        .push([self.name(Symbol::Constant(constant)).to_owned(), printer.finished(ty)]);
                }
                texts.push(InductiveText {
                    name: self.name(symbol).to_owned(),
                    binders: binders.clone(),
                    ty: "Type".to_owned(),
                    constructors,
                });
            }
            Ok(texts)
        })
    }

    /// The binders under which the type has a value, the type, and that value.
    pub fn witness(&self, module: usize, op: TypeOp) -> Option<[String; 3]> {
        let ((block, types, position), symbol) = (self.project.mapping.blocks.types(op)?, Symbol::Type(op));
        self.print_block(module, block, |printer| {
            let (sorts, constraints) =
                (self.sorts(Global::Inhabitant(op), true), self.project.constraints.generic(symbol));
            let binders = printer.type_binders(&sorts, constraints, true, Implicit::None)?;
            let (ty, value) = (
                printer.ty(types.family[position].ty)?,
                printer.term(types.witnesses[position][0], Spelling::NONE, true)?,
            );
            Ok([printer.binder_list(binders), ty.doc, value.doc].map(|doc| printer.finished(doc)))
        })
    }

    /// Also gives the binders of the type variables.
    pub fn functions(
        &self,
        module: usize,
        block: &Block,
        functions: &Functions,
    ) -> Option<(String, Vec<FunctionText>)> {
        self.print_block(module, block, |printer| {
            let binders = printer.block_binders(block)?.join(" ");
            Ok((
                binders,
                functions.functions.iter().map(|it| printer.function_text(it)).collect::<Printed<_>>()?,
            ))
        })
    }

    pub fn inductive_predicates(
        &self,
        module: usize,
        block: &Block,
        predicates: &Predicates,
    ) -> Option<Vec<InductiveText>> {
        self.print_block(module, block, |printer| {
            let (mut binders, mut texts) = (printer.block_binders(block)?, Vec::new());
            let parameters = printer.bind_parameters(predicates.members[0], &predicates.parameters);
            binders.extend(printer.binder_groups(&parameters)?.into_iter().map(|it| printer.finished(it)));
            for (member, &constant) in predicates.members.iter().enumerate() {
                let rules = predicates.rules.iter().filter(|it| it.member == member);
                let mut constructors = Vec::new();
                for (rule, name) in rules.zip(self.project.names.rules_of(Symbol::Constant(constant))) {
                    let statement = printer.in_main_scope(rule.statement, rule.spelling)?.doc.indented(4);
                    constructors.push([name.clone(), printer.finished(statement)]);
                }
                let ty = printer
                    .predicate_type(printer.generic_parameters(constant, parameters.len()).1)?
                    .doc
                    .indented(4);
                let name = self.name(Symbol::Constant(constant)).to_owned();
                texts.push(InductiveText {
                    name,
                    binders: binders.clone(),
                    ty: printer.finished(ty),
                    constructors,
                });
            }
            Ok(texts)
        })
    }

    pub fn rule_name(&self, block: &Block, rule: usize) -> String {
        let Content::Predicates(Predicates { members, rules, .. }) = &block.content else {
            unreachable!("it has rules")
        };
        let (names, member) = (&self.project.names, rules[rule].member);
        format!(
            "{}{}",
            names.qualifier(Symbol::Constant(members[member])),
            names.rules_of(Symbol::Constant(members[member]))
                [rules[..rule].iter().filter(|it| it.member == member).count()]
        )
    }

    /// The name of a constructor, as a pattern has it.
    pub fn constructor(&self, constant: Const) -> String {
        let rendering = self.project.mapping.constants.get(&constant);
        rendering.map_or_else(|| self.reference(Symbol::Constant(constant)), |it| it.term.clone())
    }
}
