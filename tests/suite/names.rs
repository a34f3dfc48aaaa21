//! Who is listed, for each kind of text that name finders get wrong.

use serde_json::{Value, json};

use support::{Home, Ran};

fn run(file: &str, content: &str, flags: &[&str]) -> Ran {
    let home = Home::new();
    home.write(file, content);
    home.run(&[flags, &[file]].concat()).exits(0)
}

fn people_in(html: &str) -> Value {
    run("page.html", html, &["--format=json"]).json()["people"].take()
}

/// One test for each kind: a page, and just the people it names, in order.
macro_rules! kinds {
    ($($kind:ident: $html:expr => $people:expr;)*) => {$(
        #[test]
        fn $kind() {
            run("page.html", $html, &[]).lists(&$people);
        }
    )*};
}

kinds! {
    plain_sentence: "<p>At dawn Edith Crane drove Björn Åkesson to the ferry."
        => ["Edith Crane", "Björn Åkesson"];
    repeated: "<p>Lena Fuchs, Tariq Mansour, Lena Fuchs, Tariq Mansour"
        => ["Lena Fuchs", "Tariq Mansour"];
    hyphenated_given_name: "<p>Le jury a félicité Marie-Laure Vasseur et Jean-Yves Kermarec."
        => ["Marie-Laure Vasseur", "Jean-Yves Kermarec"];
    lower_case_after_a_hyphen: "<p>The solo was played by Han Seo-yeon, a student."
        => ["Han Seo-yeon"];
    possessive: "<p>We read Colin Ashby's diary and Naomi Birch’s letters."
        => ["Colin Ashby", "Naomi Birch"];
    capitals: "<p>The estate of HAROLD JENKINS was sold in May." => ["HAROLD JENKINS"];
    surname_in_capitals: "<p>La séance est présidée par Antoine LEFEBVRE." => ["Antoine LEFEBVRE"];
    particles: "<p>Judges Marijke van den Heuvel, Paulo dos Santos and Yusuf al-Hakim agreed."
        => ["Marijke van den Heuvel", "Paulo dos Santos", "Yusuf al-Hakim"];
    initials: "<p>An essay by Dorothy L. Penn answers T. S. Whitlock and A.J. Moreno."
        => ["Dorothy L. Penn", "T. S. Whitlock", "A.J. Moreno"];
    inner_capitals_and_apostrophes: "<p>We hired Niamh O'Rourke, Ewan MacLeod and Gina DeLuca."
        => ["Niamh O'Rourke", "Ewan MacLeod", "Gina DeLuca"];
    lower_case_after_an_apostrophe: "<p>The minister, Daniel Ya'akobi, resigned. Ya'akobi's aide stayed."
        => ["Daniel Ya'akobi"];
    titles: "<p>Prof. Irene Castell wrote to Capt. Owen Pryce and Herr Lutz Hoffmann."
        => ["Irene Castell", "Owen Pryce", "Lutz Hoffmann"];
    headline_in_title_case: "<h1>Rachel Donovan Quits Council After Budget Row</h1>"
        => ["Rachel Donovan"];
    sentence_ends_between_names: "<p>Nobody beat Simon Archer. Julia Barnes tried twice."
        => ["Simon Archer", "Julia Barnes"];
}

kinds! {
    spanish: "<p>La alcaldesa de Teruel, Nuria Ferrer Campos, recibió a Íñigo Salas."
        => ["Nuria Ferrer Campos", "Íñigo Salas"];
    italian: "<p>A Modena il sindaco Gianluca Ferraro ha premiato Chiara De Santis."
        => ["Gianluca Ferraro", "Chiara De Santis"];
    portuguese: "<p>Segundo Joana Figueiredo, o Banco Central ouviu Rui da Costa."
        => ["Joana Figueiredo", "Rui da Costa"];
    dutch: "<p>Volgens wethouder Femke de Graaf blijft de brug in Zwolle dicht."
        => ["Femke de Graaf"];
    cyrillic: "<p>Выставку в Казани открыл Игорь Белозёров." => ["Игорь Белозёров"];
    greek: "<p>Το βραβείο πήρε η Μαρία Οικονόμου στην Αθήνα." => ["Μαρία Οικονόμου"];
    armenian: "<p>Երեկ Արամ Պետրոսյանը ելույթ ունեցավ։" => ["Արամ Պետրոսյանը"];
}

