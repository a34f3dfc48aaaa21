//! Joins the flags with the user's settings into what both print mode and the explorer start from.

use super::arguments::{Arguments, Connection, Site};
use super::problem::{Exit, OrExit, Problem};
use super::targets;
use crate::crawl::{Plan, Scope};
use crate::http::curl::Recipe;
use crate::http::{Client, ClientOptions, RetryPolicy};
use crate::page::DEFAULT_MAX_BYTES;
use crate::store::{Folders, Settings};

pub(super) struct Setup {
    /// Its sources may be none. It retries only if `--retry` says so.
    pub plan: Plan,
    /// The request flags, which the plan's sources already have.
    pub recipe: Recipe,
    pub client: Client,
    /// As the flags change them.
    pub settings: Settings,
    pub folders: Option<Folders>,
    /// To be shown to the user.
    pub notices: Vec<String>,
}

impl Setup {
    pub(super) fn new(arguments: &Arguments) -> Result<Self, Problem> {
        let Arguments { connection, program, .. } = arguments;
        let folders = Folders::locate();
        let settings = folders.as_ref().map(Settings::read).transpose();
        let mut settings = settings.or_exit(Exit::Usage)?.unwrap_or_default();
        settings.theme = program.theme.unwrap_or(settings.theme);
        settings.keeps_history &= !program.no_history;
        settings.client = client_options(connection, settings.client);
        let client = Client::new(settings.client.clone());

        let mut notices = targets::encoding_warnings(arguments).collect();
        let mut sources = targets::named(arguments, folders.as_ref(), &mut notices)?;
        let recipe = targets::recipe(arguments, &sources, &client).or_exit(Exit::Usage)?;
        targets::shape(&mut sources, &recipe, &client).or_exit(Exit::Usage)?;
        let plan = Plan {
            sources,
            scope: scope(&arguments.site),
            pattern: arguments.output.pattern.clone(),
            retry: connection.retry.map_or(RetryPolicy::NEVER, RetryPolicy::any_method),
            max_bytes: connection.max_filesize.unwrap_or(DEFAULT_MAX_BYTES),
        };
        Ok(Self { plan, recipe, client, settings, folders, notices })
    }
}

fn client_options(flags: &Connection, settings: ClientOptions) -> ClientOptions {
    ClientOptions {
        connect_timeout: flags.connect_timeout.unwrap_or(settings.connect_timeout),
        stall_timeout: flags.stall_timeout.unwrap_or(settings.stall_timeout),
        max_time: flags.max_time.or(settings.max_time),
        max_redirects: flags.max_redirs.unwrap_or(settings.max_redirects),
        proxy: flags.proxy.clone(),
        no_proxy: flags.noproxy.clone(),
        cacert: flags.cacert.clone(),
        insecure: flags.insecure,
        ..settings
    }
}

fn scope(flags: &Site) -> Scope {
    let default = Scope::default();
    Scope {
        depth: flags.depth.unwrap_or(default.depth),
        max_pages: flags.max_pages.unwrap_or(default.max_pages),
        include: flags.include.clone(),
        exclude: flags.exclude.clone(),
        delay: flags.delay.unwrap_or(default.delay),
    }
}
