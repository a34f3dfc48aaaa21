//! Which certificates are trusted, and what is said of the others.

use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;

use crate::support::{Authority, Home, PAGE, PEOPLE, Reply, Running, Server, whoson};

fn serve(authority: &Authority) -> (Home, Server) {
    let home = Home::new();
    home.write("ca.pem", &authority.certificate);
    (home, Server::start_tls(authority, |_| Reply::html(PAGE)))
}

#[test]
fn a_private_authority_is_trusted_only_when_given() {
    let (home, server) = serve(&Authority::for_loopback());
    home.write("other.pem", Authority::for_loopback().certificate);
    let url = server.url("/");
    home.run(&[&url]).exits(3).says("not trusted").says("--cacert");
    home.run(&["--cacert=other.pem", &url]).exits(3).says("not trusted");
    assert!(server.requests().is_empty());
    home.run(&["--cacert=ca.pem", &url]).exits(0).lists(&PEOPLE);
    home.run(&["-k", &url]).exits(0).lists(&PEOPLE);
}

#[test]
fn a_certificate_is_read_as_windows_exports_it_and_as_it_is_pasted() {
    let authority = Authority::for_loopback();
    let (home, server) = serve(&authority);
    let pem = &authority.certificate;
    let marked = format!("\u{feff}{}", pem.replace('\n', "\r\n"));
    for bytes in [
        CertificateDer::from_pem_slice(pem.as_bytes()).unwrap().to_vec(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("  {}", pem.replace('\n', " \n  ")).into(),
    ] {
        home.write("ca.cer", bytes);
        home.run(&["--cacert=ca.cer", &server.url("/")]).lists(&PEOPLE);
    }
}

#[test]
fn an_expired_or_misnamed_certificate_is_refused_as_such() {
    for (authority, words) in [
        (Authority::signing(&["127.0.0.1"], 2001), "has expired"),
        (Authority::signing(&["a.test"], 2099), "is for another host"),
    ] {
        let (home, server) = serve(&authority);
        home.run(&["--cacert=ca.pem", &server.url("/")]).exits(3).says(words);
    }
}

#[test]
fn https_to_a_plain_port_suggests_http() {
    let server = Server::always(Reply::html(PAGE));
    let ran = whoson(&[&format!("https://{}", server.address())]);
    ran.exits(3).says("TLS handshake").says("write http://");
}

#[test]
fn a_machine_without_certificates_still_loads_pages() {
    let (home, secure) = serve(&Authority::for_loopback());
    let plain = Server::always(Reply::html(PAGE));
    home.write("page.html", PAGE);
    for arguments in
        [&["page.html"][..], &[&plain.url("/")], &["--cacert=ca.pem", &secure.url("/")]]
    {
        let mut command = home.command(arguments);
        command.env("SSL_CERT_FILE", "none").env("SSL_CERT_DIR", "none");
        Running::start(&mut command).finish().exits(0).lists(&PEOPLE);
    }
}

#[test]
fn the_systems_certificates_are_trusted() {
    let (home, server) = serve(&Authority::for_loopback());
    let mut command = home.command(&[&server.url("/")]);
    Running::start(command.env("SSL_CERT_FILE", "ca.pem")).finish().lists(&PEOPLE);
}
