//! Who is listed in scripts without capitals.

use serde_json::{Value, json};

use support::{Home, Ran};

fn run(html: &str, flags: &[&str]) -> Ran {
    let home = Home::new();
    home.write("page.html", html);
    home.run(&[flags, &["page.html"]].concat()).exits(0)
}

fn fields(html: &str, names: &[&str]) -> Value {
    let people = run(html, &["--format=json"]).json()["people"].take();
    let row = |person: &Value| names.iter().map(|&name| person[name].clone()).collect::<Value>();
    people.as_array().unwrap().iter().map(row).collect()
}

/// One test for each kind: a page, and just the people it names, in order.
macro_rules! pages {
    ($($kind:ident: $html:expr => $people:expr;)*) => {$(
        #[test]
        fn $kind() {
            run($html, &[]).lists(&$people);
        }
    )*};
}

pages! {
    simplified_chinese: "<p>副市长赵明轩昨天会见了孙雅琴女士，双方讨论了港口建设。<p>责任编辑：何文博"
        => ["赵明轩", "孙雅琴", "何文博"];
    traditional_chinese: "<p>記者陳佩雯報導，館長劉俊賢先生表示，展覽將於下週開幕。"
        => ["陳佩雯", "劉俊賢"];
    japanese: "<p>館長の西村恵子さんと岡本拓也教授が、札幌で講演した。西村氏は「満足だ」と述べた。"
        => ["西村恵子", "岡本拓也"];
    korean: "<p>박서윤 교수는 부산에서 최민재 씨를 만났다. 이날 정하늘이 사회를 맡았다.<p>윤도현 기자"
        => ["박서윤", "최민재", "정하늘", "윤도현"];
    arabic: "<p>قال الدكتور سامي الخطيب إن الجائزة ذهبت لليلى منصور وكريم الحداد في بيروت."
        => ["سامي الخطيب", "ليلى منصور", "كريم الحداد"];
    hebrew: "<p>ד\"ר נועה ברקוביץ אמרה כי הפרס הוענק ליונתן פרידמן ומיכל אזולאי בחיפה."
        => ["נועה ברקוביץ", "יונתן פרידמן", "מיכל אזולאי"];
    hindi: "<p>डॉ. अनन्या श्रीवास्तव ने जयपुर में विधायक रमेश चौहान जी से मुलाकात की।"
        => ["अनन्या श्रीवास्तव", "रमेश चौहान"];
    vowel_points: "<p>قال الكاتب مُحَمَّد الخَطِيب إن الكتاب جاهز. وأضاف محمد الخطيب أنه سعيد."
        => ["مُحَمَّد الخَطِيب"];
    article_after_a_preposition: "<p>قال الوزير خالد المنصوري إن العمل بدأ. وقدمت الجائزة للمنصوري أمس."
        => ["خالد المنصوري"];
    foreign_name_in_katakana: "<p>作家のエレナ・マルティネスさんが来日した。マルティネス氏は京都を訪れる。"
        => ["エレナ・マルティネス"];
    foreign_name_with_a_middle_dot: "<p>德国学者安娜·霍夫曼表示，研究仍在继续。霍夫曼说，结果明年公布。"
        => ["安娜·霍夫曼"];
    with_and_without_a_space: "<h1>西村 恵子</h1><p>西村恵子さんは昨年、館長に就任した。"
        => ["西村 恵子"];
    mixed_with_latin_in_order: "<p>导演赵明轩与Edith Crane合作，制片人孙雅琴也出席。<p>Photo by Owen Pryce"
        => ["赵明轩", "Edith Crane", "孙雅琴", "Owen Pryce"];
    latin_spelling_in_brackets: "<p>德国学者安娜·霍夫曼（Anna Hoffmann）表示，研究仍在继续。"
        => ["安娜·霍夫曼"];
    sound_in_brackets: "<p>西村恵子（にしむら・けいこ）さんは館長だ。" => ["西村恵子"];
    table_cells: "<table><tr><th>役職<th>氏名<tr><td>代表取締役<td>岡本 拓也<tr><td>監査役<td>森 由美子</table>"
        => ["岡本 拓也", "森 由美子"];
    alone_on_a_line: "<p>박서윤<p>孙雅琴<p>سامي الخطيب<p>מיכל אזולאי<p>रमेश चौहान"
        => ["박서윤", "孙雅琴", "سامي الخطيب", "מיכל אזולאי", "रमेश चौहान"];
    links_that_touch: "<p><a href=a>赵明轩</a><a href=b>孙雅琴</a><a href=c>何文博</a>"
        => ["赵明轩", "孙雅琴", "何文博"];
    menus_name_nobody: "<ul><li>高级会员<li>马来西亚<li>利用案内<li>김치 요리<li>أخبار المدينة<li>מדור רכילות<li>आज का मौसम</ul><p>记者 何文博"
        => ["何文博"];
    withheld_names: "<p>警方表示，嫌疑人王某已被拘留。民警赵明轩介绍了案情。" => ["赵明轩"];
}

#[test]
fn a_surname_adds_to_the_count_and_the_context_is_one_sentence() {
    let html = "<p>雨だった。館長の西村恵子さんが話した。西村さんは笑った。";
    let expected = json!([["西村恵子", 2, "館長の西村恵子さんが話した。"]]);
    assert_eq!(fields(html, &["name", "count", "context"]), expected);
}

#[test]
fn family_and_given_follow_the_order_of_the_language() {
    let html = "<p>记者 何文博<p>박서윤 기자<p>بقلم سامي الخطيب<p>館長の西村恵子さんとエレナ・マルティネス氏";
    let expected = json!([
        ["何", "文博"],
        ["박", "서윤"],
        ["الخطيب", "سامي"],
        ["西村", "恵子"],
        ["マルティネス", "エレナ"]
    ]);
    assert_eq!(fields(html, &["family", "given"]), expected);
}

#[test]
fn an_author_in_the_metadata_is_listed_and_a_newsroom_is_not() {
    run(
        "<meta name=author content='박서윤 기자'><meta name=author content='편집부'><p>비가 왔다.",
        &[],
    )
    .lists(&["박서윤"]);
}
