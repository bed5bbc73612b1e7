//! What a theory proves and assumes.
