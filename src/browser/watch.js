// Runs before the page's own scripts. Each look scrolls on, and reports what settling.rs asks for.
(() => {
  const LONGEST_AWAITED_TIMER_MS = 4000;
  const timers = new Set();
  const { setTimeout, setInterval, clearTimeout } = window;
  const track = (timer, delay) => {
    if (!(delay > LONGEST_AWAITED_TIMER_MS)) timers.add(timer);
    return timer;
  };
  window.setTimeout = (task, delay, ...rest) => {
    const timer = track(setTimeout(task, delay, ...rest), delay);
    setTimeout(() => timers.delete(timer), delay);
    return timer;
  };
  window.setInterval = (task, delay, ...rest) => track(setInterval(task, delay, ...rest), delay);
  window.clearTimeout = window.clearInterval = (timer) => {
    timers.delete(timer);
    clearTimeout(timer);
  };

  // The document, and the shadow trees of its components.
  const trees = (root) => [
    root,
    ...[...root.querySelectorAll("*")].flatMap((host) => (host.shadowRoot ? trees(host.shadowRoot) : [])),
  ];
  const lengthOfText = (root) => {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    let length = 0;
    while (walker.nextNode()) {
      const isCode = /^(script|style|noscript)$/.test(walker.currentNode.parentNode.localName);
      if (!isCode) length += walker.currentNode.data.trim().length;
    }
    return length;
  };
  const scrolls = (box) =>
    box.scrollHeight > box.clientHeight + 1 && /auto|scroll/.test(getComputedStyle(box).overflowY);

  // A screen at a time, so that whatever waits to come into view does.
  const furthest = new WeakMap();
  const scrollOn = (box) => {
    box.scrollBy({ top: Math.max(box.clientHeight, 400), behavior: "instant" });
    if (box.scrollTop <= (furthest.get(box) ?? 0)) return false;
    furthest.set(box, box.scrollTop);
    return true;
  };

  let boxes = [];
  let lastCharacters = -1;
  const look = () => {
    const roots = trees(document);
    const characters = roots.reduce((sum, root) => sum + lengthOfText(root), 0);
    if (characters !== lastCharacters) {
      lastCharacters = characters;
      boxes = roots.flatMap((root) => [...root.querySelectorAll("*")].filter(scrolls));
      // A list that is shorter than the window cannot be scrolled, and may wait for it all the same.
      document.dispatchEvent(new Event("scroll", { bubbles: true }));
    }
    const moved = [document.scrollingElement, ...boxes].filter((box) => box && scrollOn(box));
    return {
      document: performance.timeOrigin,
      characters,
      isMoving: moved.length > 0 || document.readyState === "loading",
      hasTimers: timers.size > 0,
    };
  };
  Object.defineProperty(window, "__whoson", { value: { look } });
})();
