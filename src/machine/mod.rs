//! The stack and dictionary machine that readers drive.
