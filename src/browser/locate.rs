//! Finds the browser that is installed.

use std::env;
use std::path::{Path, PathBuf};

use super::Error;

const COMMANDS: [&str; 7] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "microsoft-edge-stable",
];
const LINUX_PLACES: [&str; 3] =
    ["/opt/google/chrome/chrome", "/opt/microsoft/msedge/msedge", "/snap/bin/chromium"];
const MACOS_APPLICATIONS: [&str; 3] = ["Chromium", "Google Chrome", "Microsoft Edge"];

/// `named` is a path, a command on `PATH`, or an application of macOS.
pub(super) fn program(named: Option<&Path>) -> Result<PathBuf, Error> {
    if !cfg!(unix) {
        return Err(Error::Unsupported);
    }
    let found = |path: &PathBuf| is_program(path);
    let Some(named) = named else {
        let commands = COMMANDS.into_iter().flat_map(|command| on_path(command.as_ref()));
        return commands.chain(usual_places()).find(found).ok_or(Error::NotInstalled);
    };
    let as_paths = std::path::absolute(named).into_iter().chain([inside_application(named)]);
    let as_command = on_path(named).into_iter().filter(|_| named.components().count() == 1);
    as_command.chain(as_paths).find(found).ok_or_else(|| Error::NotAProgram(named.to_owned()))
}

fn on_path(command: &Path) -> Vec<PathBuf> {
    let folders = env::var_os("PATH").unwrap_or_default();
    let folders = env::split_paths(&folders).filter(|folder| folder.is_absolute());
    folders.map(|folder| folder.join(command)).collect()
}

fn usual_places() -> Vec<PathBuf> {
    if !cfg!(target_os = "macos") {
        return LINUX_PLACES.map(PathBuf::from).into();
    }
    let roots = [PathBuf::from("/")].into_iter().chain(env::home_dir());
    let applications = roots.flat_map(|root| {
        MACOS_APPLICATIONS.map(|name| root.join(format!("Applications/{name}.app")))
    });
    applications.map(|application| inside_application(&application)).collect()
}

fn inside_application(application: &Path) -> PathBuf {
    application.join("Contents/MacOS").join(application.file_stem().unwrap_or_default())
}

fn is_program(path: &Path) -> bool {
    path.metadata().is_ok_and(|file| {
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::mode(&file) & 0o111 == 0 {
            return false;
        }
        file.is_file()
    })
}
