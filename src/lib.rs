//! Who's on this page? Lists the people that a web page names.

mod harmless;
mod page;
