//! Recording HOL Light.
