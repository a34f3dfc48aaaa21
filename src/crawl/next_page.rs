//! Finds the next page of a list: by its `Link` header, by `rel=next`, or by a link that says so.

use std::sync::LazyLock;

use regex::Regex;
use url::Url;

use super::spelling::identity;
use super::wording::Phrases;
use crate::http::Head;
use crate::page::Reference;
use crate::source::LinkResolver;

/// Every teaser of a list may have a link that says "next", and the pager comes after them.
const MAX_CANDIDATES: usize = 2000;

static PHRASES: LazyLock<Phrases> = LazyLock::new(|| {
    Phrases::new(
        "next, next page, go to next page, go to the next page, next results, more results, \
         load more, older, older posts, older entries, \
         suivant, suivante, suivants, page suivante, aller à la page suivante, résultats suivants, \
         weiter, vor, vorwärts, nächste, nächste Seite, zur nächsten Seite, eine Seite vor, \
         ältere Beiträge, \
         siguiente, siguientes, página siguiente, siguiente página, ir a la página siguiente, \
         successivo, successiva, successivi, pagina successiva, avanti, prossima, prossima pagina, \
         seguinte, página seguinte, próximo, próxima, próxima página, \
         volgende, volgende pagina, \
         następna, następny, następne, następna strona, dalej, \
         далее, дальше, вперёд, след, следующая, следующая страница, \
         下一页, 下一頁, 下页, 下頁, 后一页, 次へ, 次, 次のページ, 次のページへ, 次ページ, 次の件, \
         다음, 다음 페이지, التالي, التالية, الصفحة التالية, הבא, לעמוד הבא, העמוד הבא, הדף הבא, \
         अगला, अगला पृष्ठ, अगला पेज, आगे",
    )
});

/// One link of a `Link` header, by RFC 8288: its target, then its parameters.
static HEADER_LINK: LazyLock<Regex> =
    LazyLock::new(|| regex(r#"<([^>]*)>((?:[^",]|"(?:[^"\\]|\\.)*")*)"#));
static PARAMETER: LazyLock<Regex> =
    LazyLock::new(|| regex(r#";\s*([^\s=;]+)\s*=\s*("(?:[^"\\]|\\.)*"|[^;]*)"#));
/// What tells the pages of one list apart in their paths.
static PAGE_NUMBER: LazyLock<Regex> = LazyLock::new(|| {
    regex(r"(?i)(?:(?:page|pagina|seite|strona|\bp)[/_-]?)?[0-9]+|\bindex|\.[a-z]+$|[/_-]")
});

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

/// How a link shows that it leads on, the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sign {
    Rel,
    Words,
    Arrow,
    /// Beside a single arrow it leads to the last page.
    DoubleArrow,
}

/// The links of one page that may lead to its next.
#[derive(Clone, Debug, Default)]
pub(crate) struct NextPage(Vec<(Sign, String)>);

impl NextPage {
    pub(crate) fn note(&mut self, reference: &Reference) {
        let sign = match reference.label.trim() {
            _ if reference.is_next => Sign::Rel,
            ">" | "›" | "→" | "❯" | "▶" | "►" | "＞" => Sign::Arrow,
            ">>" | "»" | "››" | "≫" => Sign::DoubleArrow,
            label if PHRASES.contain(label) => Sign::Words,
            _ => return,
        };
        if self.0.len() < MAX_CANDIDATES {
            self.0.push((sign, reference.href.clone()));
        }
    }

    /// The next page of the one at `own`, which came with `head`.
    pub(crate) fn find(
        &self,
        head: Option<&Head>,
        links: &LinkResolver,
        own: Option<&Url>,
    ) -> Option<Url> {
        // The arrows of a slide show lead to a script, or to the page itself.
        let leads_on = |url: &Url| {
            (matches!(url.scheme(), "http" | "https")
                || own.is_some_and(|own| own.scheme() == url.scheme()))
                && own.is_none_or(|own| identity(own) != identity(url))
        };
        let by_sign = |wanted: Sign| {
            let hrefs = self.0.iter().filter(|(sign, _)| *sign == wanted);
            let urls: Vec<Url> =
                hrefs.filter_map(|(_, href)| links.resolve(href)).filter(leads_on).collect();
            likeliest(wanted, &urls, own).cloned()
        };
        let signs = [Sign::Rel, Sign::Words, Sign::Arrow, Sign::DoubleArrow];
        head.and_then(in_header).filter(leads_on).or_else(|| signs.into_iter().find_map(by_sign))
    }
}

/// Of links with the same sign, the one that looks like another page of the same list.
fn likeliest<'a>(sign: Sign, urls: &'a [Url], own: Option<&Url>) -> Option<&'a Url> {
    let stem = |url: &Url| PAGE_NUMBER.replace_all(url.path(), "").into_owned();
    let only = |urls: Vec<&'a Url>| {
        urls.first()
            .copied()
            .filter(|first| urls.iter().all(|url| identity(url) == identity(first)))
    };
    let alike = own.and_then(|own| {
        let same_path = urls.iter().find(|url| url.path() == own.path());
        same_path.or_else(|| only(urls.iter().filter(|url| stem(url) == stem(own)).collect()))
    });
    match sign {
        Sign::Rel => alike.or(urls.first()),
        Sign::Words => alike.or_else(|| only(urls.iter().collect())),
        Sign::Arrow | Sign::DoubleArrow => alike,
    }
}

