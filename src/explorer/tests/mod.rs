//! The explorer driven through `update` alone, with no terminal, network or clock.

mod any_input;
mod article;
mod names;
mod navigation;
mod screens;
mod scripts;
mod world;
