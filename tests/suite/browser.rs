//! Pages that scripts build, in a real browser.
#![cfg(unix)]

use std::process::Command;

use support::{Home, PAGE, PEOPLE, Reply, Running, Server, Terminal, gzip, wait_until};

/// A page with no text of its own. Its script can `add` a person and `get` the text of an address.
fn shell(script: &str) -> String {
    format!(
        "<!doctype html><body><div id=app></div><script type=module>
         const add = (name, into = app) => into.insertAdjacentHTML('beforeend',
             `<p style='height:900px'>The cellist ${{name}} played first.`);
         const get = async (...asked) => (await fetch(...asked)).text();
         {script}</script>"
    )
}

/// Its temporary files go into the home, where they can be looked for.
fn render(home: &Home, arguments: &[&str]) -> Running {
    let mut command = home.command(&[&["--render"], arguments].concat());
    Running::start(command.env("TMPDIR", home.path()))
}

fn browser_processes(home: &Home) -> Vec<String> {
    let all = Command::new("ps").args(["-Aww", "-o", "args="]).output().unwrap().stdout;
    let all = String::from_utf8_lossy(&all);
    all.lines()
        .filter(|line| line.contains(home.path().to_str().unwrap()))
        .map(Into::into)
        .collect()
}

fn leftovers(home: &Home) -> Vec<String> {
    let files =
        home.path().read_dir().unwrap().map(|file| file.unwrap().path().display().to_string());
    files.chain(browser_processes(home)).collect()
}

#[test]
fn a_plain_load_of_an_empty_shell_names_the_flag_and_runs_nothing() {
    let server = Server::always(Reply::html(shell("add(await get('/rows'))")));
    Home::new().run(&[&server.url("/")]).exits(0).lists(&[]).says("--render");
    Home::new().run(&["--text", &server.url("/")]).exits(0).says("--render");
    assert_eq!(server.targets(), ["/", "/"]);
}

#[test]
fn a_browser_that_is_missing_or_broken_is_explained() {
    let (home, server) = (Home::new(), Server::always(Reply::html(PAGE)));
    home.write(home.config("settings.toml"), "browser = '~/browser'");
    render(&home, &[&server.url("/")])
        .finish()
        .exits(1)
        .says("not a program")
        .says("settings.toml");
    assert!(server.requests().is_empty());

    home.write("browser", "#!/bin/sh\necho 'libnss3.so is missing' >&2");
    home.shell("chmod +x browser").exits(0);
    render(&home, &[&server.url("/")]).finish().exits(1).says("libnss3.so is missing");
    assert!(!leftovers(&home).concat().contains("whoson-"));
}

#[test]
#[ignore = "needs Chromium"]
fn late_fetched_and_lazily_loaded_people_are_found_and_nothing_is_left() {
    let server = Server::start(|request| match &*request.target {
        "/" => Reply::html(shell(
            "alert('Hello'); setInterval(() => get('/poll'), 200);
             await new Promise((done) => setTimeout(done, 1200));
             add(await get('/moved', {method: 'POST', body: 'first'}));
             const part = document.body.appendChild(document.createElement('div'));
             part.style.marginTop = '5000px';
             new IntersectionObserver(([seen], watcher) => {
                 if (!seen.isIntersecting) return;
                 watcher.disconnect();
                 part.attachShadow({mode: 'open'}).innerHTML = '<div></div>';
                 add('Thomas Rügner', part.shadowRoot.firstChild);
             }).observe(part);",
        )),
        "/moved" => Reply::redirect(307, "/rows"),
        "/rows" if request.text() == "first" => {
            Reply::typed("text/plain", gzip(PEOPLE[0].as_bytes()))
                .header("Content-Encoding", "gzip")
        }
        _ => Reply::html(""),
    });
    let home = Home::new();
    let ran = render(&home, &["--max-time=150", &server.url("/")]).finish().exits(0).lists(&PEOPLE);
    assert_eq!(ran.stderr, "");
    assert_eq!(server.targets().iter().filter(|&target| target == "/").count(), 1);
    assert_eq!(leftovers(&home), [""; 0]);
}

