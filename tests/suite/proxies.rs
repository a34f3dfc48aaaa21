//! HTTP and SOCKS5 proxies, by flag and from the environment.

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use support::{Authority, Home, PAGE, PEOPLE, Ran, Reply, Running, Server, whoson};

fn with_variable(name: &str, value: &str, arguments: &[&str]) -> Ran {
    let home = Home::new();
    Running::start(home.command(arguments).env(name, value)).finish()
}

/// A proxy that joins one client to `server`, whatever it asks for, and reports what that was.
fn tunnel(server: &Server, greet: fn(&mut TcpStream) -> String) -> (SocketAddr, Receiver<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (address, far) = (listener.local_addr().unwrap(), server.address());
    let (report, asked) = mpsc::channel();
    thread::spawn(move || {
        let (mut near, _) = listener.accept().unwrap();
        report.send(greet(&mut near)).unwrap();
        let far = TcpStream::connect(far).unwrap();
        thread::scope(|scope| {
            scope.spawn(|| io::copy(&mut &near, &mut &far));
            io::copy(&mut &far, &mut &near).ok();
        });
    });
    (address, asked)
}

fn take(stream: &mut TcpStream, count: usize) -> Vec<u8> {
    let mut bytes = vec![0; count];
    stream.read_exact(&mut bytes).unwrap();
    bytes
}

fn greet_connect(stream: &mut TcpStream) -> String {
    let mut head = Vec::new();
    while !head.ends_with(b"\r\n\r\n") {
        head.extend(take(stream, 1));
    }
    stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n").unwrap();
    String::from_utf8(head).unwrap()
}

/// SOCKS5 with a password and a host name. Gives `user:password@host`.
fn greet_socks(stream: &mut TcpStream) -> String {
    let counted = |stream: &mut TcpStream| {
        let length = take(stream, 1)[0].into();
        String::from_utf8(take(stream, length)).unwrap()
    };
    assert_eq!(take(stream, 1), [5]);
    counted(stream);
    stream.write_all(&[5, 2]).unwrap();
    take(stream, 1);
    let (user, password) = (counted(stream), counted(stream));
    stream.write_all(&[1, 0]).unwrap();
    assert_eq!(take(stream, 4), [5, 1, 0, 3]);
    let host = counted(stream);
    take(stream, 2);
    stream.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0]).unwrap();
    format!("{user}:{password}@{host}")
}

#[test]
fn an_http_proxy_gets_the_whole_url_and_its_password() {
    let (proxy, origin) = (Server::always(Reply::html(PAGE)), Server::never_called());
    let address = format!("ida:pw@{}", proxy.address());
    whoson(&["--proxy", &address, &origin.url("/cast")]).lists(&PEOPLE);
    let request = proxy.last_request();
    assert_eq!(request.target, origin.url("/cast"));
    assert_eq!(request.header("proxy-authorization"), Some("Basic aWRhOnB3"));
}

#[test]
fn https_is_tunnelled_and_the_origin_never_sees_the_proxys_password() {
    let (home, authority) = (Home::new(), Authority::for_loopback());
    home.write("ca.pem", &authority.certificate);
    let server = Server::start_tls(&authority, |_| Reply::html(PAGE));
    let (proxy, asked) = tunnel(&server, greet_connect);
    let proxy = format!("http://ida:pw@{proxy}");
    home.run(&["-x", &proxy, "--cacert=ca.pem", &server.url("/")]).lists(&PEOPLE);
    let asked = asked.try_recv().unwrap();
    assert!(asked.starts_with(&format!("CONNECT {} ", server.address())));
    assert!(asked.contains("Basic aWRhOnB3"));
    assert_eq!(server.last_request().header("proxy-authorization"), None);
}

#[test]
fn a_socks5_proxy_is_given_the_host_name() {
    let server = Server::always(Reply::html(PAGE));
    let (proxy, asked) = tunnel(&server, greet_socks);
    let proxy = format!("socks5h://ida:pw@{proxy}");
    with_variable("ALL_PROXY", &proxy, &["http://festival.test/"]).lists(&PEOPLE);
    assert_eq!(asked.try_recv().unwrap(), "ida:pw@festival.test");
    assert_eq!(server.last_request().header("proxy-authorization"), None);
}

#[test]
fn the_environment_names_the_proxy_for_other_hosts() {
    let proxy = Server::always(Reply::html(PAGE));
    with_variable("http_proxy", &proxy.url(""), &["http://festival.test/"]).lists(&PEOPLE);
    assert_eq!(proxy.targets(), ["http://festival.test/"]);
}

#[test]
fn loopback_and_exempt_hosts_are_reached_directly() {
    let (proxy, origin) = (Server::never_called(), Server::always(Reply::html(PAGE)));
    let (proxy_url, url) = (proxy.url(""), origin.url("/"));
    with_variable("http_proxy", &proxy_url, &[&url]).lists(&PEOPLE);
    with_variable("http_proxy", "not a proxy", &[&url]).lists(&PEOPLE);
    with_variable("no_proxy", "a.test, 127.0.0.1", &["-x", &proxy_url, &url]).lists(&PEOPLE);
    whoson(&["-x", &proxy_url, "--noproxy=*", &url]).lists(&PEOPLE);
}

#[test]
fn a_proxy_that_refuses_is_named_without_its_password() {
    let (proxy, origin) = (Server::always(Reply::status("407 Who")), Server::never_called());
    let address = format!("ida:hunter2@{}", proxy.address());
    let ran = whoson(&["-x", &address, &format!("https://{}", origin.address())]);
    let ran = ran.exits(3).says(&format!("through the proxy {}", proxy.address()));
    assert!(!ran.stderr.contains("hunter2"));
}

#[test]
fn spaces_separate_the_hosts_that_need_no_proxy() {
    let (server, proxy) = (Server::always(Reply::html(PAGE)), Server::never_called());
    whoson(&["-x", &proxy.url(""), "--noproxy", "a.test 127.0.0.1", &server.url("/")])
        .lists(&PEOPLE);
}
