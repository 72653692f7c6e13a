// Moves or shrinks a figure that does not fit its page, so that it leaves no gap. It stays under
// its own heading. reportgen/pdf/floats.py does the same for WeasyPrint.
const FULL = 0.82; // a fuller page is left alone
const SPARSE = 0.72; // an emptier page is worth a smaller figure
const WORTH = 0.08; // of a page, the least that a move must fill
const SMALLEST = 0.75; // of a figure's size
const MARGINS = 24; // px, above and below a figure

const isHeading = (block) => /^H\d$/.test(block?.tagName);
const isFigure = (block) => block.matches("figure, :has(> figure)");
const isTied = (block) => block.matches(".check, p.plain + .tabular");

// `pages` tells the page of a box or a block, and how far down its page a box reaches.
function floater(pages) {
  const { first, last } = pages;

  function fill(section, page) {
    const boxes = [...section.children].flatMap((block) => [...block.getClientRects()]);
    return Math.max(0, ...boxes.filter((box) => pages.of(box) === page).map(pages.depth));
  }

  // The blocks on one side of a figure, as far as the next heading.
  function* beside(figure, side) {
    for (let block = figure[side]; block && !isHeading(block); block = block[side]) yield block;
  }

  // The text that follows goes first, for as long as it starts on the page with the gap.
  function letTextPass(figure, page) {
    const blocks = [figure, ...beside(figure, "nextElementSibling")];
    const text = blocks.filter((block) => !isFigure(block));
    if (!text.length || figure.matches(".turn")) return false;
    figure.before(...text);
    const over = text.find((block) => first(block) > page && !isTied(block));
    const stop = over ? blocks.indexOf(over) : blocks.length;
    // The figures that were passed keep their order, and all after them stays as it was.
    const rest = blocks.filter((block, index) => index >= stop || isFigure(block));
    figure.replaceWith(...rest);
    return over !== text[0];
  }

  // Where too little follows, the figure goes back onto the page, and the text there flows on.
  function goBack(figure, page) {
    const height = figure.getBoundingClientRect().height + MARGINS;
    for (const block of beside(figure, "previousElementSibling")) {
      if (isFigure(block) || block.matches(".turn") || first(block) !== page) return false;
      const room = pages.height - block.getClientRects()[0].top + pages.top;
      if (room >= height && !isTied(block) && !isHeading(block.previousElementSibling)) {
        block.before(figure);
        return true;
      }
    }
    return false;
  }

  function shrink(figure, page, filled) {
    const picture = figure.querySelector("svg, img");
    const { width, height } = picture.getBoundingClientRect();
    let top = figure;
    while (isHeading(top.previousElementSibling) && first(top.previousElementSibling) > page) top = top.previousElementSibling;
    const needed = figure.getClientRects()[0].bottom - top.getClientRects()[0].top + MARGINS;
    const scale = 1 - (needed - (1 - filled) * pages.height) / height;
    if (filled >= SPARSE || scale < SMALLEST || scale >= 1) return false;
    picture.style.cssText += `; width: ${width * scale}px; height: ${height * scale}px`;
    return true;
  }

  function settle(figure) {
    const section = figure.parentElement;
    let before = figure.previousElementSibling;
    while (before && isHeading(before)) before = before.previousElementSibling;
    if (!before || last(before) === first(figure)) return;
    const page = last(before);
    const filled = fill(section, page);
    const order = [...section.children];
    let best = { filled, order };
    if (filled >= FULL) return;
    for (const move of [letTextPass, goBack]) {
      if (move(figure, page)) {
        const now = fill(section, page);
        const worthwhile = now - filled >= WORTH;
        if (worthwhile && now >= FULL) return;
        if (worthwhile && now > best.filled) best = { filled: now, order: [...section.children] };
      }
      arrange(section, order);
    }
    if (best.filled >= SPARSE || !shrink(figure, page, filled)) arrange(section, best.order);
  }

  // Moves only what is out of place, since all that moves is set again.
  function arrange(section, order) {
    let place = section.firstElementChild;
    for (const block of order) {
      if (block === place) place = place.nextElementSibling;
      else section.insertBefore(block, place);
    }
  }

  return settle;
}
