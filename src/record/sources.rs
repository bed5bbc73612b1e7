//! The OCaml half of the recorder: each file's name and text, in the order in which they are loaded.

pub(super) type Source = (&'static str, &'static str);

macro_rules! sources {
    ($folder:literal: $($name:literal),*) => { [$(($name, include_str!(concat!("../../hol/", $folder, $name)))),*] };
}

pub(super) const COMMON: [Source; 3] =
    sources!["": "holport_channel.ml", "holport_names.ml", "holport_wrapping.ml"];
pub(super) const TOPLEVEL: [Source; 3] =
    sources!["": "holport_library.ml", "holport_prompt.ml", "holport_driver.ml"];
pub(super) const NATIVE: [Source; 5] = sources!["native/": "holport_phrases.ml", "holport_compiler.ml", "holport_syntax.ml", "holport_units.ml", "holport_native.ml"];
/// It runs in a toplevel, beside the native recorder.
pub(super) const PARSER: Source = sources!["native/": "holport_parser.ml"][0];
/// Loaded after HOL Light's kernel.
pub(super) const WRAPPERS: [Source; 2] = sources!["": "holport_proofs.ml", "holport_rules.ml"];
