//! Gathering a site beside `wget -r`, and a large upload.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpListener;

use crate::measure::{Cost, cost, median, report, run_quietly, time};
use support::{Festival, Home};

const UPLOAD_BYTES: u64 = 1_000_000_000;

fn gather(artists: usize) -> Cost {
    let festival = Festival::new(artists);
    let server = festival.serve();
    let cost = cost(
        &Home::new(),
        &["--print", "--depth=2", "--delay=0", "--max-pages=99999", &server.url("/")],
    );
    assert_eq!(server.requests().len(), festival.page_count() + 1, "{}", cost.errors);
    cost
}

fn download(artists: usize) -> f64 {
    let (festival, home) = (Festival::new(artists), Home::new());
    let server = festival.serve();
    let milliseconds = time(|| {
        run_quietly(home.command_for("wget").args(["-q", "-r", "-l2", &server.url("/")]));
    });
    assert_eq!(server.requests().len(), festival.page_count() + 1);
    milliseconds
}

pub fn run() {
    let rounds = [(); 5].map(|()| (gather(2000), download(2000)));
    let ours = median(rounds.iter().map(|(cost, _)| cost.milliseconds));
    report(
        "gathering 2,000 pages",
        ours,
        "ms",
        ("wget -r", median(rounds.iter().map(|round| round.1))),
    );
    report(
        "its peak memory",
        median(rounds.iter().map(|(cost, _)| cost.megabytes)),
        "MB",
        ("the budget", 150.0),
    );
    report("gathering 20,000 pages", gather(20_000).milliseconds, "ms", ("2,000", ours));
}

pub fn run_upload() {
    let home = Home::new();
    std::fs::File::create(home.path().join("large")).unwrap().set_len(UPLOAD_BYTES).unwrap();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/", listener.local_addr().unwrap());
    // The tests' server would keep the whole body.
    let sink = std::thread::spawn(move || {
        let mut stream = BufReader::new(listener.accept().unwrap().0);
        let head: Vec<String> = stream
            .by_ref()
            .lines()
            .map(Result::unwrap)
            .take_while(|line| !line.is_empty())
            .collect();
        let length = head
            .iter()
            .find_map(|line| line.to_lowercase().strip_prefix("content-length: ")?.parse().ok());
        let received =
            io::copy(&mut stream.by_ref().take(length.unwrap()), &mut io::sink()).unwrap();
        stream.get_mut().write_all(b"HTTP/1.1 204 No Content\r\n\r\n").unwrap();
        received
    });
    let cost = cost(&home, &["--print", "-F", "file=@large", &url]);
    assert_eq!(cost.exit_code, Some(0), "{}", cost.errors);
    assert!(sink.join().unwrap() > UPLOAD_BYTES);
    report("peak memory of a 1 GB upload", cost.megabytes, "MB", ("the budget", 50.0));
}
