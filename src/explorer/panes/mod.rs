//! The parts of the main screen. Each owns its state, its actions and its drawing.

mod address;
pub(crate) mod footer;
mod names;
mod page;
mod response;
mod site;

pub(crate) use address::{AddressPane, Travel};
pub(crate) use names::{NameList, NamesPane, Surroundings};
pub(crate) use page::{PagePane, Spotlight};
pub(crate) use response::{ResponseList, ResponsePane};
pub(crate) use site::SitePane;
