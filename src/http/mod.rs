//! From a [`Request`] to a [`Head`] and the bytes that follow it on the wire.
//!
//! Redirects, retries and cookies are handled here and not by reqwest, so that each hop can be
//! shown and credentials stay with their origin. Content decoding belongs to `page`.

mod client;
mod connection;
mod cookies;
pub(crate) mod curl;
mod digest;
mod exchange;
mod failure;
pub(crate) mod glossary;
mod head;
mod outgoing;
mod payload;
#[cfg(test)]
mod properties;
mod redirect;
mod request;
mod response;
mod retry;

pub(crate) use client::{Client, ClientOptions};
pub(crate) use connection::{Timing, Tls};
pub(crate) use cookies::{Cookie, Jar};
pub(crate) use exchange::Step;
pub(crate) use failure::{Failure, FailureKind};
pub(crate) use head::{Class, Head};
pub(crate) use request::{
    Auth, Body, Content, Field, FormField, Header, MASK, Netrc, Part, Pin, Request, RequestError,
    Secrets, carries_secret, is_secret_field, mask_fields, mask_named_fields, secret_fields,
    shown_value, split_scheme,
};
pub(crate) use response::Response;
pub(crate) use retry::RetryPolicy;
