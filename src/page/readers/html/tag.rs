//! A tag, with the attributes that we have a use for.

use super::push_bounded;

macro_rules! attributes {
    ($($variant:ident $name:literal)*) => {
        /// The attributes that are kept.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Attribute { $($variant),* }

        impl Attribute {
            const COUNT: usize = [$($name.len()),*].len();

            fn named(name: &[u8]) -> Option<Self> {
                match name { $($name => Some(Self::$variant),)* _ => None }
            }
        }
    };
}

attributes! {
    AcceptCharset b"accept-charset"
    Action b"action"
    Alt b"alt"
    AriaLabel b"aria-label"
    Checked b"checked"
    Class b"class"
    ColSpan b"colspan"
    Content b"content"
    Disabled b"disabled"
    Enctype b"enctype"
    For b"for"
    Form b"form"
    FormAction b"formaction"
    FormEnctype b"formenctype"
    FormMethod b"formmethod"
    Hidden b"hidden"
    Href b"href"
    HttpEquiv b"http-equiv"
    Id b"id"
    ItemProp b"itemprop"
    ItemScope b"itemscope"
    ItemType b"itemtype"
    Label b"label"
    Method b"method"
    Multiple b"multiple"
    Name b"name"
    Open b"open"
    Placeholder b"placeholder"
    Property b"property"
    ReadOnly b"readonly"
    Rel b"rel"
    Role b"role"
    RowSpan b"rowspan"
    Selected b"selected"
    ShadowRootMode b"shadowrootmode"
    Src b"src"
    Start b"start"
    Style b"style"
    Title b"title"
    Type b"type"
    Value b"value"
}

impl Attribute {
    fn bit(self) -> u64 {
        1 << self as u32
    }

    /// A longer value, such as an inline image, is treated as missing. Some frameworks keep all
    /// their state in the value of one hidden field.
    fn max_bytes(self) -> usize {
        if self == Self::Value { 4 * 1024 * 1024 } else { 16 * 1024 }
    }
}

pub(super) struct Tag {
    /// In lower case.
    pub name: Vec<u8>,
    pub is_self_closing: bool,
    values: [Vec<u8>; Attribute::COUNT],
    /// A bit for each attribute.
    present: u64,
}

impl Default for Tag {
    fn default() -> Self {
        let values = std::array::from_fn(|_| Vec::new());
        Self { name: Vec::new(), is_self_closing: false, values, present: 0 }
    }
}

impl Tag {
    pub(super) fn clear(&mut self) {
        self.name.clear();
        (self.is_self_closing, self.present) = (false, 0);
    }

    /// Starts an attribute, unless it is of no use. Of two with one name, the first counts.
    pub(super) fn add(&mut self, name: &[u8]) -> Option<Attribute> {
        let attribute = Attribute::named(name).filter(|&found| !self.has(found))?;
        self.present |= attribute.bit();
        self.values[attribute as usize].clear();
        Some(attribute)
    }

    pub(super) fn extend(&mut self, attribute: Attribute, bytes: &[u8]) {
        push_bounded(&mut self.values[attribute as usize], bytes, attribute.max_bytes() + 1);
    }

    pub(super) fn has(&self, attribute: Attribute) -> bool {
        self.present & attribute.bit() != 0
    }

    /// The value without the white space around it.
    pub(super) fn get(&self, attribute: Attribute) -> Option<&str> {
        self.exactly(attribute).map(str::trim_ascii)
    }

    pub(super) fn exactly(&self, attribute: Attribute) -> Option<&str> {
        str::from_utf8(self.bytes(attribute)?).ok()
    }

    fn bytes(&self, attribute: Attribute) -> Option<&[u8]> {
        let value = self.has(attribute).then(|| &self.values[attribute as usize][..]);
        value.filter(|value| value.len() <= attribute.max_bytes())
    }

    pub(super) fn value_bytes(&self) -> usize {
        let present = (0..Attribute::COUNT).filter(|index| self.present >> index & 1 == 1);
        present.map(|index| self.values[index].len()).sum()
    }

    /// Whether an attribute lists `word`, in any case.
    pub(super) fn lists(&self, attribute: Attribute, word: &str) -> bool {
        self.bytes(attribute).is_some_and(|words| {
            let mut words = words.split(|byte| *byte == b',' || byte.is_ascii_whitespace());
            words.any(|listed| listed.eq_ignore_ascii_case(word.as_bytes()))
        })
    }
}
