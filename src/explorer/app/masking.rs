//! Hides the values of fields such as `password`, in a query, a form, JSON or a multipart body.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use crate::http::{MASK, Secrets, carries_secret};

/// Each alternative captures a name and then its value.
static FIELD: LazyLock<Regex> = LazyLock::new(|| {
    let json = r#""([^"\\\n]+)"\s*:\s*"((?:[^"\\\n]|\\.)+)"#;
    let part = r#"; name="([^"\n]+)"\n\n([^\n]+)"#;
    let form = r"(?m:^|[?&])([A-Za-z0-9_.%\[\]-]+)=([^&#\s]+)";
    Regex::new(&[json, part, form].join("|")).expect("the pattern is valid")
});

pub(super) fn mask_fields(text: &str, secrets: Secrets) -> String {
    if secrets == Secrets::Shown || !text.contains(['=', '"']) {
        return text.to_owned();
    }
    let masked = FIELD.replace_all(text, |found: &Captures<'_>| {
        let (whole, [name, value]) = found.extract();
        if carries_secret(name) {
            format!("{}{MASK}", &whole[..whole.len() - value.len()])
        } else {
            whole.to_owned()
        }
    });
    masked.into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_values_of_secret_fields_are_masked() {
        let text = "GET /?q=a&token=t1 HTTP/1.1\n\n{\"user\": \"u\", \"password\":\"p\\\"2\"}\n\
                    x; name=\"api_key\"\n\nk 3\n";
        assert_eq!(
            mask_fields(text, Secrets::Masked).replace(MASK, "_"),
            "GET /?q=a&token=_ HTTP/1.1\n\n{\"user\": \"u\", \"password\":\"_\"}\nx; name=\"api_key\"\n\n_\n"
        );
        assert_eq!(mask_fields(text, Secrets::Shown), text);
    }
}
