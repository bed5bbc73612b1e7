use proptest::prelude::*;

use super::*;
use crate::kernel::Connective;

const HOL_LIGHT: &str = "num/0 real/0 list/1 prod/2 sum/2
    _0:num NUMERAL:num->num BIT0:num->num BIT1:num->num SUC:num->num +:num->num->num -:num->num->num
    *:num->num->num MOD:num->num->num <=:num->num->bool ..:num->num->num->bool real_add:real->real->real
    real_neg:real->real real_of_num:num->real real_le:real->real->bool real_abs:real->real
    COND:bool->A->A->A ,:A->B->A#B NIL:(A)list CONS:A->(A)list->(A)list EMPTY:A->bool ?!:(A->bool)->bool
    INSERT:A->(A->bool)->A->bool IN:A->(A->bool)->bool GSPEC:(A->bool)->A->bool SETSPEC:A->bool->A->bool
    GABS:(A->bool)->A GEQ:A->A->bool LET:(A->B)->A->B LET_END:A->A o:(B->C)->(A->B)->A->C
    UNIV:A->bool minimal:(num->bool)->num <=_c:(A->bool)->(B->bool)->bool";

const OPEN_THEORY: &str = "Number.Natural.natural/0 Number.Real.real/0 Data.List.list/1 Data.Pair.*/2 Set.set/1
    Number.Natural.zero:natural Number.Natural.bit0:natural->natural Number.Natural.bit1:natural->natural
    Number.Natural.+:natural->natural->natural Number.Natural.-:natural->natural->natural
    Number.Natural.*:natural->natural->natural Number.Natural.mod:natural->natural->natural
    Number.Real.+:real->real->real Number.Real.~:real->real Data.Word.+:ind->ind->ind
    Data.Bool.cond:bool->A->A->A Data.Pair.,:A->B->A*B Data.List.[]:(A)list Data.List.@:(A)list->(A)list->(A)list
    Data.List.::|A->(A)list->(A)list Data.List.case.[].::|B->(A->(A)list->B)->(A)list->B Set.{}:(A)set
    Set.insert:A->(A)set->(A)set Set.fromPredicate:(A->bool)->(A)set Set.member:A->(A)set->bool";

/// A kernel with the connectives, and with `type/arity` and `constant:type` as external symbols.
fn signature(namespace: &str, declarations: &str) -> Theory {
    let mut theory = Theory::new(true);
    theory.kernel.define_connectives(namespace).unwrap();
    for declaration in declarations.split_whitespace() {
        let kernel = &mut theory.kernel;
        if let Some((name, ty)) = declaration.split_once('|').or(declaration.split_once(':')) {
            let (name, scope) = (kernel.name(name), scope(kernel));
            let ty = parse_type(kernel, ty, &scope).unwrap_or_else(|error| panic!("{declaration}: {error}"));
            kernel.external_constant(name, ty);
        } else {
            let (name, arity) = declaration.split_once('/').unwrap();
            let name = kernel.name(name);
            kernel.external_type_op(name, arity.parse().unwrap());
        }
    }
    theory
}

pub(crate) fn hol_light() -> Theory {
    signature("", HOL_LIGHT)
}

fn open_theory() -> Theory {
    signature("Data.Bool.", OPEN_THEORY)
}

fn unknown_symbol(error: &ParseError) -> Option<&str> {
    match &error.fault {
        Fault::UnknownConstant(name) | Fault::UnknownType(name) => Some(name),
        Fault::Syntax(_) | Fault::Type(_) => None,
    }
}

fn scope(kernel: &Kernel) -> Symbols {
    let mut symbols = Symbols::all(kernel, Show::standard().clone());
    symbols.allows_free = true;
    symbols
}

pub(crate) fn term(kernel: &mut Kernel, text: &str) -> Term {
    let scope = scope(kernel);
    parse_term(kernel, text, &scope).unwrap_or_else(|error| panic!("{text}: {error} at {}", error.offset))
}

fn reprinted(theory: &mut Theory, text: &str) -> String {
    let scope = scope(&theory.kernel);
    let parsed = parse_spelt(&mut theory.kernel, &mut theory.spellings, text, &scope, None);
    let (term, spelling) = parsed.unwrap_or_else(|error| panic!("{text}: {error} at {}", error.offset));
    Printer::of(theory).spelt(term, spelling)
}

