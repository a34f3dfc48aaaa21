//! Fills in a form of a page, and makes the request that a browser would send for it.

mod entries;
mod filling;
mod sending;
#[cfg(test)]
mod tests;

pub(crate) use filling::Filling;
pub(crate) use sending::FormPage;
