use std::fs;

use proptest::prelude::*;
use tempfile::TempDir;

use super::*;
use crate::http::{Auth, Body, Content, Header, curl};

fn saved(text: &str) -> (SavedRequests, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("requests.toml");
    fs::write(&path, text).unwrap();
    let environment = |name: &str| (name == "TOKEN").then(|| "s3;cr&et".to_owned());
    (SavedRequests { path, environment }, folder)
}

fn request(arguments: &str) -> Request {
    curl::parse(&format!("curl {arguments}")).unwrap().request
}

#[test]
fn variables_are_filled_in_and_files_are_found_beside_the_file() {
    let (saved, folder) = saved(
        "[requests.up]\nurl = 'a.test'\nbearer = '${TOKEN}'\nmultipart = ['k=${TOKEN}', 'f=@cv.txt', 'p=$${x} $5']",
    );
    let request = saved.load("up").unwrap();
    assert_eq!((request.method.as_str(), request.auth), ("POST", Auth::Bearer("s3;cr&et".into())));
    let Body::Multipart(parts) = request.body else { panic!("not multipart") };
    let contents: Vec<_> = parts.into_iter().map(|part| part.content).collect();
    let file = Content::File(folder.path().join("cv.txt"));
    assert_eq!(contents, [Content::Text("s3;cr&et".into()), file, Content::Text("${x} $5".into())]);
}

#[test]
fn a_mistake_names_its_line_and_the_file_is_not_overwritten() {
    for (last_line, words) in [
        ("heders = []", "heders"),
        ("headers = ['A: ${GONE}']", "GONE"),
        ("headers = ['no colon']", "colon"),
        ("data = '${oops'", "${NAME}"),
        ("data = 'x", "'"),
        ("form = ['a=b']", "one body"),
    ] {
        let text = format!("[requests.a]\nurl = 'a.test'\njson = '1'\n{last_line}\n");
        let (saved, _folder) = saved(&text);
        let message = saved.load("a").unwrap_err().to_string();
        assert!(message.contains("requests.toml:4: ") && message.contains(words), "{message}");
        if saved.names().is_err() {
            assert!(
                saved.save("b", &request("b.test"), Secrets::Masked).is_err()
                    && saved.remove("a").is_err()
            );
            assert_eq!(fs::read_to_string(saved.path()).unwrap(), text);
        }
    }
}

#[test]
fn a_later_format_is_refused() {
    let (saved, _folder) = saved("version = 3\nnovel = true");
    assert!(saved.names().unwrap_err().to_string().contains("newer whoson"));
}

#[test]
fn a_file_of_each_version_opens_and_only_a_later_key_raises_its_version() {
    let first = "version = 1 # mine\n\n[requests.a]\nmethod = \"GET\"\nurl = \"https://a.test/\"\n\
                 user = \"ida:pw\"\n";
    let second = first.replace("1 #", "2 #")
        + "digest = true\nnetrc = true\ncert = \"/no/c.pem\"\nkey = \"/no/k.pem\"\n\
           resolve = [\"a.test:443:127.0.0.1\"]\n";
    let flags = "--digest -n -E /no/c.pem --key /no/k.pem --resolve a.test:443:127.0.0.1";
    let (edited, _folder) = saved(first);
    for (text, flags) in [(first, ""), (&second, flags)] {
        let request = request(&format!("a.test -u ida:pw {flags}"));
        assert_eq!(saved(text).0.load("a").ok(), Some(request.clone()));
        edited.save("a", &request, Secrets::Shown).unwrap();
        assert_eq!(fs::read_to_string(edited.path()).unwrap(), text);
    }
}

#[test]
fn comments_and_variables_survive_a_save() {
    let text = "# Mine.\nversion = 1\n\n# The staff list.\n[requests.a]\n# Where.\nurl = 'https://a.test/' # old\n\
                headers = [\n  'X-Shop: ${TOKEN}', # why\n]\n";
    let (saved, _folder) = saved(text);
    let edited = Request { url: "https://a.test/new".parse().unwrap(), ..saved.load("a").unwrap() };
    assert!(saved.save("a", &edited, Secrets::Masked).unwrap().is_empty());
    saved.save("b c", &edited, Secrets::Masked).unwrap();
    assert_eq!(saved.names().unwrap(), ["a", "b c"]);
    assert_eq!(saved.load("b c").unwrap(), edited);
    assert!(saved.remove("b c").unwrap() && !saved.remove("b c").unwrap());
    let expected =
        text.replace("'https://a.test/'", "\"https://a.test/new\"") + "method = \"GET\"\n";
    assert_eq!(fs::read_to_string(saved.path()).unwrap(), expected);
}

#[test]
fn secrets_stay_off_the_disk_unless_asked_for() {
    for (arguments, variable) in [
        ("https://ann:hush@a.test", "PASSWORD"),
        ("a.test -u hush:", "KEY"),
        ("a.test --oauth2-bearer hush", "TOKEN"),
        ("a.test -H 'Authorization: Bearer hush'", "AUTHORIZATION"),
        ("a.test -b id=hush", "COOKIE"),
        ("'a.test?author=ann&api_key=hush'", "API_KEY"),
        ("a.test -d 'keywords=a&passwd=hush'", "PASSWD"),
        ("a.test -d 'q=a%20b&passwd=hush'", "PASSWD"),
        ("a.test -F secret=hush", "SECRET"),
        (r#"a.test --json '{"a": {"token": "hush"}}'"#, "TOKEN"),
    ] {
        let (saved, _folder) = saved("");
        let variables = saved.save("my-site", &request(arguments), Secrets::Masked).unwrap();
        assert_eq!(variables, [format!("WHOSON_MY_SITE_{variable}")]);
        assert!(!fs::read_to_string(saved.path()).unwrap().contains("hush"));

        let with_secret = SavedRequests { environment: |_| Some("hush".into()), ..saved.clone() };
        let filled = with_secret.load("my-site").unwrap();
        assert_eq!(
            (filled.credentials(), filled.body),
            (request(arguments).credentials(), request(arguments).body)
        );
        assert!(saved.save("my-site", &request(arguments), Secrets::Shown).unwrap().is_empty());
        assert!(fs::read_to_string(saved.path()).unwrap().contains("hush"));
    }
}

#[test]
fn saves_made_at_once_are_all_kept() {
    let (saved, _folder) = saved("");
    let (saved, names) = (&saved, ["a", "b", "c", "d", "e", "f"]);
    std::thread::scope(|scope| {
        for name in names {
            scope.spawn(move || saved.save(name, &request("a.test"), Secrets::Masked).unwrap());
        }
    });
    assert_eq!(saved.names().unwrap(), names);
}

proptest! {
    #![proptest_config(crate::seeded(48))]

    #[test]
    fn any_text_is_loaded_as_it_was_saved(text in r#"(\$|\{|\}|TOKEN|s3;cr&et|key=|["'\\;@é\n ]){0,12}"#) {
        let (saved, _folder) = saved("# ${TOKEN}\n");
        let field = crate::http::FormField { name: "pass".into(), value: text.clone() };
        let bodies = [
            Body::Raw(Content::Text(text.clone())),
            Body::Form(vec![field]),
            Body::Multipart(vec![crate::http::Part::text("a", &text)]),
        ];
        for body in bodies {
            let request = Request { body, headers: vec![Header::new("A", "${b}")], ..request("a.test") };
            saved.save("a", &request, Secrets::Shown).unwrap();
            prop_assert_eq!(saved.load("a").unwrap(), request);
        }
    }
}
