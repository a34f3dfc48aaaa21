//! Prints the candidates on some pages with their clues, for `evidence.py` to fit weights to.
//!
//! Each line of the input is a page's text as a JSON string, and gives one line of output.

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lines() {
        let text: String = serde_json::from_str(&line?)?;
        println!("{}", whoson::name_clues(&text));
    }
    Ok(())
}
