//! Every side condition of the kernel, and its term operations against a naive model.
