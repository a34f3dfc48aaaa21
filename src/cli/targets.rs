//! Turns sources, saved requests and request flags into what is to be loaded.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::Context;

use super::arguments::Arguments;
use super::problem::{Exit, OrExit, Problem};
use crate::http::Client;
use crate::http::curl::{self, Flag, Recipe};
use crate::load::Target;
use crate::source::Source;
use crate::store::{Folders, SavedRequests};

/// The saved requests and then the sources, before the request flags apply.
pub(super) fn named(
    arguments: &Arguments,
    folders: Option<&Folders>,
    notices: &mut Vec<String>,
) -> Result<Vec<Target>, Problem> {
    let mut targets = Vec::new();
    for name in &arguments.saved {
        let folders =
            folders.ok_or_else(|| Problem::usage("saved requests need a home folder; set HOME"))?;
        let hint = || {
            if is_method(name) {
                format!("--request {name} (the method is set with -X)")
            } else {
                format!("--request {name}")
            }
        };
        targets.push(
            SavedRequests::new(folders).load(name).with_context(hint).or_exit(Exit::Usage)?.into(),
        );
    }
    for source in &arguments.sources {
        targets.push(target(source, notices).or_exit(Exit::Usage)?);
    }
    if targets.is_empty() && !io::stdin().is_terminal() {
        targets.push(Target::Stdin);
    }
    if targets.iter().filter(|&target| *target == Target::Stdin).count() > 1 {
        return Err(Problem::usage("standard input can be read only once; give - once"));
    }
    Ok(targets)
}

/// To curl, `--request` is the long form of `-X`.
fn is_method(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn target(argument: &OsStr, notices: &mut Vec<String>) -> anyhow::Result<Target> {
    let text = argument.to_string_lossy();
    if curl::is_command(&text) && !Path::new(argument).exists() {
        let imported = curl::parse(&text)?;
        if !imported.unsupported.is_empty() {
            notices.push(format!(
                "not supported in a curl command, so left out: {}",
                imported.unsupported.join(", ")
            ));
        }
        return Ok(imported.request.into());
    }
    // What stands before an @ may be a password.
    let shown = text.rsplit('@').next().unwrap_or_default();
    Ok(Source::parse_argument(argument).with_context(|| format!("cannot load {shown:?}"))?.into())
}

/// Reads the request flags. The cookie files among them go into the client's jar.
pub(super) fn recipe(
    arguments: &Arguments,
    targets: &[Target],
    client: &Client,
) -> anyhow::Result<Recipe> {
    let mut recipe =
        if targets.contains(&Target::Stdin) { Recipe::default() } else { Recipe::with_stdin() };
    for (flag, value) in &arguments.request.0 {
        let (bytes, path) = (value.as_encoded_bytes(), Path::new(value));
        if *flag != Flag::Cookie || bytes.contains(&b'=') {
            recipe.add(*flag, bytes)?;
        } else if arguments.connection.cookie_jar.as_deref() == Some(path) {
            client.cookies().share(path)?;
        } else if !value.is_empty() {
            client.cookies().load(path)?;
        }
    }
    Ok(recipe)
}

/// Files are sent as they are, as by curl, but few servers read a form or JSON that is not UTF-8.
pub(super) fn encoding_warnings(arguments: &Arguments) -> impl Iterator<Item = String> {
    arguments.request.0.iter().filter_map(|(flag, value)| {
        let path = match (flag, value.to_str()?.split_once('@')?) {
            (Flag::Data | Flag::Json, ("", path)) => path,
            (Flag::DataUrlencode, (name, path)) if !name.contains('=') => path,
            _ => return None,
        };
        (Path::new(path).is_file() && !starts_as_plain_utf8(path).ok()?).then(|| {
            format!("{path} is sent as it is, with a byte-order mark or in a code page; if the server objects, save it as plain UTF-8")
        })
    })
}

fn starts_as_plain_utf8(path: &str) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(64 * 1024).read_to_end(&mut start)?;
    let is_valid = str::from_utf8(&start).err().is_none_or(|error| error.error_len().is_none());
    Ok(is_valid && !start.starts_with(b"\xef\xbb\xbf"))
}

/// Applies the request flags, and finds any request that cannot be built before one is sent.
pub(super) fn shape(
    targets: &mut [Target],
    recipe: &Recipe,
    client: &Client,
) -> anyhow::Result<()> {
    for target in targets {
        if let Target::Request(request) = target {
            **request = recipe.apply((**request).clone())?;
            client.check(request)?;
        }
    }
    Ok(())
}
