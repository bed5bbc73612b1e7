//! The one layer through which every reader gets its bytes.
