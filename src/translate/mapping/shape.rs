//! Whether an entry fits the symbol that it names.

use super::{Rendering, template};
use crate::Error;
use crate::kernel::{ConstOrigin, Kernel, Type};
use crate::logic::symbol::OWN_PREFIX;
use crate::logic::symbol::Symbol;
use crate::system::output::counted;

/// Whether two types differ only in the names of their variables.
pub(super) fn is_variant(kernel: &Kernel, left: Type, right: Type) -> bool {
    kernel.match_type(left, right, &mut Vec::new()) && kernel.match_type(right, left, &mut Vec::new())
}

pub(super) fn check_arity(kernel: &Kernel, symbol: Symbol, rendering: &Rendering) -> crate::Result<()> {
    let name = symbol.name(kernel);
    let template = rendering.notation.as_ref().map_or("", |notation| &notation.template);
    if template::has_hole_zero(template) {
        return Err(Error::invalid("holes are numbered from `$1`"));
    }
    if let Some(hole) = template::unknown_hole(template).filter(|_| name.starts_with(OWN_PREFIX)) {
        return Err(Error::invalid(format!("the pattern has no variable `{hole}`")));
    }
    let (holes, type_holes) = (
        template::holes(template),
        template::type_holes(&rendering.term).max(template::type_holes(template)),
    );
    let (arity, variables, fits) = match symbol {
        Symbol::Type(op) => (kernel.type_op(op).arity, 0, holes == 0 || holes == kernel.type_op(op).arity),
        Symbol::Constant(constant) if kernel.constant(constant).origin == ConstOrigin::External => {
            return Ok(());
        }
        Symbol::Constant(constant) => {
            let ty = kernel.constant(constant).ty;
            let arity = std::iter::successors(Some(ty), |&ty| Some(kernel.dest_fun_type(ty)?.1)).count() - 1;
            (arity, kernel.type_variables([ty]).len(), holes <= arity)
        }
    };
    if !fits {
        let message = format!(
            "wrong arity: `{name}` takes {}, and its notation takes {holes}",
            counted(arity, "argument")
        );
        return Err(Error::invalid(message).with("notation", template));
    }
    if type_holes > variables {
        let message = format!(
            "wrong arity: `{name}` has {}, and its entry needs {type_holes}",
            counted(variables, "type variable")
        );
        return Err(Error::invalid(message));
    }
    Ok(())
}
