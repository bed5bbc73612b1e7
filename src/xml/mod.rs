//! Proof-recording XML.
