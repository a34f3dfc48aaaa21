//! The styles of the screen, read from the themes in `assets/themes`.

use ratatui::style::{Modifier, Style};
use serde::Deserialize;

use crate::http::Class;
use crate::store::ThemeName;

/// Defines [`Theme`] with a style for each role.
macro_rules! theme {
    ($($role:ident)+) => {
        #[derive(Debug, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(crate) struct Theme {
            $(#[serde(deserialize_with = "style")] pub $role: Style),+
        }
    };
}

theme! {
    border focus title quiet key label selected mark found current_found person selected_person
    link chosen_link heading aside code success warning problem
}

impl Theme {
    pub(crate) fn named(name: ThemeName) -> Self {
        let text = match name {
            ThemeName::Default => include_str!("../../../assets/themes/default.toml"),
            ThemeName::Light => include_str!("../../../assets/themes/light.toml"),
            ThemeName::Monochrome => include_str!("../../../assets/themes/monochrome.toml"),
        };
        toml::from_str(text).expect("a test reads every theme")
    }

    pub(crate) fn of_class(&self, class: Class) -> Style {
        match class {
            Class::Success => self.success,
            Class::Informational | Class::Redirection => self.warning,
            Class::ClientError | Class::ServerError => self.problem,
        }
    }
}

fn style<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Style, D::Error> {
    String::deserialize(deserializer)?.split_whitespace().try_fold(Style::new(), |style, word| {
        match Modifier::from_name(&word.to_uppercase()) {
            Some(modifier) => Ok(style.add_modifier(modifier)),
            None => word.parse().map(|colour| style.fg(colour)).map_err(serde::de::Error::custom),
        }
    })
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;

    #[test]
    fn every_theme_reads_and_only_monochrome_has_no_colour() {
        for &name in ThemeName::value_variants() {
            let styles = format!("{:?}", Theme::named(name)).to_lowercase();
            let has_colour = ["red", "green", "blue", "cyan", "magenta", "yellow"]
                .iter()
                .any(|colour| styles.contains(&format!(".{colour}()")));
            assert_eq!(has_colour, name != ThemeName::Monochrome, "{styles}");
        }
    }
}
