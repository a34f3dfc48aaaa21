//! What servers answer: statuses, headers, compression, and bodies that stop or are not text.

use std::io::Write;
use std::net::{TcpListener, TcpStream};

use flate2::Compression;
use flate2::write::{DeflateEncoder, ZlibEncoder};

use support::{Gate, Home, PAGE, PEOPLE, Ran, Reply, Server, gzip, whoson};

fn answered(reply: Reply, flags: &[&str]) -> Ran {
    let server = Server::always(reply);
    whoson(&[flags, &[&server.url("/")]].concat())
}

fn codings() -> Vec<(&'static str, Vec<u8>)> {
    let page = PAGE.as_bytes();
    let mut zlib = ZlibEncoder::new(Vec::new(), Compression::fast());
    let mut raw = DeflateEncoder::new(Vec::new(), Compression::fast());
    let mut brotli = brotli::CompressorWriter::new(Vec::new(), 4096, 5, 20);
    for encoder in [&mut zlib as &mut dyn Write, &mut raw, &mut brotli] {
        encoder.write_all(page).unwrap();
    }
    let zstd = zstd::encode_all(page, 1).unwrap();
    vec![
        ("gzip", gzip(page)),
        ("GZIP", page.chunks(60).flat_map(gzip).collect()),
        ("deflate", zlib.finish().unwrap()),
        ("deflate", raw.finish().unwrap()),
        ("br", brotli.into_inner()),
        ("zstd, gzip", gzip(&zstd)),
        ("zstd", zstd),
    ]
}

#[test]
fn every_compression_gives_the_same_people_and_its_headers_stay() {
    for (coding, body) in codings() {
        let reply = Reply::html(&body).header("Content-Encoding", coding);
        answered(reply.clone(), &[]).exits(0).lists(&PEOPLE);
        assert_eq!(answered(reply.clone(), &["--body"]).stdout, PAGE);
        answered(reply, &["--headers"])
            .prints(&format!("content-encoding: {coding}\n"))
            .prints(&format!("content-length: {}\n", body.len()));
    }
}

#[test]
fn a_compressed_body_that_ends_early_is_not_taken_for_whole() {
    for (coding, body) in codings() {
        let reply = Reply::html(&body[..body.len() - 9]).header("Content-Encoding", coding);
        answered(reply, &[]).exits(3).says("incomplete");
    }
}

#[test]
fn padding_after_a_gzip_body_is_passed_over() {
    for padding in ["\n", "\0\0\0\0", "<!-- served from the cache -->"] {
        let body = [gzip(PAGE.as_bytes()), padding.into()].concat();
        let reply = Reply::html(body).header("Content-Encoding", "gzip");
        answered(reply, &[]).exits(0).lists(&PEOPLE);
    }
}

#[test]
fn an_unknown_coding_passes_through() {
    let plain = Reply::html(PAGE).header("Content-Encoding", "aws-chunked");
    answered(plain.clone(), &[]).exits(0).lists(&PEOPLE);
    answered(plain, &["--body"]).exits(0).prints(PAGE);
    let packed = Reply::html(gzip(PAGE.as_bytes())).header("Content-Encoding", "aws-chunked,gzip");
    answered(packed, &[]).exits(0).lists(&PEOPLE);
}

#[test]
fn a_body_needs_no_length() {
    answered(Reply::html(PAGE).then_close(), &[]).exits(0).lists(&PEOPLE);
}

#[test]
fn a_body_cut_short_keeps_its_people() {
    let promised = Reply::html(PAGE).header("Content-Length", "9000");
    let chunked = Reply::html(format!("{:x}\r\n{PAGE}\r\n", PAGE.len()))
        .header("Transfer-Encoding", "chunked");
    for reply in [promised, chunked] {
        let ran = answered(reply.then_close(), &[]);
        ran.exits(3).says("cut short").lists(&PEOPLE);
    }
}

#[test]
fn text_is_printed_while_the_body_still_streams() {
    let gate = Gate::default();
    let server = Server::always(Reply::html(PAGE).then_wait(&gate).then_send("<p>the end"));
    let running = Home::new().start(&["--text", &server.url("/")]);
    running.wait_for(PEOPLE[1]);
    gate.open();
    running.finish().exits(0).prints("the end");
}

