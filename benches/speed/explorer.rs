//! How soon the explorer answers, timed from outside: from the key or the head to the screen.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::measure::{median, report, time};
use crate::pages::{self, MEGABYTE};
use support::key::{CTRL_U, ENTER, TAB};
use support::{Home, PAGE, Reply, Server, Terminal};

const FRAME: (&str, f64) = ("a frame", 16.0);

pub fn run() {
    first_frame();
    head_to_status();
    many_names();
    long_page();
    while_loading();
}

fn start(home: &Home, arguments: &[&str]) -> Terminal {
    Terminal::start(home, &home.command(arguments), (160, 50))
}

fn open(html: &str) -> Terminal {
    let home = Home::new();
    home.write("page.html", html);
    let mut terminal = start(&home, &["page.html"]);
    terminal.sees("Read locally");
    terminal
}

fn report_frames(what: &str, times: &[f64]) {
    report(&format!("{what}, median"), median(times.iter().copied()), "ms", FRAME);
    report(
        &format!("{what}, slowest of {}", times.len()),
        times.iter().copied().fold(0.0, f64::max),
        "ms",
        FRAME,
    );
}

fn time_keys(terminal: &mut Terminal, keys: &str) -> Vec<f64> {
    let time_key =
        |key: char| time(|| terminal.redraws(|terminal| terminal.press(&key.to_string())));
    keys.chars().map(time_key).collect()
}

/// Waits for each letter to show, since a search in progress draws frames of its own.
fn time_typing(terminal: &mut Terminal, word: &str) -> Vec<f64> {
    terminal.press("/").press(CTRL_U).sees("enter keep").loses(&format!("/{}", &word[..1]));
    let time_letter = |end: usize| {
        time(|| terminal.press(&word[end - 1..end]).sees(&format!("/{}", &word[..end])))
    };
    let times = (1..=word.len()).map(time_letter).collect();
    terminal.press(CTRL_U).press(ENTER).loses("enter keep");
    times
}

fn first_frame() {
    let home = Home::new();
    home.write("page.html", PAGE);
    let times = (0..41).map(|_| {
        let started = Instant::now();
        let mut terminal = start(&home, &["page.html"]);
        terminal.sees("quit");
        let milliseconds = started.elapsed().as_secs_f64() * 1000.0;
        terminal.quit();
        milliseconds
    });
    report("start to first frame, median", median(times), "ms", ("the budget", 10.0));
}

fn head_to_status() {
    let answered = Arc::new(Mutex::new(Instant::now()));
    let noted = answered.clone();
    let server = Server::start(move |request| {
        *noted.lock().unwrap() = Instant::now();
        Reply::status(format!("200 Answer{}!", &request.target[1..])).then_stall()
    });
    let mut terminal = start(&Home::new(), &[&server.url("/first")]);
    terminal.sees("Answerfirst!");
    let times = (0..41).map(|number| {
        terminal
            .press("o")
            .enter(&server.url(&format!("/{number}")))
            .sees(&format!("Answer{number}!"));
        answered.lock().unwrap().elapsed().as_secs_f64() * 1000.0
    });
    report(
        "head sent to status drawn, slowest of 41",
        times.fold(0.0, f64::max),
        "ms",
        ("the budget", 20.0),
    );
}

fn many_names() {
    let mut terminal = open(&pages::cast(105_000));
    let text = terminal.text();
    let listed = text
        .split("Names ")
        .nth(1)
        .and_then(|rest| rest.split(' ').next()?.parse::<usize>().ok())
        .unwrap();
    assert!(listed >= 100_000, "only {listed} names are listed");
    let mut times = time_keys(&mut terminal, &"jjj\x06Gk gsjsGsdd".repeat(5));
    for word in ["anna", "zq", "rdson"] {
        times.extend(time_typing(&mut terminal, word));
    }
    report_frames(&format!("key to frame with {listed} names"), &times);

    let processor_time = || {
        let threads = std::fs::read_dir(format!("/proc/{}/task", terminal.process_id())).unwrap();
        let on_processor = threads.filter_map(|thread| {
            let statistics = std::fs::read_to_string(thread.ok()?.path().join("schedstat")).ok()?;
            statistics.split(' ').next()?.parse::<f64>().ok()
        });
        on_processor.sum::<f64>() / 1e6
    };
    // Threads that are left over from the load end after ten seconds.
    std::thread::sleep(Duration::from_secs(11));
    let before = processor_time();
    std::thread::sleep(Duration::from_secs(3));
    assert!(before > 0.0, "the kernel keeps no processor times");
    report("processor time while idle", processor_time() - before, "ms", ("the time", 3000.0));
}

fn long_page() {
    let mut terminal = open(&pages::article(20 * MEGABYTE));
    terminal.press(TAB).press(TAB).sees("search");
    report_frames(
        "scrolling a 20 MB page",
        &time_keys(&mut terminal, &"jjj\x06\x06G\x02k]]gz".repeat(6)),
    );
    let sizes = [(80, 24), (200, 60), (61, 17), (160, 50)].into_iter().cycle().take(40);
    let times: Vec<f64> = sizes
        .map(|(columns, rows)| time(|| terminal.redraws(|terminal| terminal.resize(columns, rows))))
        .collect();
    report_frames("resizing it", &times);
    let times = ["every", "zebra", "written for"].map(|word| time_typing(&mut terminal, word));
    report_frames("searching it", &times.concat());
}

fn while_loading() {
    let server = Server::always(Reply::html(pages::article(50 * MEGABYTE)));
    let mut terminal = start(&Home::new(), &[&server.url("/")]);
    terminal.sees("of 50 MB");
    let mut times = Vec::new();
    while terminal.text().contains("of 50 MB") {
        times.push(time(|| terminal.press("?").sees("enter run")));
        times.push(time(|| terminal.press("?").loses("enter run").sees("Response")));
        std::thread::sleep(Duration::from_millis(50));
    }
    report_frames("key to frame while 50 MB load", &times);
}
