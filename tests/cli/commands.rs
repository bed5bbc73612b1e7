//! Builds the commands of an article that leave a type, a variable, a term or a theorem on the stack.

pub fn op(name: &str, arguments: &[&str]) -> String {
    format!("{name:?}\ntypeOp\n{}opType\n", list(arguments))
}

pub fn list(items: &[&str]) -> String {
    format!("{}nil\n{}", items.concat(), "cons\n".repeat(items.len()))
}

pub fn fun(from: &str, to: &str) -> String {
    op("->", &[from, to])
}

pub fn var(name: &str, ty: &str) -> String {
    format!("{name:?}\n{ty}var\n")
}

pub fn var_term(name: &str, ty: &str) -> String {
    var(name, ty) + "varTerm\n"
}

pub fn constant(name: &str, ty: &str) -> String {
    format!("{name:?}\nconst\n{ty}constTerm\n")
}

pub fn app(function: &str, argument: &str) -> String {
    format!("{function}{argument}appTerm\n")
}

pub fn equation(ty: &str, left: &str, right: &str) -> String {
    app(&app(&constant("=", &fun(ty, &fun(ty, &op("bool", &[])))), left), right)
}

pub fn export(proof: &str, hypotheses: &[&str], conclusion: &str) -> String {
    format!("{proof}{}{conclusion}thm\n", list(hypotheses))
}

pub fn boolean() -> String {
    op("bool", &[])
}

pub fn lambda(name: &str, ty: &str, body: &str) -> String {
    format!("{}{body}absTerm\n", var(name, ty))
}

/// Exports `⊢ term = term`.
pub fn reflexive(ty: &str, term: &str) -> String {
    export(&format!("{term}refl\n"), &[], &equation(ty, term, term))
}

/// Exports the statement as an axiom.
pub fn assumed(statement: &str) -> String {
    export(&format!("nil\n{statement}axiom\n"), &[], statement)
}

/// Defines the constant, keeps it under `key`, and exports its definition.
pub fn defined(name: &str, key: u32, ty: &str, body: &str) -> String {
    let proof = format!("{name:?}\n{body}defineConst\n0\ndef\npop\n{key}\ndef\npop\n0\nremove\n");
    export(&proof, &[], &equation(ty, &kept(key, ty), body))
}

pub fn kept(key: u32, ty: &str) -> String {
    format!("{key}\nref\n{ty}constTerm\n")
}

/// `(λp. p) = (λp. p)`
pub fn truth() -> String {
    let identity = lambda("p", &boolean(), &var_term("p", &boolean()));
    equation(&fun(&boolean(), &boolean()), &identity, &identity)
}

pub fn article(commands: &str) -> String {
    format!("6\nversion\n{commands}")
}
