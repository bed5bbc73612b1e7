//! The files of the standard mapping that only Lean needs.

/// Read after the files that both targets share, in this order.
pub(super) const MAPS: &[(&str, &str)] = &[
    ("lean_basics.toml", include_str!("../../theories/maps/lean_basics.toml")),
    ("lean_naturals.toml", include_str!("../../theories/maps/lean_naturals.toml")),
    ("lean_lists.toml", include_str!("../../theories/maps/lean_lists.toml")),
];

/// By the paths under which the maps name them.
pub(super) const SOURCES: &[(&str, &str)] = &crate::lean::MAPPING_SOURCES;