#[test]
fn hol_light_notation_prints_as_it_is_written() {
    let mut theory = hol_light();
    for text in [
        "!m n. SUC m + n = SUC (m + n)",
        "!a b. SUC a + b = SUC (a + b)",
        "!m n. m MOD n = 0 <=> ?q. m = q * n",
        "(a + b) + c = a + b + c",
        "a - (b - c) = a - b - c",
        "(p ==> q) ==> p ==> ~~q \\/ ~(p /\\ q)",
        "(p <=> q) <=> (q <=> p)",
        "(!x. P x) /\\ (p \\/ ?y. P y) ==> ~(?!z. P z)",
        "p /\\ (!x. P x) \\/ q ==> r",
        "(if p then 1 else 20) + 340282366920938463463374607431768211456 = if q then 0 else 3",
        "--(--x) + --&2 <= abs (&n)",
        "[1; 2] = CONS h t /\\ [] = l",
        "(x, y, z) IN {(1, 2, 3), (a + 1, b, c)}",
        "{x | x <= 3} = {SUC y | y IN 1 .. 2}",
        "{x. y | P x} = {}",
        "!s. {(x, y) | x IN s /\\ y IN s} <=_c s",
        "(\\(a, b) c. a + c) (1, 2) = let x = 1 and (y, z) = (2, 3) in (+) (x + y)",
        "(f o g) x = (@y. P y) /\\ P ((@) P)",
        "x IN (:num list)",
        "!f P. {f v w | P v w} = {}",
        "(minimal n. T) = (\\x. x) 0",
        "!(<<) x. ~(x << x)",
        "\\`a b` `if` `1`. `a b` + `if` + `1`",
    ] {
        assert_eq!(reprinted(&mut theory, text), text);
    }
}

#[test]
fn open_theory_notation_prints_as_it_is_written() {
    let mut theory = open_theory();
    for text in [
        "!p. p [] /\\ (!h t. p t ==> p (h :: t)) ==> !l. p l",
        "a + b - c = a + (b + c)",
        "m * n mod m = m * (n mod m)",
        "x Data.Word.+ y = x",
        "[1; 2] @ l = case.[].:: [] (::) l",
        "!p x. p x ==> p ((select) p) /\\ p (select y. p y)",
        "{m + 1 | member m s} = insert 0 t",
        "let (x, y) <- p in let z <- x in if z then y else 7",
    ] {
        assert_eq!(reprinted(&mut theory, text), text);
    }
}

#[test]
fn other_spellings_are_read() {
    let mut theory = hol_light();
    for (text, expected) in [
        ("!P.P(x:num)/\\~P(0)", "!P. P x /\\ ~P 0"),
        ("!x:A.(x=x)", "!x. x = x"),
        ("1::2::[]", "[1; 2]"),
        ("real_add x y", "x + y"),
        ("(!) ((<=) m)", "!n. m <= n"),
        ("!n. (?) ((<=) n)", "!n. ?m. n <= m"),
        ("NUMERAL (BIT0 _0)", "NUMERAL (BIT0 _0)"),
    ] {
        assert_eq!(reprinted(&mut theory, text), expected);
    }
}

#[test]
fn types_settle_overloaded_names() {
    let kernel = &mut hol_light().kernel;
    assert_eq!(term(kernel, "x + y <= &0"), term(kernel, "real_le (real_add x y) (real_of_num 0)"));
    assert_eq!(term(kernel, "\\x. x + x"), term(kernel, "\\x:num. x + x"));
    let typed = term(kernel, "\\f (l:A list) p. f l = (p:(num + B) # (real -> bool))");
    let expected =
        "\\(f:A list -> (num + B) # (real -> bool)) (l:A list) (p:(num + B) # (real -> bool)). f l = p";
    assert_eq!(Printer::new(kernel).detail(Detail::Types).term(typed), expected);
    assert_eq!(term(kernel, "\\x (y:A) z. T"), term(kernel, "\\(x:B) (y:A) (z:C). T"));
    let kernel = &mut open_theory().kernel;
    assert_eq!(term(kernel, "~x + x"), term(kernel, "(Number.Real.~) x Number.Real.+ x"));
}

