//! The addresses that were opened, newest first and without credentials.

use super::list::List;
use super::{FileError, Folders};
use crate::http::carries_secret;
use crate::source::{Source, without_credentials};

const MAX_ENTRIES: usize = 1000;

#[derive(Clone, Debug)]
pub(crate) struct History(List);

impl History {
    pub(crate) fn new(folders: &Folders) -> Self {
        Self(List(folders.data.join("history.toml")))
    }

    pub(crate) fn read(&self) -> Result<Vec<String>, FileError> {
        self.0.read()
    }

    /// Takes what [`history_entry`] gave.
    pub(crate) fn add(&self, entry: &str) -> Result<(), FileError> {
        self.0.change(|entries| {
            entries.retain(|known| known != entry);
            entries.insert(0, entry.to_owned());
            entries.truncate(MAX_ENTRIES);
        })?;
        Ok(())
    }

    /// Works on a damaged file too, which holds addresses all the same.
    pub(crate) fn clear(&self) -> Result<(), FileError> {
        self.0.clear()
    }
}

/// How `source` is remembered, if it can be opened again.
pub(crate) fn history_entry(source: &Source) -> Option<String> {
    let mut url = match source {
        Source::Url(url) => without_credentials(url),
        Source::File(path) => {
            return std::path::absolute(path).ok()?.into_os_string().into_string().ok();
        }
        Source::Stdin => return None,
    };
    let cleaned = |part: Option<&str>, separator| {
        let kept: Vec<&str> = part?.split(separator).filter(|pair| !holds_secret(pair)).collect();
        (!kept.is_empty()).then(|| kept.join(separator))
    };
    let (query, fragment) = (cleaned(url.query(), "&"), cleaned(url.fragment(), "&"));
    if let Some((path, parameters)) = url.path().to_owned().split_once(';') {
        let kept = cleaned(Some(parameters), ";").map(|kept| format!("{path};{kept}"));
        url.set_path(kept.as_deref().unwrap_or(path));
    }
    url.set_query(query.as_deref());
    url.set_fragment(fragment.as_deref());
    Some(url.into())
}

/// What is stored unasked errs further on the safe side than what is shown: any code is left out.
fn holds_secret(pair: &str) -> bool {
    pair.split_once('=').is_some_and(|(name, _)| {
        let mut words = name.split(|c: char| !c.is_alphanumeric());
        carries_secret(name) || words.any(|word| word.eq_ignore_ascii_case("code"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn credentials_are_left_out_and_the_rest_is_kept() {
        for (typed, kept) in [
            (
                "https://ida:pw@a.test/x?author=1&api_key=s&keyword=a%20b#top",
                "https://a.test/x?author=1&keyword=a%20b#top",
            ),
            ("https://a.test/x;jsessionid=s?accessToken=s#access_token=s", "https://a.test/x"),
        ] {
            assert_eq!(history_entry(&Source::parse(typed).unwrap()).unwrap(), kept);
        }
    }
}
