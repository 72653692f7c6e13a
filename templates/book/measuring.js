// Sets a book in columns the size of its pages, where a script can see what falls on which.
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

function setInColumns(main, { width, height }, undo) {
  const blocks = [...main.querySelectorAll("section, :is(section, details) > *, [data-free] *")];
  const breaks = blocks.flatMap((block) =>
    ["break-before", "break-after"]
      .filter((side) => getComputedStyle(block).getPropertyValue(side) === "page")
      .map((side) => [block, side]));
  for (const [block, side] of breaks) restyle(block, `${side}: column !important`, undo);
  const size = `width: ${width}; height: ${height}`;
  // Rules are drawn in whole pixels, so one pixel of the screen must be one of the paper.
  restyle(main, `${size}; columns: ${width}; column-gap: ${width}; column-fill: auto; zoom: ${1 / devicePixelRatio}`, undo);
}

// An entry of the contents is a flex box, which would drop the spaces beside a symbol in it.
function keepEntriesWhole(main) {
  for (const entry of main.querySelectorAll(".toc a:has(> :not(.entry))")) {
    const words = Object.assign(document.createElement("span"), { className: "entry" });
    words.append(...entry.childNodes);
    entry.append(words);
  }
}