#[test]
fn errors_tell_unknown_symbols_from_mistakes() {
    let kernel = &mut hol_light().kernel;
    let scope = Symbols::all(kernel, Show::default());
    let mut error = |text: &str| parse_term(kernel, text, &scope).unwrap_err();
    for (text, symbol) in
        [("!n. PRE n = n", "PRE"), ("!m n. m DIV n = n", "DIV"), ("!x:int. T", "int"), ("1 <<= 2", "<<=")]
    {
        assert_eq!(unknown_symbol(&error(text)), Some(symbol), "{text}");
    }
    for (text, offset, message) in [
        ("!n. (n + 1", 10, "expected `)`, found the end"),
        ("!. T", 1, "expected a variable or `.`, found `.`"),
        ("T )", 2, "expected the end, found `)`"),
        ("SUC T", 4, "expected a term of type num, found one of type bool"),
        ("\\x. x x", 6, "expected a term of type _, found one of type (_ -> _)"),
        ("T + F", 2, "no meaning of `+` fits here, where it has the type (bool -> (bool -> _))"),
        ("!x:list. T", 3, "`list` takes 1 type arguments, not 0"),
    ] {
        let error = error(text);
        assert_eq!(
            (error.to_string().as_str(), error.offset, unknown_symbol(&error)),
            (message, offset, None)
        );
    }
}

#[test]
fn a_binder_is_renamed_only_where_it_would_capture() {
    let mut theory = hol_light();
    assert_eq!(reprinted(&mut theory, "\\x. x + (\\x. x) 1"), "\\x. x + (\\x. x) 1");
    let kernel = &mut theory.kernel;
    let (function, free) = (term(kernel, "\\y x. x + y"), term(kernel, "x:num"));
    let instance = kernel.apply(function, free).unwrap();
    assert_eq!(Printer::new(kernel).term(instance), "\\x'. x' + x");
    let namesakes = [term(kernel, "x:bool"), term(kernel, "x = 0")];
    let both = kernel.formula(Connective::And, &namesakes).unwrap();
    assert_eq!(Printer::new(kernel).term(both), "(x:bool) /\\ (x:num) = 0");
}

#[test]
fn long_statements_break_at_the_loosest_operator() {
    let kernel = &mut hol_light().kernel;
    let long = term(kernel, "!P. P 0 /\\ (!n. P n ==> P (SUC n)) ==> !n. P n");
    assert_eq!(
        Printer::new(kernel).width(36).term(long),
        "!P.\n  P 0 /\\ (!n. P n ==> P (SUC n)) ==>\n  !n. P n"
    );
}

#[test]
fn sharing_is_not_unfolded() {
    let kernel = &mut hol_light().kernel;
    let (p, mut ty) = (term(kernel, "p:bool"), Type::BOOL);
    let mut doubled = p;
    for _ in 0..200 {
        doubled = kernel.formula(Connective::And, &[doubled, doubled]).unwrap();
        ty = kernel.fun_type(ty, ty);
    }
    let closed = kernel.quantify(Connective::Forall, p, doubled).unwrap();
    for text in [Printer::new(kernel).width(80).term(closed), Printer::new(kernel).ty(ty)] {
        assert!(
            text.len() < 5000 && text.contains("(#190: ") && text.ends_with(" #1") && !text.contains("..."),
            "{text}"
        );
    }
    assert!(Printer::new(kernel).brief().term(closed).len() < 3000);
}

#[test]
fn deep_terms_print_whole() {
    let kernel = &mut hol_light().kernel;
    let cases = [
        ("SUC", "n", "SUC", 300_000),
        ("BIT1", "n", "BIT1", 30_000),
        ("CONS 0", "l", "CONS", 30_000),
        ("(/\\) p", "q", "/\\", 30_000),
    ];
    for (wrapper, leaf, token, depth) in cases {
        let start = term(kernel, &format!("{wrapper} {leaf}"));
        let crate::kernel::TermView::App(function, _) = kernel.view(start) else { panic!() };
        let deep = (1..depth).fold(start, |inner, _| kernel.app(function, inner).unwrap());
        assert_eq!(Printer::new(kernel).width(80).term(deep).matches(token).count(), depth);
    }
    let (x, truth) = (term(kernel, "x:A"), term(kernel, "T"));
    let deep = (0..30_000).fold(truth, |body, _| kernel.quantify(Connective::Forall, x, body).unwrap());
    assert_eq!(Printer::new(kernel).term(deep).matches('x').count(), 30_000);
}

