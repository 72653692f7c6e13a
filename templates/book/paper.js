// Puts a book into the page for `build` to print, numbers its references, and reports on it.
// An office's templates may come out of anyone's book, so nothing in them may run or lead away.
const report = { agent: navigator.userAgent, margins: "CSSMarginRule" in window, unloaded: [] };
addEventListener("securitypolicyviolation", (event) => report.unloaded.push(event.blockedURI));

function inertBook() {
  const book = new DOMParser().parseFromString(job.html, "text/html");
  for (const part of book.querySelectorAll('object, embed, link[rel~="stylesheet" i]')) {
    report.unloaded.push(part.outerHTML);
  }
  const meta = (name) => book.head.querySelector(`meta[name="${name}"]`)?.content ?? "";
  report.about = { title: book.title, author: meta("author"), program: meta("generator") };
  for (const part of book.querySelectorAll("script, meta, link, base, iframe, frame, object, embed")) part.remove();
  for (const image of book.querySelectorAll("img")) {
    const address = image.getAttribute("src") ?? "";
    image.removeAttribute("loading");
    if (Object.hasOwn(job.drawings, address)) {
      const holder = book.createElement("div");
      holder.className = image.className;
      holder.innerHTML = job.drawings[address];
      image.replaceWith(image.className ? holder : holder.firstChild);
    } else if (!address.startsWith("data:")) {
      report.unloaded.push(address);
      image.remove();
    }
  }
  for (const block of book.querySelectorAll(".check, .step")) {
    const inner = Object.assign(book.createElement("div"), { className: "uncut" });
    inner.append(...block.childNodes);
    block.append(inner);
  }
  return book;
}

// A browser cannot take a page's head and foot from the page, so each chapter gets a named page.
function marginWords(main, rules) {
  const quoted = (text) => `"${CSS.escape(text.replace(/[\t\n]+/g, " "))}"`;
  const boxes = new Map();
  for (const page of rules.filter((rule) => rule instanceof CSSPageRule && !rule.selectorText)) {
    for (const box of page.cssRules ?? []) if (box.style.content) boxes.set(box.name, box.style.content);
  }
  const words = [`:root { --project: ${quoted(main.dataset.title)}; --stamp: ${quoted(main.dataset.stamp)}; }`];
  for (const section of main.children) {
    if (section.dataset.head !== undefined) {
      const own = [...boxes].filter(([, content]) => content.includes("--chapter")).map(([name, content]) =>
        `@${name} { content: ${content.replace(/var\(--chapter.*?\)/g, () => quoted(section.dataset.head))} }`);
      words.push(`@page part${words.length} { ${own.join(" ")} }`);
    }
    if (words.length > 1) section.style.page = `part${words.length - 1}`;
  }
  return words.join("\n");
}

function hiddenParts(main) {
  const parts = main.querySelectorAll("section:not([data-free]) :is(section > *, [id]:not(span, svg *), .maths, tr)");
  return [...parts].filter((part) => !part.getClientRects().length).length;
}

// A browser names only those places in its PDF that some link leads to.
function bookmarks(main, holder) {
  return [...main.querySelectorAll("h1, h2, h3, h4, h5, h6")].flatMap((heading, index) => {
    const level = Number(getComputedStyle(heading).getPropertyValue("--bookmark-level"));
    if (!level || !heading.getClientRects().length) return [];
    heading.id ||= `heading${index}`;
    holder.appendChild(document.createElement("a")).href = `#${heading.id}`;
    return [{ level, label: heading.textContent.trim().replace(/[ \t\n]+/g, " "), anchor: heading.id }];
  });
}

const anchorOf = (link) => link.getAttribute("href").slice(1);

function showNumbers(links, numbers) {
  for (const link of links) {
    const page = numbers[anchorOf(link)] ?? "";
    if (link.matches(".later")) link.textContent = `p.${page}`;
    else link.dataset.page = page;
  }
}

// Among several blocks that are tied together, a browser may turn the page inside one.
function keepWhole(block, pages, undo) {
  const avoids = (part, where) => getComputedStyle(part)[where] === "avoid";
  const tie = (part) => {
    const before = part.previousElementSibling;
    return before && (avoids(part, "breakBefore") || avoids(before, "breakAfter")) ? before : null;
  };
  const page = pages.first(block);
  const cut = pages.last(block) > page && avoids(block, "breakInside");
  if (!cut && !(tie(block) && pages.last(tie(block)) < page)) return;
  let start = block;
  while (tie(start)) start = tie(start);
  const isLow = (part) => part.getClientRects()[0].top - pages.top > SPARSE * pages.height;
  const turn = [start, ...(cut ? [block] : [])].find(isLow);
  if (!turn) return;
  turn.classList.add("turn");
  restyle(turn, "break-before: column !important", undo);
}

