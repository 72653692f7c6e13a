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

const failures = {{ failures | tojson }};
const next = document.getElementById("next-ng");
addEventListener("hashchange", () => {
  const current = failures.indexOf(location.hash.slice(1));
  if (next && current >= 0) next.href = "#" + failures[(current + 1) % failures.length];
});

// Not every browser opens the working that a link leads into, and none opens it to print.
function reveal() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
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
