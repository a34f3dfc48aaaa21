use url::Url;

use super::sending::Sending;
use super::*;
use crate::http::{Auth, Client, ClientOptions, Request, Secrets};
use crate::page::{self, Labels};
use crate::source::LinkResolver;

const ADDRESS: &str = "https://a.test/in/page?old=1#top";

fn filling(html: &str) -> Filling {
    let labels = Labels { content_type: "text/html; charset=utf-8".into(), ..Labels::default() };
    let (mut summary, _) = page::read(html.as_bytes(), &labels, 1 << 20, &|_| {});
    Filling::new(summary.forms.remove(0))
}

fn send_from(address: &str, filling: &Filling, button: Option<usize>) -> Result<Sending, String> {
    let address = Url::parse(address).unwrap();
    let request = Request { auth: Auth::Bearer("t0k".into()), ..Request::get(address.clone()) };
    let encoding = Some(encoding_rs::WINDOWS_1252);
    let links = LinkResolver::new(Some(&address), Some("/base/"), encoding);
    let page =
        FormPage { request: Some(&request), address: Some(&address), links: &links, encoding };
    filling.send(button, page)
}

fn query(filling: &Filling) -> String {
    let sending = send_from(ADDRESS, filling, filling.default_button()).unwrap();
    sending.request.url.query().unwrap().to_owned()
}

fn preview(html: &str) -> String {
    let filling = filling(html);
    let request = send_from(ADDRESS, &filling, filling.default_button()).unwrap().request;
    Client::new(ClientOptions::default()).preview(&request, Secrets::Shown).unwrap()
}

#[test]
fn only_successful_controls_are_sent() {
    for (fields, sent) in [
        ("<input name=a value='x y*~'><input value=b><input name=c disabled>", "a=x+y*%7E"),
        ("<input type=checkbox name=a checked><input type=checkbox name=b>", "a=on"),
        (
            "<input type=radio name=r value=1 checked><input type=radio name=r value=2 checked>",
            "r=2",
        ),
        ("<select name=s><option disabled>a<option>b<option>c</select>", "s=b"),
        ("<select name=s><option selected disabled>a<option>b</select>", ""),
        (
            "<select name=s multiple><option selected>a<option>b<option selected>c</select>",
            "s=a&s=c",
        ),
        ("<textarea name=t>a\nb</textarea><input type=file name=f value=x>", "t=a%0D%0Ab&f="),
        ("<button name=go value=1></button><button name=go value=2></button>", "go=1"),
        (
            "<input type=image name=map><input type=hidden name=_charset_>",
            "map.x=0&map.y=0&_charset_=windows-1252",
        ),
    ] {
        assert_eq!(query(&filling(&format!("<form>{fields}</form>"))), sent, "{fields}");
    }
}

#[test]
fn the_user_changes_what_a_browser_lets_them() {
    let mut form = filling(
        "<form><input name=a><input name=b value=1 readonly><input type=checkbox name=c>\
         <input type=radio name=r value=1 checked><input type=radio name=r value=2>\
         <select name=s><option>x<option>y<option disabled>z</select></form>",
    );
    form.set_text(0, "Zoë\n");
    form.set_text(1, "2");
    form.toggle(2);
    form.toggle(4);
    form.choose(5, 1);
    form.choose(5, 2);
    assert_eq!(query(&form), "a=Zo%EB&b=1&c=on&r=2&s=y");
}

#[test]
fn text_goes_in_the_pages_encoding_unless_the_form_accepts_another() {
    for (accepted, sent) in
        [("", "%E9%26%23321%3B"), ("nonsense,utf-8", "%C3%A9%C5%81"), ("utf-16", "%C3%A9%C5%81")]
    {
        let html = format!("<form accept-charset='{accepted}'><input name=q value=éŁ></form>");
        assert_eq!(query(&filling(&html)), format!("q={sent}"));
    }
}

#[test]
fn the_form_and_its_button_choose_where_and_how() {
    for (attributes, button, parts) in [
        ("", "", &["GET /in/page?q=1 ", "Referer: https://a.test/in/page?old=1\n"][..]),
        (
            "method=POST",
            "",
            &["POST /in/page?old=1 ", "Origin: https://a.test\n", "t0k", "\n\nq=1"],
        ),
        ("action=find?x=1", "", &["GET /base/find?q=1 "]),
        ("method=post enctype=text/plain", "", &["Content-Type: text/plain\n", "\n\nq=1\n"]),
        (
            "action=a",
            "formaction=b formmethod=post formenctype=multipart/form-data",
            &["POST /base/b ", "multipart/form-data; boundary=", "name=\"q\"\n\n1\n"],
        ),
    ] {
        let sent = preview(&format!("<form {attributes}><input name=q value=1><button {button}>"));
        assert!(parts.iter().all(|part| sent.contains(part)), "{parts:?} in {sent}");
    }
}

#[test]
fn another_origin_learns_neither_the_credentials_nor_the_page() {
    let sent = preview("<form method=post action=https://b.test/><input name=q>");
    assert!(sent.contains("Referer: https://a.test/\n") && !sent.contains("t0k"), "{sent}");
    let sent = preview("<form method=post action=http://a.test/><input name=q>");
    assert!(sent.contains("Origin: null") && !sent.contains("Referer"), "{sent}");
}

#[test]
fn a_password_that_leaves_its_origin_or_goes_in_the_clear_needs_consent() {
    for (page, action, warning) in [
        ("https://a.test/", "/in", None),
        ("http://localhost/", "/in", None),
        ("http://a.test/", "/in", Some("unencrypted to http://a.test.")),
        ("https://a.test/", "//a.test:8443/", Some("go to https://a.test:8443, which is not")),
    ] {
        let mut form = filling(&format!("<form action={action}><input type=password name=p>"));
        let empty = send_from(page, &form, None).unwrap();
        assert!(empty.warning.is_none() && empty.request.password_fields.is_empty());
        form.set_text(0, "secret");
        let sending = send_from(page, &form, None).unwrap();
        assert!(!sending.request.password_fields.is_empty());
        assert_eq!(sending.warning.is_some(), warning.is_some());
        assert!(sending.warning.unwrap_or_default().contains(warning.unwrap_or_default()));
    }
}

#[test]
fn a_form_that_asks_for_no_page_says_so() {
    for (attribute, why) in [
        ("action=javascript:go()", "script"),
        ("action=mailto:a", "mailto:"),
        ("method=dialog", "dialog"),
    ] {
        let form = filling(&format!("<form {attribute}><input name=q>"));
        assert!(send_from(ADDRESS, &form, None).unwrap_err().contains(why));
    }
}
