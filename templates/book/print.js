// Page numbers for the contents and the summary, which a browser's CSS cannot give.
// The book is set in columns a little shorter than a page, and paper is made to turn where they do.
(() => {
  const SPARE = "6mm"; // for a line that wraps otherwise on paper
  const main = document.querySelector("main");
  const links = [...main.querySelectorAll('.contents a[href^="#"], a.page')];
{% include "measuring.js" %}


  // The blocks that start a page, and each link's page. Nothing, if a page starts within a block.
  function measured() {
    const { left, width } = main.getBoundingClientRect();
    const pageOf = (box) => Math.floor((box.left - left) / (2 * width) + 0.25) + 1;
    const turns = [];
    let page = 1;
    function follow(block) {
      const boxes = block.tagName === "THEAD" ? [] : [...block.getClientRects()];
      if (!boxes.length) return true;
      if (pageOf(boxes[0]) > page) {
        if (pageOf(boxes[0]) > ++page) return false;
        turns.push(block);
      }
      const last = pageOf(boxes.at(-1));
      if (last <= page) return true;
      const inline = [...block.children].some((part) => getComputedStyle(part).display === "inline");
      return !inline && [...block.children].every(follow) && page === last;
    }
    if (![...main.children].every(follow)) return null;
    const pages = links.map((link) => {
      const box = document.getElementById(link.getAttribute("href").slice(1))?.getClientRects()[0];
      return box && pageOf(box);
    });
    return { turns, pages };
  }

  function forget() {
    for (const link of links) delete link.dataset.page;
    for (const block of main.querySelectorAll(".turn")) block.classList.remove("turn");
  }

  function number() {
    const rules = [...document.styleSheets].flatMap(rulesIn);
    const [x, y, undo] = [scrollX, scrollY, []];
    let found = null;
    try {
      for (const link of links) link.dataset.page = "000"; // room for the number
      keepEntriesWhole(main);
      asOnPaper(rules, undo);
      const area = pageArea(rules);
      if (area) {
        for (const side in area) main.style.setProperty(`--${side}`, area[side]);
        setInColumns(main, { width: area.width, height: `calc(${area.height} - ${SPARE})` }, undo);
        found = measured();
      }
    } finally {
      for (const step of undo.reverse()) step();
      forget();
      scrollTo(x, y);
    }
    for (const block of found?.turns ?? []) block.classList.add("turn");
    found?.pages.forEach((page, index) => { if (page) links[index].dataset.page = page; });
  }

  // A browser with no margin boxes numbers no pages.
  if (!window.CSSMarginRule) return;
  addEventListener("beforeprint", () => { forget(); number(); });
  addEventListener("afterprint", forget);
})();
