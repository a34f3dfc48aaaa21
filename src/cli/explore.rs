//! What happens on a terminal when no output is asked for.

use super::arguments::Arguments;
use super::print;
use super::problem::{Exit, Problem};
use super::setup::Setup;

pub(super) fn run(setup: Setup, arguments: &Arguments) -> Result<Exit, Problem> {
    print::run(setup, arguments)
}
