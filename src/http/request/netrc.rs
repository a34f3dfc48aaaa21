//! Logins from a `.netrc` file, as curl reads it.

use std::path::PathBuf;

use super::Auth;
use crate::disk;

/// Where to look for a login that a request does not hold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Netrc {
    #[default]
    Off,
    /// The file that `NETRC` names, or `.netrc` or `_netrc` in the home folder.
    Home,
    File(PathBuf),
}

#[derive(Debug, Default, PartialEq, Eq)]
struct Entry {
    /// `None` for `default`.
    machine: Option<String>,
    login: String,
    password: String,
}

impl Netrc {
    /// The login for `host`, which must be that of `user` unless that is empty.
    pub(super) fn login(
        &self,
        host: &str,
        user: &str,
        allows_default: bool,
    ) -> Result<Option<Auth>, String> {
        let path = match self {
            Self::Off => return Ok(None),
            Self::Home => in_home().ok_or("--netrc needs a home folder; set HOME")?,
            Self::File(path) => path.clone(),
        };
        let shown = path.display();
        let text = disk::read_text(&path).map_err(|error| {
            format!("cannot read {shown}: {error}; name the file of logins with --netrc-file")
        })?;
        let mut entries =
            parse(&text).ok_or_else(|| format!("a quote in {shown} is not closed; close it"))?;
        entries.sort_by_key(|entry| entry.machine.is_none());
        let found = entries.into_iter().find(|Entry { machine, login, password }| {
            machine.as_ref().map_or(allows_default, |machine| machine.eq_ignore_ascii_case(host))
                && (user.is_empty() || login.is_empty() || login == user)
                && !(login.is_empty() && password.is_empty())
        });
        Ok(found.map(|Entry { login, password, .. }| Auth::Basic {
            user: if login.is_empty() { user.to_owned() } else { login },
            password,
        }))
    }
}

fn in_home() -> Option<PathBuf> {
    if let Some(path) = std::env::var_os("NETRC").filter(|path| !path.is_empty()) {
        return Some(path.into());
    }
    let home = std::env::home_dir()?;
    let [usual, windows] = [".netrc", "_netrc"].map(|name| home.join(name));
    Some(if windows.exists() && !usual.exists() { windows } else { usual })
}

/// `None` if a quote is not closed.
fn parse(text: &str) -> Option<Vec<Entry>> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut keyword: Option<String> = None;
    let mut lines = text.lines();
    while let Some(mut line) = lines.next() {
        loop {
            line = line.trim_start();
            // A password may start with the sign of a comment.
            if line.is_empty() || (keyword.is_none() && line.starts_with('#')) {
                break;
            }
            let word = take_word(&mut line)?;
            match (keyword.take().as_deref(), entries.last_mut()) {
                (Some("machine"), _) => {
                    entries.push(Entry { machine: Some(word), ..Entry::default() });
                }
                (Some("login"), Some(entry)) => entry.login = word,
                (Some("password"), Some(entry)) => entry.password = word,
                (Some(_), _) => {}
                (None, _) => match word.to_ascii_lowercase().as_str() {
                    "default" => entries.push(Entry::default()),
                    // A macro for ftp, which ends at an empty line.
                    "macdef" => {
                        lines.find(|line| line.trim().is_empty());
                        break;
                    }
                    known @ ("machine" | "login" | "password" | "account") => {
                        keyword = Some(known.to_owned());
                    }
                    _ => {}
                },
            }
        }
    }
    Some(entries)
}

fn take_word(line: &mut &str) -> Option<String> {
    let Some(quoted) = line.strip_prefix('"') else {
        let (word, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        *line = rest;
        return Some(word.to_owned());
    };
    let (mut word, mut chars) = (String::new(), quoted.chars());
    loop {
        word.push(match chars.next()? {
            '"' => break,
            '\\' => match chars.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                other => other,
            },
            other => other,
        });
    }
    *line = chars.as_str();
    Some(word)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_login_is_chosen_by_host_and_user() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let text = "# machine a.test login no\ndefault login any password 0\n\
                    macdef init\nmachine a.test login no\n\n\
                    machine A.test\n\tlogin ida account login\n\tpassword #1\n\
                    machine a.test password 2 login ivo # old\n";
        std::fs::write(&file, text).unwrap();
        let netrc = Netrc::File(file.path().into());
        for (host, user, allows_default, login) in [
            ("a.test", "", true, Some("ida:#1")),
            ("a.test", "ivo", true, Some("ivo:2")),
            ("a.test", "una", true, None),
            ("b.test", "", true, Some("any:0")),
            ("b.test", "", false, None),
        ] {
            assert_eq!(netrc.login(host, user, allows_default), Ok(login.map(Auth::basic)));
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(256))]

        #[test]
        fn any_password_can_be_quoted(password in r#"(["\\#é \t\n]|machine|macdef){0,8}"#) {
            let quoted = password.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n");
            let entries = parse(&format!("default password \"{quoted}\" login ida"));
            prop_assert_eq!(entries, Some(vec![Entry { machine: None, login: "ida".into(), password }]));
        }
    }
}
