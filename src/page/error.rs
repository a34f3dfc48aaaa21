//! Why a body could not be read to its end.

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("the content is {0}, not text")]
    NotText(String),
    #[error("the content is larger than the limit of {}", crate::units::size_limit(*.0))]
    TooLarge(u64),
    #[error("the body has the unknown content encoding \"{0}\"")]
    UnknownCoding(String),
    #[error("the compressed body is damaged or incomplete")]
    Damaged(#[source] std::io::Error),
    #[error("the input could not be read")]
    Input(#[source] std::io::Error),
    #[error(transparent)]
    Document(Fault),
}

impl Error {
    #[cfg(any(fuzzing, test))]
    pub(crate) fn is_readers_fault(&self) -> bool {
        matches!(self, Self::Document(Fault::Panicked | Fault::Stuck))
    }
}

/// Why a PDF or an office file gave no text, or only some.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Fault {
    #[error("the PDF has no text, only pictures: it is probably a scan")]
    Scan,
    #[error("the PDF's fonts do not say which letters they draw")]
    UnknownLetters,
    #[error("the document is protected by a password")]
    Password,
    #[error("the document is damaged or incomplete")]
    Damaged,
    #[error("the content is an office document in a format from before 2007")]
    OldOffice,
    #[error("the content is a ZIP archive (application/zip), not a document")]
    OtherArchive,
    #[error("the document unpacks to more than the size limit")]
    TooLarge,
    #[error("a page of the document holds more letters than any real page")]
    Overloaded,
    #[error("the reader failed on this document, which may be damaged")]
    Panicked,
    #[error("the reader made no progress on this document, which may be damaged")]
    Stuck,
    /// Nobody waits for the text any more.
    #[error("stopped before the end")]
    Abandoned,
}

impl Fault {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Scan | Self::UnknownLetters => "No text",
            Self::Password => "Password",
            Self::OldOffice | Self::OtherArchive => "Not text",
            Self::TooLarge | Self::Overloaded => "Too large",
            Self::Damaged | Self::Panicked | Self::Stuck | Self::Abandoned => "Damaged document",
        }
    }

    /// What to try, as a sentence.
    pub(crate) fn advice(self) -> &'static str {
        match self {
            Self::Scan => "Run it through text recognition (OCR) first, as with ocrmypdf.",
            Self::UnknownLetters => {
                "Run it through text recognition, as with ocrmypdf --force-ocr."
            }
            Self::Password => "Open it with its password, save a copy without one, and read that.",
            Self::OldOffice => "Save it as DOCX, XLSX, PPTX or PDF, and read that.",
            Self::OtherArchive => "Unpack it and name the files; --body saves a download.",
            Self::TooLarge => "Raise the limit with --max-filesize.",
            Self::Damaged | Self::Abandoned => "Download it again, or open it and save a new copy.",
            Self::Overloaded | Self::Panicked | Self::Stuck => {
                "Open it, save or print it to a new file, and read that."
            }
        }
    }
}
