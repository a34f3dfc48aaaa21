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
}