#[test]
fn a_refusal_shows_types_where_the_terms_look_alike() {
    let theory = &mut hol_light();
    let kernel = &mut theory.kernel.rules(crate::kernel::Conversion::Alpha);
    let mut refusal = |left: &str, premise: &str| {
        let (left, premise) = (term(kernel, left), term(kernel, premise));
        let (equivalence, premise) = (kernel.refl(left).unwrap(), kernel.assume(premise).unwrap());
        let refusal = kernel.eq_mp(equivalence, premise).unwrap_err();
        rule_error(kernel, refusal).to_string()
    };
    let start = "eqMp: the premise is not the left side of the equivalence";
    assert_eq!(refusal("m = 1", "m = 2"), format!("{start}\n   expected  m = 1\n      found  m = 2"));
    assert_eq!(
        refusal("(x:A) = x", "(x:B) = x"),
        format!("{start}\n   expected  (x:A) = x\n      found  (x:B) = x")
    );
    let long = refusal("!k. k + 1 + 2 + 3 + 4 = SUC k", "!k. k + 1 + 2 + 3 + 4 = SUC m");
    assert!(long.ends_with("differing  k  against  m"), "{long}");
}

fn sentence() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["x", "y", "0", "12"]).prop_map(str::to_owned);
    leaf.prop_recursive(5, 40, 3, |inner| {
        let shapes = prop::sample::select(vec![
            "(#1) + (#2)",
            "(#1) - (#2)",
            "(#1) * (#2)",
            "(#1) MOD (#2)",
            "SUC (#1)",
            "(\\x. #1) (#2)",
            "if ~((#1) = (#2)) then #3 else #1",
            "@y. (#1) <= (#2) \\/ !x:num. x = (#3)",
            "let x = #1 in #2",
            "minimal x. (#1) IN {(#2), (#3)}",
            "(\\(x, y). #1) ((#2), (#3))",
            "@x. x IN {y. #1 | [#2] = [y]}",
        ]);
        (shapes, inner.clone(), inner.clone(), inner)
            .prop_map(|(shape, a, b, c)| shape.replace("#1", &a).replace("#2", &b).replace("#3", &c))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn what_is_printed_parses_back(text in sentence(), width in 20..100_usize) {
        let kernel = &mut hol_light().kernel;
        let original = term(kernel, &format!("\\(x:num) (y:num). {text}"));
        let printed = Printer::new(kernel).detail(Detail::Types).width(width).term(original);
        prop_assert_eq!(term(kernel, &printed), original, "{}", printed);
    }

    #[test]
    fn no_text_makes_the_parser_panic(text in "[xA01 ().,:;|`\\\\{}\\[\\]!?@~&=+<é-]{0,14}") {
        let kernel = &mut hol_light().kernel;
        let scope = scope(kernel);
        if let Err(error) = parse_term(kernel, &text, &scope) {
            prop_assert!(text.is_char_boundary(error.offset));
        }
    }
}

/// With types shown, each statement parses back to itself; without, to one that prints alike.
fn assert_statements_parse_back(input: &std::path::Path) {
    let mut loader = crate::read::loader::Loader::new(false, Vec::new(), Default::default());
    loader.read(input).unwrap();
    let mut theory = loader.finish();
    let theorems: Vec<Theorem> = theory.theorems().cloned().collect();
    let mut wrong = Vec::new();
    for Theorem { thm, spelling, .. } in theorems {
        let (mentions, conclusion) =
            (crate::logic::mentions::Mentions::of(&theory.kernel, [thm]), theory.kernel.conclusion(thm));
        let mut scope =
            Symbols::of(&theory.kernel, mentions.constants, mentions.types, Show::standard().clone());
        scope.allows_free = true;
        for detail in [Detail::Types, Detail::Readable] {
            let text = Printer::of(&theory).detail(detail).spelt(conclusion, spelling);
            match parse_spelt(&mut theory.kernel, &mut theory.spellings, &text, &scope, None) {
                Ok((term, _)) if term == conclusion => {}
                Ok((term, spelling))
                    if detail == Detail::Readable && Printer::of(&theory).spelt(term, spelling) == text => {}
                other => wrong.push(format!("{text}\n  {other:?}")),
            }
        }
    }
    assert!(wrong.is_empty() && theory.theorems().count() > 400, "{}", wrong.join("\n"));
}

#[test]
fn the_example_parses_back() {
    assert_statements_parse_back(
        &std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/arith.holp"),
    );
}
