//! Small sites, written out page by page.

use std::collections::HashMap;

use super::{Reply, Server};

/// Any other address is not found.
pub fn site(pages: impl IntoIterator<Item = (&'static str, Reply)>) -> Server {
    let pages: HashMap<_, _> = pages.into_iter().collect();
    Server::start(move |request| {
        let page = pages.get(request.target.as_str()).cloned();
        page.unwrap_or(Reply::status("404 Not Found"))
    })
}

/// A page with nothing but these links.
pub fn links(hrefs: &[&str]) -> Reply {
    Reply::html(
        hrefs.iter().map(|href| ["<a href='", href, "'>x</a>"].concat()).collect::<String>(),
    )
}