// For one block that is too wide, a browser would shrink the whole book, and then cut that block.
function fitAcross(main) {
  const wide = [...main.querySelectorAll("section > *")]
    .map((block) => [block, block.clientWidth / block.scrollWidth, block.scrollWidth - block.clientWidth])
    .filter(([, scale, excess]) => scale > 0 && excess > 1);
  for (const [block, scale] of wide) block.style.zoom = String(0.99 * scale);
}

// Floats the figures, and foresees each link's page. `build` checks that against the print.
function foreseen(main, links, area, undo) {
  // A browser rounds a page's area up to whole pixels; paper.css gives the last one back.
  const [width, height] = [Math.ceil(parseFloat(area.width)) - 1, Math.ceil(parseFloat(area.height))];
  restyle(main, `width: ${width}px`, undo);
  fitAcross(main);
  setInColumns(main, { width: `${width}px`, height: `${height}px` }, undo);
  const { left, top } = main.getBoundingClientRect();
  const pages = {
    top,
    height,
    of: (box) => Math.floor((box.left - left) / (2 * width) + 0.25) + 1,
    depth: (box) => (box.bottom - top) / height,
    first: (block) => pages.of(block.getClientRects()[0]),
    last: (block) => pages.of([...block.getClientRects()].at(-1)),
  };
  report.endless = main.scrollWidth / (2 * width) > job.most_pages;
  if (report.endless) return {};
  const settle = floater(pages);
  for (const section of main.querySelectorAll("section:not([data-free])")) {
    const settled = new Set();
    for (let block = section.firstElementChild; block; ) {
      const before = block.previousElementSibling;
      if (section.matches(".sheet") && isFigure(block) && !settled.has(block)) {
        settled.add(block);
        settle(block);
        block = before?.nextElementSibling ?? block; // what has taken its place
      } else {
        keepWhole(block, pages, undo);
        block = block.nextElementSibling;
      }
    }
  }
  return Object.fromEntries(links.map(anchorOf).flatMap((anchor) => {
    const box = document.getElementById(anchor)?.getClientRects()[0];
    return box ? [[anchor, pages.of(box)]] : [];
  }));
}

function prepare(main, holder) {
  const links = [...main.querySelectorAll(':is(a.later, a.page, [data-free] a)[href^="#"]')];
  const rules = [...document.styleSheets].flatMap(rulesIn);
  const undo = [];
  for (const face of document.fonts) if (face.status !== "loaded") report.unloaded.push(face.family);
  report.asked = [...new Set(links.map(anchorOf))];
  showNumbers(links, Object.fromEntries(report.asked.map((anchor) => [anchor, "00"]))); // room for them
  keepEntriesWhole(main);
  asOnPaper(rules, undo);
  const area = pageArea(rules);
  report.hidden = hiddenParts(main);
  const guess = area && !report.hidden ? foreseen(main, links, area, undo) : {};
  report.bookmarks = bookmarks(main, holder);
  for (const step of undo.reverse()) step();
  report.numbers = job.numbers ?? guess;
  showNumbers(links, report.numbers);
  for (const image of main.querySelectorAll("img")) if (!image.naturalWidth) report.unloaded.push(image.src);
  if (report.hidden || report.endless) main.remove();
}

// Only the PDF comes back from the browser, so the report travels in it, as a link's address.
// The link's width shows whether the print was shrunk.
function send(holder) {
  report.unloaded = report.unloaded.slice(0, 5).map((address) => address.slice(0, 200));
  holder.href = job.report_to + encodeURIComponent(JSON.stringify(report));
  holder.style.cssText = ["all: initial", "position: absolute", "top: 0", "left: 0", `width: ${job.ruler}px`, "height: 2px", ""].join(" !important;");
  document.documentElement.prepend(holder);
}

{
  const book = inertBook();
  const main = book.querySelector("main");
  const addStyle = (text) => document.head.appendChild(document.createElement("style")).append(text);
  addStyle(job.css);
  document.documentElement.lang = book.documentElement.lang;
  document.body.replaceChildren(main);
  addStyle(marginWords(main, [...document.styleSheets].flatMap(rulesIn)));
  for (const face of document.fonts) face.load().catch(() => {});
  const holder = document.createElement("a");
  addEventListener("beforeprint", () => {
    try {
      prepare(main, holder);
    } catch (error) {
      report.error = String(error);
    }
    send(holder);
  }, { once: true });
}