kinds! {
    later_surname: "<p>Walter Finch runs the mill. Finch is 80, and Mr Finch has no heir."
        => ["Walter Finch"];
    later_double_given_name: "<p>Anne-Claire Roussel est boulangère. « On ferme », dit Anne-Claire."
        => ["Anne-Claire Roussel"];
    shared_surname: "<p>Ivan Novak married Petra Novak in 1990. Novak said little."
        => ["Ivan Novak", "Petra Novak"];
    case_and_accent_forms: "<h2>ANDRE LEVEQUE</h2><p>Le peintre André Lévêque expose à Dijon."
        => ["André Lévêque"];
    initial_for_a_given_name: "<p>Text by Miriam Okonkwo. Photos by M. Okonkwo." => ["Miriam Okonkwo"];
    nickname: "<p>Benjamin Garrity coaches the team. Parents praised Ben Garrity on Friday."
        => ["Benjamin Garrity"];
    monsieur: "<p>Le maire est inquiet et, selon M. Duval, les travaux ont pris du retard."
        => ["Duval"];
    german_genitive: "<p>Ulrike Sandmann ist zurück. Sandmanns Roman erscheint im Mai."
        => ["Ulrike Sandmann"];
    german_genitive_alone: "<p>Das ist die Bühne, auf der Florian Hubers Stück mit Erfolg lief."
        => ["Florian Huber"];
    polish_cases: "<p>Rozmawiamy z Markiem Zielińskim. Marek Zieliński jest trenerem w Opolu."
        => ["Marek Zieliński"];
    russian_cases: "<p>Премию вручили Павлу Орлову. Павел Орлов поблагодарил жюри."
        => ["Павел Орлов"];
}

kinds! {
    list_items: "<ol><li>Greta Holm<li>Samuel Adeyemi<li>Yuki Morita</ol>"
        => ["Greta Holm", "Samuel Adeyemi", "Yuki Morita"];
    credits_table: "<table><tr><th>Costume Design<td>Fiona Gallagher<tr><th>Sound<td>Arjun Mehta</table>"
        => ["Fiona Gallagher", "Arjun Mehta"];
    surname_first: "<table><tr><td>Lindgren, Astrid<td>1944<tr><td>Moravec, Daniel<td>1951</table>"
        => ["Lindgren, Astrid", "Moravec, Daniel"];
    bibliography: "<li>Hartmann, K. L., &amp; Okada, M. (2019). Soil and water in the uplands."
        => ["Hartmann, K. L.", "Okada, M."];
    role_after_a_dash: "<p>Beatrice Lowe – Head Gardener<br>Martin Voss – General Secretary"
        => ["Beatrice Lowe", "Martin Voss"];
    byline_with_a_date: "<p>By Holly Sutton March 3, 2021" => ["Holly Sutton"];
    photo_credit: "<figcaption>Bild: Reuters/Stefan Albrecht</figcaption>" => ["Stefan Albrecht"];
    split_by_markup: "<p>Edited by <em>Ro</em>salind <a href=/r>Pearce</a> with Colm\n\tBrady."
        => ["Rosalind Pearce", "Colm Brady"];
    glued_by_markup: "<div><span>Author</span><a href=/t>Teresa Molina</a><span>Comments</span></div>"
        => ["Teresa Molina"];
    nickname_in_a_credit: "<meta name=author content='Robert (Bob) Lindgren'><p>Closed today."
        => ["Robert Lindgren"];
    entities_and_invisible_characters: "<p>A talk with Zo&euml;&nbsp;Mar&shy;chand and S&#248;ren Dahl."
        => ["Zoë Marchand", "Søren Dahl"];
    tag_in_lower_case: "<ul><li>climate change<li>angela hoffmann<li>real estate</ul>"
        => ["angela hoffmann"];
    structured_data: r#"<script type="application/ld+json">{"@type": "Book",
        "author": {"@type": "Person", "name": "Milena Horak"},
        "publisher": {"@type": "Organization", "name": "Taylor Wood"}}</script><p>In stock."#
        => ["Milena Horak"];
}

kinds! {
    menus: "<nav><a href=/1>Gift Vouchers</a> <a href=/2>Store Finder</a> <a href=/3>Plan Du Site</a></nav>"
        => [];
    places_and_companies: "<p>General Motors moved jobs from San Diego to Hong Kong." => [];
    namesakes: "<p>Le bus part de l'avenue Victor-Hugo et dessert le lycée Marie Curie." => [];
    german_nouns: "<p>Der Ausschuss prüft Hohe Mieten. Die Bäcker öffnen am Sonntag." => [];
    not_shown_to_a_reader: "<script>track('Brian Keller')</script><!-- Susan Doyle --><p>Recipe by Ines Duarte."
        => ["Ines Duarte"];
}

