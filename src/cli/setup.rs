//! Joins the flags with the user's settings into what both print mode and the explorer start from.

use super::arguments::Arguments;
use super::problem::{Exit, OrExit, Problem};
use super::targets;
use crate::browser::Browser;
use crate::crawl::Plan;
use crate::http::curl::Recipe;
use crate::http::{Client, RetryPolicy};
use crate::load::Reading;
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
        settings.client = connection.client_options(settings.client);
        let client = Client::new(settings.client.clone());

        let mut notices = targets::encoding_warnings(arguments).collect();
        let mut sources = targets::named(arguments, folders.as_ref(), &mut notices)?;
        let recipe = targets::recipe(arguments, &sources, &client).or_exit(Exit::Usage)?;
        targets::shape(&mut sources, &recipe, &client).or_exit(Exit::Usage)?;
        let plan = Plan {
            sources,
            scope: arguments.site.scope(),
            pattern: arguments.output.pattern.clone(),
            retry: connection.retry.map_or(RetryPolicy::NEVER, RetryPolicy::any_method),
            reading: Reading {
                max_bytes: connection.max_filesize.unwrap_or(DEFAULT_MAX_BYTES),
                article: arguments.article,
                render: arguments.render.then(|| Browser::new(settings.browser.clone())),
                ..Reading::default()
            },
        };
        Ok(Self { plan, recipe, client, settings, folders, notices })
    }
}
