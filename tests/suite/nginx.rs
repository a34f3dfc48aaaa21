//! HTTP/1.1, HTTP/2 and TLS against a real server.

use std::net::TcpListener;

use support::{Authority, Home, PAGE, PEOPLE, Ran, Running, wait_until};

const CONFIGURATION: &str = r"
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {}
http {
    log_format short '$server_protocol $ssl_protocol $request_method $uri';
    access_log access.log short;
    client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp;
    uwsgi_temp_path tmp; scgi_temp_path tmp;
    ssl_certificate server.pem; ssl_certificate_key server.key;
    default_type text/html; gzip on; client_max_body_size 0;
    server { listen 127.0.0.1:PORT0; include site.conf; }
    server { listen 127.0.0.1:PORT1 ssl; ssl_protocols TLSv1.2; include site.conf; }
    server { listen 127.0.0.1:PORT2 ssl http2; ssl_protocols TLSv1.2 TLSv1.3; include site.conf; }
}";
const SITE: &str = r#"
root site;
location = /old { return 308 /page.html; }
location = /odd { return 299 "fine"; }
location = /echo { return 200 "$host $http_cookie $http_authorization"; }
location /upload/ { dav_methods PUT; create_full_put_path on; }"#;

struct Nginx {
    _process: Running,
    home: Home,
    /// Each with the version of HTTP that it speaks.
    origins: [(String, &'static str); 3],
}

impl Nginx {
    fn start() -> Self {
        let (home, authority) = (Home::new(), Authority::for_loopback());
        home.write("ca.pem", authority.certificate);
        home.write("server.pem", authority.server_certificate);
        home.write("server.key", authority.server_key);
        home.write("site.conf", SITE);
        home.write("site/page.html", PAGE);
        home.write("site/index.html", "<a href=old>x</a><a href=gone>x</a>");

        let free = [(); 3].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
        let ports = free.map(|listener| listener.local_addr().unwrap().port());
        let numbered = ports.iter().enumerate();
        let configuration = numbered.fold(CONFIGURATION.to_owned(), |text, (index, port)| {
            text.replace(&format!("PORT{index}"), &port.to_string())
        });
        home.write("nginx.conf", configuration);

        let script = r#"PATH="$PATH:/usr/sbin"; exec nginx -p "$HOME" -c nginx.conf -e stderr"#;
        let mut process = Running::start(home.command_for("sh").args(["-c", script]));
        wait_until("nginx listens", || {
            process.has_ended() || home.path().join("nginx.pid").exists()
        });
        assert!(!process.has_ended(), "{}", process.finish().stderr);
        let origins = [
            (format!("http://localhost:{}", ports[0]), "HTTP/1.1"),
            (format!("https://localhost:{}", ports[1]), "HTTP/1.1"),
            (format!("https://localhost:{}", ports[2]), "HTTP/2"),
        ];
        Self { _process: process, home, origins }
    }

    fn run(&self, flags: &[&str], origin: &str, path: &str) -> Ran {
        let url = format!("{origin}{path}");
        self.home.run(&[flags, &["--cacert=ca.pem", &url]].concat())
    }
}

#[test]
#[ignore = "needs nginx"]
fn pages_statuses_and_headers_come_over_every_protocol() {
    let nginx = Nginx::start();
    for (origin, version) in &nginx.origins {
        nginx.run(&[], origin, "/old").exits(0).lists(&PEOPLE);
        nginx
            .run(&["--headers"], origin, "/old")
            .prints(&format!("{version} 308 Permanent Redirect\n"))
            .prints(&format!("{version} 200 OK\n"))
            .prints("content-encoding: gzip\n");
        nginx.run(&["--headers"], origin, "/odd").prints("299 Success\n");
        nginx.run(&["-I"], origin, "/page.html").exits(0).prints("etag: ");
        nginx.run(&[], origin, "/gone").exits(4).says("404 Not Found");
        nginx
            .run(&["--depth=1", "--delay=0"], origin, "/")
            .says("2 pages read, 1 failed")
            .lists(&PEOPLE);
    }
    let log = nginx.home.read("access.log");
    assert!(log.contains("HTTP/1.1 TLSv1.2") && log.contains("HTTP/2.0 TLSv1.3"), "{log}");
}

#[test]
#[ignore = "needs nginx"]
fn requests_arrive_whole_over_every_protocol() {
    let nginx = Nginx::start();
    for (origin, _) in &nginx.origins {
        // HTTP/2 forbids a Connection header, which pasted commands often have.
        let flags = ["--body", "-bid=1", "--bearer=t", "-HConnection: keep-alive"];
        nginx.run(&flags, origin, "/echo").lists(&["localhost id=1 Bearer t"]);
        nginx.run(&["--body", "-HHost: a.test"], origin, "/echo").prints("a.test");

        let upload = origin.repeat(100_000);
        nginx.home.write("upload", &upload);
        nginx.run(&["-XPUT", "--data-binary=@upload"], origin, "/upload/file").exits(0);
        assert!(nginx.home.read("site/upload/file") == upload);
    }
}
