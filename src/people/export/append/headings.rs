//! Tells which of our columns a heading in the user's table means.

use csv::StringRecord;

use crate::names::fold;
use crate::people::Column;

/// What people write in place of our own headings, folded and without spaces.
const SYNONYMS: [(Column, &str); 6] = [
    (
        Column::Name,
        "fullname names person nom nomcomplet nombre nombrecompleto nome nomecompleto naam navn \
         namn имя фио 姓名 氏名 名前 이름 성명",
    ),
    (
        Column::Role,
        "jobtitle position function rolle funktion fonction cargo rol ruolo funcao functie должность",
    ),
    (
        Column::Affiliation,
        "organisation organization institution company organizacion organizacao organizzazione \
         organisatie организация",
    ),
    (Column::Link, "url"),
    (Column::Given, "givenname firstname forename vorname prenom voornaam fornavn fornamn"),
    (
        Column::Family,
        "familyname lastname surname nachname familienname nomdefamille apellido apellidos cognome \
         sobrenome apelido achternaam efternavn efternamn фамилия",
    ),
];

pub(super) fn names_the_person(column: Column) -> bool {
    matches!(column, Column::Name | Column::Given | Column::Family)
}

/// Each of our columns goes to one heading at most, and our own word for it comes first.
pub(super) fn columns(headings: &StringRecord) -> Vec<Option<Column>> {
    let plain = |heading| fold(heading).replace(|c: char| !c.is_alphanumeric(), "");
    let headings: Vec<String> = headings.iter().map(plain).collect();
    let mut columns = vec![None; headings.len()];
    let own = Column::ALL.iter().map(|&column| (column, column.name()));
    for (column, words) in own.chain(SYNONYMS) {
        let means_it = |heading: &String| words.split(' ').any(|word| fold(word) == *heading);
        if !columns.contains(&Some(column))
            && let Some(index) = headings.iter().position(means_it)
        {
            columns[index] = Some(column);
        }
    }
    // Beside "Vorname", "Name" is the family name; beside "Apellidos", "Nombre" is the given one.
    let find = |column| columns.iter().position(|&found| found == Some(column));
    let is_half = |name: usize, other: usize| {
        ["name", "nom", "nombre", "nome", "naam", "имя"].contains(&&*headings[name])
            && !["given", "family"].contains(&&*headings[other])
    };
    match (find(Column::Name), find(Column::Given), find(Column::Family)) {
        (Some(name), Some(given), None) if is_half(name, given) => {
            columns[name] = Some(Column::Family);
        }
        (Some(name), None, Some(family)) if is_half(name, family) => {
            columns[name] = Some(Column::Given);
        }
        _ => {}
    }
    columns
}
