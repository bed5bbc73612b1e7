//! The entry of a type operator or a constant.

use serde::Serialize;

use super::targets::{Image, Target};
use crate::kernel::{ConstOrigin, TypeOrigin};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::Printer;
use crate::logic::theory::{Module, Theory};

const PRIMITIVE: &str = "(primitive)";
const EXTERNAL: &str = "(declared, and not defined)";

#[derive(Serialize)]
pub(super) struct SymbolEntry {
    pub name: String,
    pub key: String,
    kind: &'static str,
    /// None for a primitive.
    pub module: Option<usize>,
    signature: String,
    definition: String,
    coq: Image,
    lean: Image,
}

/// The signature and the definition, as text.
fn describe(theory: &Theory, printer: Printer, symbol: Symbol) -> (String, String) {
    let kernel = &theory.kernel;
    let type_name = |op| kernel.text(kernel.type_op(op).name);
    match symbol {
        Symbol::Type(op) => {
            let info = kernel.type_op(op);
            let signature = match info.arity {
                0 => "type".to_owned(),
                arity => format!("type operator of arity {arity}"),
            };
            let definition = match info.origin {
                TypeOrigin::Primitive => PRIMITIVE.to_owned(),
                TypeOrigin::External => EXTERNAL.to_owned(),
                TypeOrigin::Defined { predicate, .. } => {
                    format!("(a copy of the values that satisfy)\n{}", printer.term(predicate))
                }
            };
            (signature, definition)
        }
        Symbol::Constant(constant) => {
            let info = kernel.constant(constant);
            let definition = match info.origin {
                ConstOrigin::Primitive => PRIMITIVE.to_owned(),
                ConstOrigin::External => EXTERNAL.to_owned(),
                ConstOrigin::Defined(body) => printer.term(body),
                ConstOrigin::Abs(op) => format!("(the function into the defined type {})", type_name(op)),
                ConstOrigin::Rep(op) => format!("(the function out of the defined type {})", type_name(op)),
            };
            (format!(": {}", printer.ty(info.ty)), definition)
        }
    }
}

impl SymbolEntry {
    pub fn new(theory: &Theory, printer: Printer, [coq, lean]: &[Target; 2], symbol: Symbol) -> Self {
        let kernel = &theory.kernel;
        let (kind, is_earlier): (_, &dyn Fn(&Module) -> bool) = match symbol {
            Symbol::Type(op) => ("type", &move |module| module.type_ops.end <= op.index()),
            Symbol::Constant(constant) => {
                ("constant", &move |module| module.constants.end <= constant.index())
            }
        };
        let (signature, definition) = describe(theory, printer, symbol);
        let module = theory.modules.partition_point(is_earlier);
        SymbolEntry {
            name: symbol.name(kernel).to_owned(),
            key: String::new(),
            kind,
            module: (definition != PRIMITIVE && module < theory.modules.len()).then_some(module),
            signature,
            definition,
            coq: coq.images[&symbol].clone(),
            lean: lean.images[&symbol].clone(),
        }
    }
}
