//! Prints requests in place of sending them: `--dry-run` and `--curl`.

use std::io::{self, IsTerminal, Write};

use crate::cli::arguments::Output;
use crate::cli::messages;
use crate::cli::problem::{Exit, OrExit, Problem};
use crate::cli::setup::Setup;
use crate::http::{MASK, Secrets};
use crate::load::Target;

pub(super) async fn print(setup: &Setup, output: &Output) -> Result<Exit, Problem> {
    let (client, mut out) = (&setup.client, io::stdout());
    for request in setup.plan.sources.iter().filter_map(Target::request) {
        if output.curl {
            writeln!(out, "{}", client.curl_command(request))?;
        } else if out.is_terminal() {
            let secrets = if output.show_secrets { Secrets::Shown } else { Secrets::Masked };
            let preview = client.preview(request, secrets).or_exit(Exit::Usage)?;
            writeln!(out, "{}", preview.trim_end())?;
            if secrets == Secrets::Masked && preview.contains(MASK) {
                messages::say("secrets are masked on a terminal; --show-secrets shows them");
            }
        } else {
            client.write_request(request, &mut out).await?;
        }
    }
    out.flush()?;
    Ok(Exit::Done)
}
