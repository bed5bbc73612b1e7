//! Tests that use holport as its users do. They share one binary, which keeps the build short.

#[path = "../support/mod.rs"]
mod support;

mod articles;
mod audit;
mod bases;
mod classes;
mod commands;
mod datatypes;
mod direct;
mod faithful;
mod files;
mod hol4;
mod import;
mod import_unusual;
mod installing;
mod lake;
mod layout;
mod lean;
mod lean_mapping;
mod limits;
mod mathcomp;
mod native;
mod neighbours;
mod ordinary;
mod overwriting;
mod package_commands;
mod package_files;
mod package_library;
mod package_linking;
mod packages_corpus;
mod packed;
mod problems;
mod prove_intuitionistic;
mod prove_sat;
mod prove_smt;
mod record;
mod released;
mod restating;
mod site;
mod smtlib_reading;
mod standard_mapping;
mod tactics;
mod user_mapping;
mod xml;