#[test]
fn a_stall_ends_in_a_timeout_that_says_so() {
    answered(Reply::html(PAGE).then_stall(), &["--stall-timeout=2"])
        .exits(3)
        .says("timeout: the body stalled")
        .says("--stall-timeout")
        .lists(&PEOPLE);
    let silent = || Reply::raw("").then_stall();
    answered(silent(), &["--stall-timeout=0.5"]).exits(3).says("did not answer");
    answered(silent(), &["-m0.5"]).exits(3).says("--max-time");
}

#[test]
fn the_total_time_limit_stops_a_body_that_never_pauses() {
    let endless = Reply::html("<!--").then_repeat("x");
    let ran = answered(endless, &["--max-time=0.5", "--max-filesize=0"]);
    ran.exits(3).says("did not finish in 0.5 s");
}

#[test]
fn the_phrase_is_the_servers_or_the_standard_one_or_the_class() {
    for (sent, shown, code) in [
        ("403 Quarantined", "403 Quarantined", 4),
        ("404 ", "404 Not Found", 4),
        ("299 ", "299 Success", 0),
        ("599", "599 Server Error", 5),
    ] {
        let ran = answered(Reply::status(sent), &["--headers"]).exits(code);
        assert_eq!(ran.lines()[0], format!("HTTP/1.1 {shown}"));
    }
}

#[test]
fn every_success_is_read() {
    answered(Reply::status("203 Changed").body(PAGE), &[]).exits(0).lists(&PEOPLE);
    answered(Reply::status("204 No Content"), &[]).exits(0).lists(&[]);
    let hints = format!("HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.0 200 OK\n\n{PAGE}");
    answered(Reply::raw(hints), &[]).exits(0).lists(&PEOPLE);
}

#[test]
fn an_error_page_explains_and_gives_no_people() {
    for (status, code) in [("403 Forbidden", 4), ("503 Away", 5)] {
        let endless = Reply::status(status).body(PAGE).then_repeat("<p>and so on");
        let ran = answered(endless, &[]).exits(code).lists(&[]);
        let ran = ran.says(status).says("> The cellist");
        assert!(ran.stderr.len() < 2000, "{}", ran.stderr);
    }
}

#[test]
fn every_header_line_is_shown() {
    let reply = Reply::html("")
        .header("Set-Cookie", "a=1")
        .header("X-Author", b"Ren\xe9")
        .header("Set-Cookie", "b=2");
    let reply = (0..150).fold(reply, |reply, n| reply.header(&format!("X-{n}"), "y"));
    let ran = answered(reply, &["--headers"]).exits(0);
    let ran = ran.prints("set-cookie: a=1\nset-cookie: b=2\n").prints("x-author: René\n");
    assert_eq!(ran.stdout.matches(": y\n").count(), 150);
}

#[test]
fn what_is_not_text_is_named_and_not_downloaded() {
    for (label, start, name) in [
        ("image/png", &b""[..], "image/png"),
        ("application/x-tar", b"", "application/x-tar"),
        ("text/html", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "PNG"),
        ("application/zip", &[&b"PK\x03\x04"[..], &[0; 26], &[b'a'; 40]].concat(), "ZIP"),
    ] {
        let reply = Reply::typed(label, start).then_stall();
        answered(reply, &["--stall-timeout=0"]).exits(1).says(name);
    }
}

#[test]
fn each_kind_of_failure_is_told_apart() {
    answered(Reply::raw("SSH-2.0-x\r\n"), &[]).exits(3).says("not valid HTTP");
    answered(Reply::raw(""), &[]).exits(3).says("ended before an answer");

    let mute = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = mute.local_addr().unwrap();
    whoson(&["--connect-timeout=0.2", &format!("https://{address}")])
        .exits(3)
        .says("--connect-timeout");

    // The near end of a connection is a port that is ours and on which nobody listens.
    let held = TcpStream::connect(address).unwrap();
    whoson(&[&held.local_addr().unwrap().to_string()])
        .exits(3)
        .says("that the server is running")
        .says("caused by");

    // No query can hold so long a label, so none is sent.
    let host = format!("http://{}.invalid", "a".repeat(70));
    whoson(&[&host]).exits(3).says("DNS found no address");
}
