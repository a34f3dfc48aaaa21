//! Loads a page in the installed browser.
