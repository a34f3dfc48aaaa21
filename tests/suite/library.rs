//! The public functions.

use std::collections::HashSet;
use std::error::Error as _;

use whoson::{Error, blocking};

use support::{PAGE, PEOPLE, Reply, Server, gzip};

fn people() -> HashSet<String> {
    PEOPLE.map(str::to_owned).into()
}

#[test]
fn names_are_extracted_from_text() {
    let text = "The cellist Hélène Moreau played first.\nThen conductor Thomas Rügner spoke.";
    assert_eq!(whoson::extract_names(text), people());
    assert!(whoson::extract_names("").is_empty());
}

#[tokio::test]
async fn a_page_is_fetched_through_redirects_compression_and_its_encoding() {
    let server = Server::start(|request| match request.target.as_str() {
        "/" => Reply::redirect(302, "/page"),
        _ => Reply::html(gzip(&encoding_rs::WINDOWS_1252.encode(PAGE).0))
            .header("Content-Encoding", "gzip"),
    });
    let url = server.url("/");
    assert_eq!(whoson::get(&url).await.unwrap(), PAGE);
    let spawned = tokio::spawn(async move { whoson::names(&url).await });
    assert_eq!(spawned.await.unwrap().unwrap(), people());
}

#[test]
fn the_blocking_functions_need_no_runtime_and_mind_none() {
    let server = Server::always(Reply::html(PAGE));
    assert_eq!(blocking::names(&server.url("/")).unwrap(), people());
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let body = runtime.block_on(async { blocking::get(&server.url("/")) });
    assert_eq!(body.unwrap(), PAGE);
}

#[test]
fn any_status_but_200_is_an_error_and_its_body_is_not_awaited() {
    for status in [201, 304, 404, 500] {
        let server = Server::always(Reply::status(format!("{status} X")).then_stall());
        let error = blocking::names(&server.url("/")).unwrap_err();
        assert!(matches!(error, Error::BadHttpResult(code) if code == status));
        server.wait_for_hang_up();
    }
}

#[test]
fn errors_have_kinds_and_keep_their_causes() {
    let failure = |reply| blocking::get(&Server::always(reply).url("/")).unwrap_err();
    let cause = |error: &Error| error.source().unwrap().to_string();

    let error = failure(Reply::html(PAGE).header("Content-Length", "9000").then_close());
    assert!(matches!(error, Error::Exchange(_)) && cause(&error).contains("cut short"));
    let error = failure(Reply::typed("image/png", "x"));
    assert!(matches!(error, Error::Content(_)) && cause(&error).contains("image/png"));
    let error = blocking::get("file:///page.html").unwrap_err();
    assert!(matches!(error, Error::InvalidUrl(_)) && cause(&error).contains("file:"));
}

#[tokio::test]
async fn dropping_the_future_hangs_up() {
    let server = std::sync::Arc::new(Server::always(Reply::html(PAGE).then_stall()));
    let (url, watched) = (server.url("/"), server.clone());
    tokio::select! {
        result = whoson::get(&url) => panic!("{result:?}"),
        _ = tokio::task::spawn_blocking(move || watched.wait_for("/")) => {}
    }
    let hung_up = tokio::task::spawn_blocking(move || server.wait_for_hang_up());
    hung_up.await.unwrap();
}