kinds! {
    inverted_in_a_sentence: "<p>The lease was signed by Pemberton, Judith on 9 June."
        => ["Pemberton, Judith"];
    two_people_around_a_comma: "<p>According to Pemberton, Judith never signed the lease."
        => ["Pemberton", "Judith"];
    inverted_with_particles: "<li>Di Stefano, Chiara<li>van der Molen, Pieter<li>Brink, Femke van den"
        => ["Di Stefano, Chiara", "van der Molen, Pieter", "Brink, Femke van den"];
    inverted_with_two_surnames: "<li>Navarro Ruiz, Ana Belén<li>Gómez de la Torre, Javier"
        => ["Navarro Ruiz, Ana Belén", "Gómez de la Torre, Javier"];
    inverted_with_a_suffix: "<li>Ashby, Colin, Jr.<li>Penn, Walter T., III<li>Crane Sr., Arthur"
        => ["Ashby, Colin, Jr.", "Penn, Walter T., III", "Crane Sr., Arthur"];
    inverted_with_a_title: "<li>Hoffmann, Dr. Ulrike<li>Sandmann, Prof. Dr. Lutz"
        => ["Hoffmann, Ulrike", "Sandmann, Lutz"];
    inverted_like_its_siblings: "<li>Holm, Greta<li>Finch, Walter<li>Duarte, Ines<li>Tuilagi Fono, Sefo"
        => ["Holm, Greta", "Finch, Walter", "Duarte, Ines", "Tuilagi Fono, Sefo"];
    cited_with_particles: "<p>de Wit, A., Ruiz Soto, M. J., &amp; Van Loon, P. (2004). Tides."
        => ["de Wit, A.", "Ruiz Soto, M. J.", "Van Loon, P."];
    surname_first_and_last: "<h2>VASSEUR Camille</h2><p>Camille Vasseur dirige le chœur.<li>Vasseur Camille"
        => ["Camille Vasseur"];
    a_column_for_each_part: "<table><tr><th>Last name<th>First name<th>Town\
        <tr><td>Holm<td>Greta<td>Lund<tr><td>van Dijk<td>Mary Ann<td>Delft</table>"
        => ["Greta Holm", "Mary Ann van Dijk"];
    couple: "<p>The garden was planted by Edith and Walter Crane, with Luc et Marie Vasseur."
        => ["Edith Crane", "Walter Crane", "Luc Vasseur", "Marie Vasseur"];
    no_couple: "<p>Edith Lowe opened the fair. Later Edith and Walter Crane judged the cakes."
        => ["Edith Lowe", "Walter Crane"];
    name_in_brackets: "<p>We thank Margaret (Peggy) Ashby and Helen (née Lowe) Garrity. Peggy Ashby baked."
        => ["Margaret (Peggy) Ashby", "Helen (née Lowe) Garrity"];
    letters_after_a_name: "<p>The audit was led by Colin Ashby FCA, Irene Castell MBE and Owen Pryce FRSA."
        => ["Colin Ashby", "Irene Castell", "Owen Pryce"];
    father_and_son: "<p>Arturo De La Cruz Sr. built the boat, and Arturo De La Cruz, Jr. sails it."
        => ["Arturo De La Cruz Sr.", "Arturo De La Cruz, Jr."];
    given_name_spelt_like_a_particle: "<p>The quiz was won by Al Pemberton and Di Ashworth last night."
        => ["Al Pemberton", "Di Ashworth"];
    titles_of_honour: "<li>High Chief Emeka Nwosu<li>Most Rev. Patrick Doyle<li>Sheikh Yusuf Mansour"
        => ["Emeka Nwosu", "Patrick Doyle", "Yusuf Mansour"];
}

kinds! {
    one_word_among_names: "<ul><li>Rui Duarte<li>Zequinha<li>Paulo Figueiredo<li>Diego Navarro<li>Marco Ferraro</ul>"
        => ["Rui Duarte", "Zequinha", "Paulo Figueiredo", "Diego Navarro", "Marco Ferraro"];
    rare_name_in_a_column: "<table><tr><td>1<td>Xun Qiu<tr><td>2<td>Greta Holm<tr><td>3<td>Owen Pryce\
        <tr><td>4<td>Tevita Faleolo<tr><td>5<td>Irene Castell</table>"
        => ["Xun Qiu", "Greta Holm", "Owen Pryce", "Tevita Faleolo", "Irene Castell"];
    place_in_a_name_on_a_card: "<div><p>Lena Fuchs<p>Sales</div><div><p>Asturias Soto<p>Design</div>\
        <div><p>Owen Pryce<p>Legal</div><div><p>Ines Duarte<p>Press</div><div><p>Colin Ashby<p>Audit</div>"
        => ["Lena Fuchs", "Asturias Soto", "Owen Pryce", "Ines Duarte", "Colin Ashby"];
    filler_among_names: "<ul><li>Greta Holm<li>Vacant<li>Owen Pryce<li>Coffee Break<li>TBA<li>Lena Fuchs\
        <li>Ines Duarte<li>Colin Ashby<li>Edith Crane</ul>"
        => ["Greta Holm", "Owen Pryce", "Lena Fuchs", "Ines Duarte", "Colin Ashby", "Edith Crane"];
    namesake_among_affiliations: "<ul><li>Greta Holm (Uppsala University)<li>Owen Pryce (Emory)\
        <li>Lena Fuchs (Siemens)<li>Ines Duarte (Microsoft)<li>Colin Ashby (McGill)<li>Edith Crane (Oxford)</ul>"
        => ["Greta Holm", "Owen Pryce", "Lena Fuchs", "Ines Duarte", "Colin Ashby", "Edith Crane"];
    another_list_is_no_sibling: "<ul><li>Greta Holm<li>Owen Pryce<li>Lena Fuchs<li>Ines Duarte<li>Colin Ashby</ul>\
        <ul><li>Zentrovia</ul>"
        => ["Greta Holm", "Owen Pryce", "Lena Fuchs", "Ines Duarte", "Colin Ashby"];
}

