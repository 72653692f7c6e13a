// Conveniences only: without this script, titles still show and every link still works.
const tip = document.getElementById("tip");
function showTip(event) {
  const holder = event.target.closest("svg a, [title], [data-tip]");
  if (holder && !holder.dataset.tip) {
    const title = holder.querySelector("title");
    holder.dataset.tip = title ? title.textContent : holder.title;
    holder.setAttribute("aria-label", holder.dataset.tip);
    title ? title.remove() : holder.removeAttribute("title");
  }
  tip.hidden = !holder;
  if (!holder) return;
  const box = holder.getBoundingClientRect();
  tip.textContent = holder.dataset.tip;
  tip.style.left = Math.max(Math.min(box.left, innerWidth - tip.offsetWidth - 20), 0) + "px";
  tip.style.top = box.bottom + 6 + "px";
}
document.addEventListener("mouseover", showTip);
document.addEventListener("focusin", showTip);
document.addEventListener("scroll", () => { tip.hidden = true; });

const targetOfAddress = () => document.getElementById(decodeURIComponent(location.hash.slice(1)));

// The button leads on from the NG that was seen last, also after a reload.
const failures = {{ failures | tojson }};
const next = document.getElementById("next-ng");
function aimAtNextFailure() {
  let current = failures.indexOf(location.hash.slice(1));
  try {
    if (current >= 0) sessionStorage.setItem(location.pathname, failures[current]);
    else current = failures.indexOf(sessionStorage.getItem(location.pathname));
  } catch {
    // A browser may refuse storage to a file, and then the address alone is known.
  }
  if (next && current >= 0) next.href = "#" + failures[(current + 1) % failures.length];
}
addEventListener("hashchange", aimAtNextFailure);
aimAtNextFailure();

// Closing a working gives the keyboard back to the cell that opened it.
const workings = document.getElementById("workings");
let lastLink = null;
document.querySelector("main").addEventListener("click", (event) => {
  lastLink = event.target.closest("a") || lastLink;
});
addEventListener("hashchange", () => {
  const target = targetOfAddress();
  if (target?.parentElement === workings) target.focus({ preventScroll: true });
  if (target?.id === "closed") lastLink?.focus({ preventScroll: true });
});
addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  tip.hidden = true;
  if (workings.querySelector(":target")) location.hash = "closed";
});

// CSS cannot hold a head to the top of the window while its table can scroll sideways.
const heads = [...document.querySelectorAll(".scroll thead")];
function holdHeads() {
  const framed = heads.length && getComputedStyle(heads[0].closest(".scroll")).overflowX !== "visible";
  const shifts = heads.map((head) => {
    const { top, bottom } = head.parentElement.getBoundingClientRect();
    return framed && top < 0 && bottom > head.offsetHeight ? `${-top}px` : "";
  });
  heads.forEach((head, at) => head.style.setProperty("--held", shifts[at]));
}
addEventListener("scroll", holdHeads);
addEventListener("resize", holdHeads);

// Not every browser opens the working that a link leads into, and none opens it to print.
function reveal() {
  const target = targetOfAddress();
  const working = target && target.closest("details");
  if (!working || working.open) return;
  working.open = true;
  target.scrollIntoView();
}
addEventListener("hashchange", reveal);
reveal();
addEventListener("beforeprint", () => {
  for (const working of document.querySelectorAll("details")) working.open = true;
});
