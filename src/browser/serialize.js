// The page as HTML, with the content of its components in place. It is cut just past the limit.
(maxLength) => {
  // In a document without a window, a copy loads nothing and runs nothing.
  const inert = document.implementation.createHTMLDocument();
  const stale = "script:not([type*=json i]), noscript, base, meta[charset], meta[http-equiv='content-type' i]";
  const childrenOf = (node) => {
    const slotted = node.localName === "slot" ? node.assignedNodes() : [];
    return slotted.length > 0 ? slotted : (node.shadowRoot ?? node).childNodes;
  };
  const page = inert.importNode(document.documentElement, false);
  const pending = [[document.documentElement, page]];
  while (pending.length > 0) {
    const [original, copy] = pending.pop();
    for (const child of childrenOf(original)) {
      if (child instanceof Element && Element.prototype.matches.call(child, stale)) continue;
      pending.push([child, copy.appendChild(inert.importNode(child, false))]);
    }
  }
  // A script may have moved the page to another address.
  if (/^https?:/.test(document.baseURI) && !location.hostname.endsWith(".invalid")) {
    const base = inert.createElement("base");
    base.setAttribute("href", document.baseURI);
    (page.querySelector("head") ?? page).prepend(base);
  }
  // Half of a surrogate pair has no place in JSON.
  return `<!doctype html>${page.outerHTML}`.slice(0, maxLength + 1).replace(/\p{Surrogate}/gu, "\ufffd");
}