#[test]
fn an_author_cited_many_times_is_listed_beside_her_namesakes() {
    let cite = |(author, year)| format!("<p>{author} ({year}). Notes on upland soil.");
    let authors = ["Hartmann, K."; 40].into_iter().chain(["Hartmann, K. L.", "Hartmann, K. R."]);
    let page: String = authors.zip(1970..).map(cite).collect();
    run("page.html", &page, &[]).lists(&["Hartmann, K.", "Hartmann, K. L.", "Hartmann, K. R."]);
}

#[test]
fn a_row_has_a_given_and_a_family_name() {
    let people =
        people_in("<li>Molen, Pieter van der<li>Nuria Ferrer Campos<p>Mrs Lindgren agreed.");
    let parts = [0, 1, 2].map(|at| (people[at]["given"].as_str(), people[at]["family"].as_str()));
    let expected = [
        (Some("Pieter"), Some("van der Molen")),
        (Some("Nuria"), Some("Ferrer Campos")),
        (None, Some("Lindgren")),
    ];
    assert_eq!(parts, expected);
}

#[test]
fn a_row_has_every_form_and_their_summed_count() {
    let people = people_in("<h1>OLGA BRANDT</h1><p>Olga Brandt's choir sang, and Brandt wept.");
    assert_eq!(people.as_array().unwrap().len(), 1);
    assert_eq!(people[0]["forms"], json!(["Olga Brandt", "OLGA BRANDT", "Brandt"]));
    assert_eq!(people[0]["count"], 3);
}

#[test]
fn an_author_is_marked_as_coming_from_metadata() {
    let people = people_in("<meta name=author content='By Lars Nyberg'><p>Elena Rossi won.");
    let marks = [0, 1].map(|at| (people[at]["name"].as_str(), people[at]["metadata"].as_bool()));
    assert!(marks.contains(&(Some("Lars Nyberg"), Some(true))), "{people}");
    assert!(marks.contains(&(Some("Elena Rossi"), Some(false))), "{people}");
}

#[test]
fn someone_named_only_in_the_text_of_an_image_is_doubtful() {
    let page = "<img src=a.jpg alt='Portrait of Harriet Vance'><p>Doors open at eight.";
    run("page.html", page, &[]).lists(&[]);
    run("page.html", page, &["--min-score=0.3"]).lists(&["Harriet Vance"]);
}

#[test]
fn a_directory_in_which_every_word_recurs_is_listed_whole() {
    let given = "Anna Peter Maria John Laura Thomas Sofia David Elena Marco Julia Pierre Ingrid Omar \
        Helen Victor Clara Hugo Nadia Felix";
    let surnames =
        "Smith Novak Rossi Keller Dubois Larsen Moreno Petrov Okafor Tanaka Murphy Jansen";
    let names: Vec<_> = (given.split(' '))
        .flat_map(|given| surnames.split(' ').map(move |surname| format!("{given} {surname}")))
        .collect();
    let page = format!("<ul><li>{}</ul>", names.join("<li>"));
    assert_eq!(run("page.html", &page, &[]).lines(), names);
}

#[test]
fn plain_text_and_json_name_people_too() {
    let wrapped = "The minutes were taken, as they are every year, by our secretary Agnes\r\nThorne in her own hand.\r\n";
    run("minutes.txt", wrapped, &[]).lists(&["Agnes Thorne"]);
    let record = r#"{"name": "Diego Navarro", "city": "Buenos Aires"}"#;
    run("user.json", record, &[]).lists(&["Diego Navarro"]);
}

#[test]
fn a_linked_name_does_not_run_on_into_the_comment_beside_it() {
    let page = "<li><a href=/u/1>Ana Lopes</a> <span>Grant us more of these!</span>";
    assert_eq!(run("page.html", page, &[]).lines()[0], "Ana Lopes");
}
