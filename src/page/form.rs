//! A form of a page, as its markup gives it.

/// Attributes are as written, and empty where they are missing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Form {
    /// Its accessible name, its legend, or its `name` or `id`.
    pub label: String,
    pub submission: Submission,
    pub accept_charset: String,
    /// In document order, buttons included.
    pub fields: Vec<Field>,
}

/// Where and how a form is sent. Each is `None` where the attribute is missing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Submission {
    pub action: Option<String>,
    pub method: Option<String>,
    pub enctype: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Field {
    pub kind: FieldKind,
    pub name: String,
    /// Exactly as written, so not yet harmless. A checkbox or radio button without one has "on".
    pub value: String,
    /// What the page shows beside or in the field, as a harmless line. It may be empty.
    pub label: String,
    /// Also inside a disabled `<fieldset>`.
    pub is_disabled: bool,
    pub is_read_only: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum FieldKind {
    /// Also a search box, a number, a date and every type that is not known.
    #[default]
    Text,
    Password,
    Hidden,
    TextArea,
    File,
    Checkbox {
        is_checked: bool,
    },
    Radio {
        is_checked: bool,
    },
    Select {
        choices: Vec<Choice>,
        is_multiple: bool,
    },
    /// With what it overrides of the form's own submission.
    Submit(Submission),
    /// A button that also sends where it was clicked.
    Image(Submission),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choice {
    pub value: String,
    /// A harmless line.
    pub label: String,
    /// Whether it has the attribute `selected`.
    pub is_selected: bool,
    pub is_disabled: bool,
}