fn in_header(head: &Head) -> Option<Url> {
    let lines = head.headers.iter().filter(|(name, _)| name == "link");
    lines.flat_map(|(_, line)| HEADER_LINK.captures_iter(line)).find_map(|link| {
        let (_, [target, parameters]) = link.extract();
        let parameter = |wanted: &str| {
            let mut all = PARAMETER.captures_iter(parameters).map(|found| found.extract().1);
            all.find_map(|[name, value]| name.eq_ignore_ascii_case(wanted).then_some(value))
        };
        let mut relations = parameter("rel")?.split(['"', '\'', ' ']);
        // With an anchor, the link is that of another resource.
        (relations.any(|rel| rel.eq_ignore_ascii_case("next")) && parameter("anchor").is_none())
            .then(|| head.url.join(target).ok())?
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each link is a label, or `rel`, and an address.
    fn next(header: &str, links: &[(&str, &str)]) -> Option<String> {
        let head = Head::sample("http://a.test/cast/", 200, &[("link", header)]);
        let mut next = NextPage::default();
        for &(label, href) in links {
            let (href, is_next) = (href.to_owned(), label == "rel");
            next.note(&Reference {
                href,
                label: label.into(),
                is_next,
                nofollow: false,
                is_in_text: true,
            });
        }
        let resolver = LinkResolver::new(Some(&head.url), None, None);
        let found = next.find(Some(&head), &resolver, Some(&head.url))?;
        Some(found.as_str().replace("http://a.test", ""))
    }

    #[test]
    fn the_header_counts_first_and_is_read_by_its_grammar() {
        for (header, found) in [
            (r#"</9>; rel="last", </a,b>; title="x, y; rel=prev"; REL="prefetch Next""#, "/a,b"),
            ("<?p=2>;rel=next", "/cast/?p=2"),
            (r#"</1>; title="; rel=next"; rel=prev, </2>; rel=next; anchor="/b""#, "/rel"),
        ] {
            assert_eq!(next(header, &[("Next", "/words"), ("rel", "/rel")]).unwrap(), found);
        }
    }

    #[test]
    fn a_link_says_so_in_any_of_our_languages() {
        for label in [
            "Next ›",
            "Next 20",
            "Page suivante",
            "NÄCHSTE SEITE »",
            "Siguiente",
            "Avanti",
            "Próxima",
            "Volgende",
            "Następna",
            "Далее",
            "下一页",
            "次の20件",
            "다음",
            "التالي",
            "הבא",
            "अगला",
        ] {
            assert_eq!(
                next("", &[("Ida", "/ida"), (label, "/b")]).as_deref(),
                Some("/b"),
                "{label}"
            );
        }
    }

    #[test]
    fn slide_shows_teasers_and_the_last_page_are_not_taken_for_it() {
        let others = [
            ("Next", "#slides"),
            ("Next", "javascript:go()"),
            ("Next concert", "/cast/?concert=2"),
            ("Previous", "?p=0"),
            ("weiter", "/cast/ida"),
            ("weiter", "/cast/ivo"),
            ("›", "/tickets"),
        ];
        assert_eq!(next("", &others), None);
        for pager in [&[("weiter", "/cast/page/2/")][..], &[("»", "?p=9"), ("›", "/cast/page/2/")]]
        {
            assert_eq!(next("", &[&others, pager].concat()).unwrap(), "/cast/page/2/");
        }
    }
}
