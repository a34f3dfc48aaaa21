//! `settings.toml`, which only the user writes.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use serde::Deserialize;
use toml::Spanned;

use super::Folders;
use super::file::{FileError, TomlFile};
use crate::http::{ClientOptions, Header};
use crate::source::in_home;

const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum ThemeName {
    /// The terminal's own palette
    #[default]
    Default,
    /// Darker colours, for a light background
    Light,
    /// No colour
    Monochrome,
}

/// In any case, as on the command line.
impl<'de> Deserialize<'de> for ThemeName {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        clap::ValueEnum::from_str(name.trim(), true)
            .map_err(|_| serde::de::Error::custom("the theme is default, light or monochrome"))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    path: PathBuf,
    pub theme: ThemeName,
    pub keeps_history: bool,
    /// The program that renders pages, if it is not the one that would be found.
    pub browser: Option<PathBuf>,
    /// The defaults, with the file's headers and timeouts.
    pub client: ClientOptions,
    /// In the order of the file. Only the explorer knows whether they make sense.
    pub keys: Vec<KeySetting>,
}

#[derive(Clone, Debug)]
pub(crate) struct KeySetting {
    pub action: String,
    pub keys: Vec<String>,
    pub line: usize,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Written {
    #[serde(rename = "version")]
    _version: u32,
    theme: ThemeName,
    history: Option<bool>,
    browser: Option<String>,
    timeouts: Timeouts,
    headers: BTreeMap<Spanned<String>, String>,
    keys: BTreeMap<Spanned<String>, Keys>,
}

/// In seconds.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Timeouts {
    connect: Option<Spanned<f64>>,
    stall: Option<Spanned<f64>>,
    total: Option<Spanned<f64>>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "expected a key such as \"y\", or a list such as [\"y\", \"ctrl-y\"]"
)]
enum Keys {
    One(String),
    Several(Vec<String>),
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            path: PathBuf::new(),
            theme: ThemeName::default(),
            keeps_history: true,
            browser: None,
            client: ClientOptions::default(),
            keys: Vec::new(),
        }
    }
}

impl Settings {
    pub(crate) fn read(folders: &Folders) -> Result<Self, FileError> {
        let path = folders.config.join("settings.toml");
        let file = TomlFile::read(&path)?;
        let written: Written = file.parse(VERSION)?;

        let duration = |seconds: Option<Spanned<f64>>| {
            let checked = |seconds: Spanned<f64>| {
                let duration = Duration::try_from_secs_f64(*seconds.get_ref())
                    .ok()
                    .filter(|time| !time.is_zero());
                duration.ok_or_else(|| {
                    file.mistake(&seconds.span(), "a timeout is a number of seconds above 0")
                })
            };
            seconds.map(checked).transpose()
        };
        let mut client = ClientOptions::default();
        client.connect_timeout =
            duration(written.timeouts.connect)?.unwrap_or(client.connect_timeout);
        client.stall_timeout = duration(written.timeouts.stall)?.unwrap_or(client.stall_timeout);
        client.max_time = duration(written.timeouts.total)?;
        for (name, value) in in_file_order(written.headers) {
            let header = Header::new(name.get_ref(), value);
            header.encode().map_err(|why| file.mistake(&name.span(), why))?;
            client.default_headers.push(header);
        }

        let keys = in_file_order(written.keys).map(|(action, keys)| KeySetting {
            line: file.line_of(&action.span()),
            action: action.into_inner(),
            keys: match keys {
                Keys::One(key) => vec![key],
                Keys::Several(keys) => keys,
            },
        });
        let keys = keys.collect();
        Ok(Self {
            path,
            theme: written.theme,
            keeps_history: written.history.unwrap_or(true),
            browser: written.browser.map(|path| in_home(&path).unwrap_or_else(|| path.into())),
            client,
            keys,
        })
    }

    pub(crate) fn mistake(&self, line: usize, message: String) -> FileError {
        FileError::Mistake { path: self.path.clone(), line, message }
    }
}

fn in_file_order<T>(
    table: BTreeMap<Spanned<String>, T>,
) -> impl Iterator<Item = (Spanned<String>, T)> {
    let mut rows: Vec<_> = table.into_iter().collect();
    rows.sort_by_key(|(name, _)| name.span().start);
    rows.into_iter()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Settings, FileError> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("settings.toml"), text).unwrap();
        Settings::read(&Folders { config: folder.path().into(), data: PathBuf::new() })
    }

    #[test]
    fn the_first_format_opens() {
        let settings = read(
            "version = 1\ntheme = 'light'\nhistory = false\n[timeouts]\nconnect = 2\nstall = 0.5\ntotal = 9\n\
             [headers]\nX-B = '1'\nX-A = '2'\n[keys]\nquit = 'Q'\ncopy = ['y', 'f2']\n",
        )
        .unwrap();
        let client = &settings.client;
        assert_eq!((settings.theme, settings.keeps_history), (ThemeName::Light, false));
        assert_eq!(
            (client.connect_timeout.as_millis(), client.stall_timeout.as_millis()),
            (2000, 500)
        );
        assert_eq!(client.max_time, Some(Duration::from_secs(9)));
        assert_eq!(client.default_headers, [Header::new("X-B", "1"), Header::new("X-A", "2")]);
        let keys: Vec<_> =
            settings.keys.iter().map(|key| (&*key.action, key.keys.len(), key.line)).collect();
        assert_eq!(keys, [("quit", 1, 12), ("copy", 2, 13)]);
    }

    #[test]
    fn what_a_word_processor_or_windows_left_is_pointed_out() {
        assert_eq!(read("theme = 'Light'").unwrap().theme, ThemeName::Light);
        for (text, words) in [
            ("theme\u{a0}= 'light'", "no-break"),
            ("theme = “light”", "curly"),
            (r#"theme = "C:\Users""#, "single quotes"),
        ] {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains(words), "{error}");
        }
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded(300))]

        #[test]
        fn any_file_is_read_or_has_a_mistake_on_one_of_its_lines(
            text in r#"(\[timeouts]\n|\[headers]\n|\[keys]\n|stall = |theme = |a = |1e999|nan|-|1|'é'|["\[\n\x1b]){0,8}"#,
        ) {
            match read(&text) {
                Ok(settings) => assert!(!settings.client.stall_timeout.is_zero()),
                Err(FileError::Mistake { line, .. }) => assert!(line <= text.split('\n').count()),
                Err(other) => panic!("{other}"),
            }
        }
    }

    #[test]
    fn a_mistake_names_the_file_and_line() {
        for text in [
            "\ntheme = 'pink'",
            "\ncolour = 1",
            "[timeouts]\nstall = -1",
            "[headers]\n'A B' = 'c'",
            "[keys]\nquit = 1",
            "\n= 1",
        ] {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains("settings.toml:2: "), "{error}");
        }
    }
}
