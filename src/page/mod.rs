//! Turns the bytes of a body into blocks of readable text, as they arrive.

mod block;

pub(crate) use block::{Block, BlockKind, Credit, Link, Region};
