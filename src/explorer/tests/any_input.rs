//! No sequence of keys, clicks, sizes and load events panics or draws a control character.

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use ratatui::layout::{Position, Size};

use super::world::{World, head};
use crate::explorer::message::Message;
use crate::http::Step;
use crate::load::{Error, Event};
use crate::{harmless, page};

const HTML: &str = "<title>漢字 e\u{301}</title><h1 id=a>Fay Dunn <a href='#a'>up</a></h1>\
    <ul><li><a href='/\u{202e}x'>Ivo Roux</a> and Fay Dunn<ol start=99999><li>👍🏽 long long long line</ol></ul>\
    <table><tr><td>a<td>漢<td>Zoë Adler<tr><td colspan=2>b</table><pre>x\ty\n\n z</pre>\
    <blockquote>Ivo Roux <a href='javascript:'>no</a></blockquote><a href=/icon></a>\
    <meta http-equiv=refresh content='0; url=\x1bnext'><script></script>\
    <dl><dt>a<dd>b</dl><hr><img alt=spacer><nav><a href=/a>a</a><p><a href=/b rel=next>דוד</a></nav>\
    <table><tr><th>a<th colspan=2>b<tr><td rowspan=3>c<br>d<td>e<td><tr><td>f<tr><td><td>g</table>\
    <form><input name=\x1b><input type=password name=p><select name=s><option>a<option>b</select></form>";
const KEYS: &str = "o / y Y space enter enter enter esc esc z ? tab tab shift-tab j j k down up pgdn pgup g G n N s a d x u U M p w \
    A A T + E m f f J > S F right left l H L r v b h X i e e c R C P * backspace ctrl-w ctrl-u home 漢 = : .";

#[derive(Clone, Debug)]
enum Input {
    Key(&'static str),
    Paste(&'static str),
    Click(u16, u16),
    Wheel(u16, u16, isize),
    Resize(u16, u16),
    /// The next few events of a load.
    Advance(usize),
    Fail,
    Retry,
}

fn input() -> impl Strategy<Value = Input> {
    let side = || prop_oneof![0_u16..12, 0_u16..130];
    let pastes =
        vec!["localhost/a?token=b", "a\n\x1b[2J\u{202e}漢", "curl -u a:b -F c=d localhost", r"\w"];
    prop_oneof![
        30 => select(KEYS.split(' ').collect::<Vec<_>>()).prop_map(Input::Key),
        2 => select(pastes).prop_map(Input::Paste),
        4 => (0_u16..80, 0_u16..24).prop_map(|(x, y)| Input::Click(x, y)),
        1 => (0_u16..80, 0_u16..24, -1_isize..2).prop_map(|(x, y, notches)| Input::Wheel(x, y, notches)),
        1 => (side(), side()).prop_map(|(width, height)| Input::Resize(width, height / 2)),
        1 => Just(Input::Resize(80, 24)),
        6 => (1_usize..12).prop_map(Input::Advance),
        1 => Just(Input::Fail),
        1 => Just(Input::Retry),
    ]
}

fn take(world: &mut World, input: &Input) {
    match *input {
        Input::Key(key) => _ = world.keys(key),
        Input::Paste(text) => world.send(Message::Paste(text.to_owned())),
        Input::Click(x, y) => world.send(Message::Click(Position::new(x, y))),
        Input::Wheel(x, y, notches) => world.send(Message::Wheel(Position::new(x, y), notches)),
        Input::Resize(width, height) => world.send(Message::Resize(Size::new(width, height))),
        Input::Advance(count) => world.advance(count),
        Input::Fail => {
            world.report(Event::Done(Box::new(Error::Page(page::Error::TooLarge(1)).into())));
        }
        Input::Retry => {
            let mut head = Box::new(head("http://localhost/".parse().unwrap()));
            head.headers = vec![("content-security-policy".to_owned(), "漢 long ".repeat(30)); 3];
            world.report(Event::Step(Step::Redirected(head.clone())));
            let (wait, reason) = (Duration::from_secs(1), String::new());
            let step = Step::Retrying { attempt: 1, of: 2, wait, reason, head: Some(head) };
            world.report(Event::Step(step));
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn nothing_panics_and_no_control_is_drawn(starts_on_page: bool, inputs in prop::collection::vec(input(), 0..80)) {
        let mut world = World::new(HTML, starts_on_page);
        for input in &inputs {
            take(&mut world, input);
            prop_assert!(!world.screen().contains(|c| c != '\n' && harmless::is_control(c)));
            let copied = world.copied.take().unwrap_or_default();
            prop_assert_eq!(harmless::lines(&copied), &*copied);
        }
    }
}
