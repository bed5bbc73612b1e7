(** HOL Light's strings are lists of characters. This loads the literals of [String], and none of its names. *)

From Coq Require String.
Export String.StringSyntax.

Bind Scope string_scope with String.string.

Definition bytes (text : String.string) : list Ascii.ascii := String.list_ascii_of_string text.

