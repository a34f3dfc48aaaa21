//! Roles, affiliations and links, from the page to the table. The kinds of layout are tested beside
//! their code.

use support::{Reply, site, whoson};

#[test]
fn a_staff_page_gives_a_table_of_who_is_who() {
    let page = "<base href=/people/><h2>Trustees</h2><ul><li>Thomas Rügner (Bergen University)</ul>\
                <h2>Staff</h2><table><tr><th>Name<th>Position<th>Company\
                <tr><td><a href=moreau>Hélène Moreau</a><td>Head of Sound<td>Theater am Kai</table>";
    let server = site([("/", Reply::html(page))]);
    let table =
        whoson(&["--format", "csv", "--columns", "name,role,affiliation,link", &server.url("/")]);
    table.exits(0).lists(&[
        "name,role,affiliation,link",
        "Thomas Rügner,Trustees,Bergen University,",
        &format!("Hélène Moreau,Head of Sound,Theater am Kai,{}", server.url("/people/moreau")),
    ]);
}