#[test]
#[ignore = "needs Chromium"]
fn cookies_and_headers_apply_and_credentials_stay_with_their_origin() {
    let other = Server::always(Reply::html(PEOPLE[1]).header("Access-Control-Allow-Origin", "*"));
    let script = format!(
        "document.cookie = 'drawn=1'; add(await get('/rows')); add(await get('/away'));
         await get('{}');",
        other.url("/direct")
    );
    let away = other.url("/redirected");
    let server = Server::start(move |request| match &*request.target {
        "/" => Reply::html(shell(&script)).header("Set-Cookie", "session=s; HttpOnly"),
        "/away" => Reply::redirect(302, &away),
        _ => Reply::html(PEOPLE[0]),
    });
    let flags = ["-uann:pw", "-HX-Api-Key: k", "-bgiven=g", "--max-time=150", &server.url("/")];
    render(&Home::new(), &flags).finish().exits(0).lists(&PEOPLE);

    let rows = server.requests().into_iter().find(|request| request.target == "/rows").unwrap();
    assert_eq!(rows.header("authorization"), Some("Basic YW5uOnB3"));
    assert_eq!(rows.header("x-api-key"), Some("k"));
    let mut cookies: Vec<_> = rows.header("cookie").unwrap().split("; ").collect();
    cookies.sort_unstable();
    assert_eq!(cookies, ["drawn=1", "given=g", "session=s"]);
    assert_eq!(other.targets(), ["/redirected", "/direct"]);
    for request in other.requests() {
        assert!(
            ["authorization", "x-api-key", "cookie"]
                .iter()
                .all(|name| request.header(name).is_none())
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_proxy_carries_every_request_and_the_browser_makes_none_of_its_own() {
    let (direct, socket) = (Server::never_called(), Server::never_called());
    let script = format!("new WebSocket('ws://{}/'); add(await get('/rows'));", socket.address());
    let proxy = Server::start(move |request| {
        Reply::html(if request.target.ends_with("/rows") {
            PEOPLE[0].into()
        } else {
            shell(&script)
        })
    });
    let flags = ["--proxy", &proxy.url(""), "--max-time=150", &direct.url("/")];
    render(&Home::new(), &flags).finish().exits(0).lists(&PEOPLE[..1]);
    assert_eq!(proxy.targets(), [direct.url("/"), direct.url("/rows")]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_file_and_standard_input_are_rendered_and_data_is_read_as_it_is() {
    let home = Home::new();
    home.write("a page.html", "<body><script src=rows.js></script>");
    home.write("rows.js", "document.write('The cellist Hélène Moreau played first.')");
    home.write("notes.txt", "The singer Sophie Turner opened the evening.");
    let running = render(&home, &["--max-time=150", "a page.html", "-", "notes.txt"]);
    let ran = running.feed(shell("add('Thomas Rügner')")).finish();
    ran.exits(0).lists(&[PEOPLE[0], PEOPLE[1], "Sophie Turner"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_crawl_follows_links_that_scripts_draw_on_one_browser() {
    let server = Server::start(|request| match &*request.target {
        "/" => Reply::html(shell("app.innerHTML = '<a href=a>one</a> <a href=b>two</a>'")),
        "/a" => Reply::html(shell("add('Hélène Moreau')")),
        "/b" => Reply::html(shell("location = '/c'")),
        "/c" => Reply::html(shell("add('Thomas Rügner')")),
        _ => Reply::status("404 Not Found"),
    });
    let home = Home::new();
    home.write("counted", "#!/bin/sh\necho >>\"$0.starts\"; exec chromium \"$@\"");
    home.shell("chmod +x counted").exits(0);
    home.write(home.config("settings.toml"), "browser = '~/counted'");
    render(&home, &["--depth=1", "--max-time=150", &server.url("/")])
        .finish()
        .exits(0)
        .lists(&PEOPLE);
    assert_eq!(home.read("counted.starts"), "\n");
}

#[test]
#[ignore = "needs Chromium"]
fn the_time_limit_ends_a_page_that_grows_or_computes_for_ever() {
    let home = Home::new();
    let run = |script| render(&home, &["--max-time=20"]).feed(shell(script)).finish();
    run("setInterval(() => add('Hélène Moreau'), 100)")
        .exits(0)
        .lists(&PEOPLE[..1])
        .says("still growing");
    run("for (;;);").exits(3).says("--max-time");
    assert_eq!(leftovers(&home), [""; 0]);
}

#[test]
#[ignore = "needs Chromium"]
fn no_signal_leaves_a_process_or_a_profile() {
    for (signal, code) in [("INT", Some(130)), ("TERM", Some(143)), ("KILL", None)] {
        let server =
            Server::in_turn([Reply::html(shell("get('/rows')")), Reply::raw("").then_stall()]);
        let home = Home::new();
        let running = render(&home, &["--max-time=150", "--stall-timeout=0", &server.url("/")]);
        server.wait_for("/rows");
        assert!(!browser_processes(&home).is_empty());
        running.signal(signal);
        assert_eq!(running.finish().code, code);
        if code.is_none() {
            wait_until("the browser has cleared up by itself", || leftovers(&home).is_empty());
        }
        assert_eq!(leftovers(&home), [""; 0]);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_explorer_offers_to_run_the_scripts_of_an_empty_shell() {
    let server = Server::always(Reply::html(shell("add('Hélène Moreau')")));
    let home = Home::new();
    let mut command = home.command(&["--max-time=150", &server.url("/")]);
    command.arg("--no-history").env("TMPDIR", home.path());
    let mut terminal = Terminal::start(&home, &command, (100, 30));
    terminal.sees("Press J").press("J").sees("Names 1").sees("played first").quit();
    wait_until("nothing is left", || leftovers(&home).is_empty());
}
