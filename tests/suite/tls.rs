//! Which certificates are trusted, and what is said of the others.

use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;

use support::{Authority, Home, PAGE, PEOPLE, Reply, Running, Server, whoson};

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

/// With `client.pem` and `client.key` in the home.
fn serve_known_clients(answer: Reply) -> (Home, Server, Authority) {
    let (home, authority) =
        (Home::new(), Authority { checks_clients: true, ..Authority::for_loopback() });
    home.write("ca.pem", &authority.certificate);
    home.write("client.pem", &authority.client_certificate);
    home.write("client.key", &authority.client_key);
    (home, Server::start_tls(&authority, move |_| answer.clone()), authority)
}

#[test]
fn a_client_certificate_is_shown_from_flags_a_pasted_command_and_a_saved_request() {
    let (home, server, authority) = serve_known_clients(Reply::html(PAGE));
    let url = server.url("/");
    let run = |arguments: &[&str]| home.run(&[&["--cacert=ca.pem"], arguments].concat());
    run(&[&url]).exits(3).says("asks for a client certificate").says("--cert");
    run(&["--cert=client.pem", "--key=client.key", &url]).lists(&PEOPLE);

    let both = [authority.client_key, authority.client_certificate].concat().replace('\n', "\r\n");
    home.write("both.pem", format!("\u{feff}{both}"));
    run(&[&format!("curl -E both.pem {url}")]).lists(&PEOPLE);

    let saved = format!("[requests.a]\nurl = '{url}'\ncert = '~/client.pem'\nkey = '~/client.key'");
    home.write(home.config("requests.toml"), saved);
    run(&["--request=a"]).lists(&PEOPLE);

    let stranger = Authority::for_loopback();
    home.write("other.pem", [stranger.client_certificate, stranger.client_key].concat());
    run(&["-Eother.pem", &url]).exits(3).says("refused the client certificate");
}

#[test]
fn a_client_certificate_is_not_shown_to_another_host() {
    let (home, server, _) = serve_known_clients(Reply::html(PAGE));
    let front = Server::always(Reply::redirect(302, server.url("/")));
    let run = |url: &str| home.run(&["--cacert=ca.pem", "-Eclient.pem", "--key=client.key", url]);
    run(&front.url("/")).lists(&PEOPLE);
    run(&format!("localhost:{}", front.address().port())).says("asks for a client certificate");
}

#[test]
fn an_unusable_client_certificate_is_explained_before_anything_is_sent() {
    let (home, server, authority) =
        (Home::new(), Server::never_called(), Authority::for_loopback());
    home.write("c.pem", &authority.client_certificate);
    home.write("wrong.key", &authority.server_key);
    home.write("locked.key", authority.client_key.replace("PRIVATE", "ENCRYPTED PRIVATE"));
    for (flags, words) in [
        (&["--cert=gone.pem:hush"][..], "cannot read the --cert file gone.pem: "),
        (&["--cert=wrong.key"], "holds no certificate"),
        (&["--cert=c.pem"], "holds no private key"),
        (&["--cert=c.pem", "--key=wrong.key"], "is not that of c.pem"),
        (&["--cert=c.pem", "--key=locked.key"], "openssl pkey"),
        (&["--cert=c.p12"], "openssl pkcs12"),
        (&["--key=wrong.key"], "--cert"),
    ] {
        home.run(&[flags, &[&server.url("/")]].concat()).exits(2).says(words);
    }
}

#[test]
fn resolve_chooses_the_address_and_the_name_is_still_checked() {
    let (home, server) = serve(&Authority::signing(&["cast.test"], 2099));
    let port = server.address().port();
    let run = |host: &str| {
        let (pin, url) =
            (format!("--resolve={host}:{port}:127.0.0.1"), format!("https://{host}:{port}"));
        home.run(&["--cacert=ca.pem", &pin, &url])
    };
    run("cast.test").lists(&PEOPLE);
    assert_eq!(server.last_request().header("host"), Some(&*format!("cast.test:{port}")));
    run("crew.test").exits(3).says("is for another host");
    home.run(&["--resolve=cast.test", &server.url("/")]).exits(2).says("HOST:PORT:ADDRESS");
}
