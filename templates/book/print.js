// Page numbers for the contents and the summary, which a browser's CSS cannot give.
// The book is set in columns a little shorter than a page, and paper is made to turn where they do.
(() => {
  const SPARE = "6mm"; // for a line that wraps otherwise on paper
  const main = document.querySelector("main");
  const links = [...main.querySelectorAll('.contents a[href^="#"], a.page')];
  const rulesIn = (holder) => [...(holder.cssRules || [])].flatMap((rule) => [rule, ...rulesIn(rule)]);

  function asOnPaper(rules, undo) {
    for (const { media } of rules.filter((rule) => rule instanceof CSSMediaRule)) {
      const text = media.mediaText;
      media.mediaText = text.replace(/print|screen/g, (kind) => (kind === "print" ? "screen" : "print"));
      undo.push(() => { media.mediaText = text; });
    }
  }

  function restyle(element, style, undo) {
    const text = element.style.cssText;
    element.style.cssText += style;
    undo.push(() => { element.style.cssText = text; });
  }

  // The width and height left for text, which an office's style can change. Only for A4.
  function pageArea(rules) {
    const page = document.createElement("div");
    const text = page.appendChild(document.createElement("div"));
    let size = "";
    for (const { style } of rules.filter((rule) => rule instanceof CSSPageRule && !rule.selectorText)) {
      size = style.getPropertyValue("size") || size;
      for (const name of style) text.style.setProperty(name, style.getPropertyValue(name));
    }
    page.style.cssText = "display: grid; width: 210mm; height: 297mm";
    document.body.append(page);
    const { width, height } = getComputedStyle(text);
    page.remove();
    return /^a4( portrait)?$/i.test(size) && { width, height };
  }

  function setInColumns({ width, height }, undo) {
    const blocks = [...main.querySelectorAll("section, :is(section, details) > *, [data-free] *")];
    const breaks = blocks.flatMap((block) =>
      ["break-before", "break-after"]
        .filter((side) => getComputedStyle(block).getPropertyValue(side) === "page")
        .map((side) => [block, side]));
    for (const [block, side] of breaks) restyle(block, `${side}: column !important`, undo);
    const size = `width: ${width}; height: calc(${height} - ${SPARE})`;
    // Rules are drawn in whole pixels, so one pixel of the screen must be one of the paper.
    restyle(main, `${size}; columns: ${width}; column-gap: ${width}; column-fill: auto; zoom: ${1 / devicePixelRatio}`, undo);
  }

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
      asOnPaper(rules, undo);
      const area = pageArea(rules);
      if (area) {
        for (const side in area) main.style.setProperty(`--${side}`, area[side]);
        setInColumns(area, undo);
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
