//! Fills in a form of a page and makes the request that a browser would.
