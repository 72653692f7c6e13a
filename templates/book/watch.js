// Only in a page that `build --watch` is keeping up to date.
function follow({ edition, script, ended, font, patience }) {
  const kept = history.state && history.state.watch;
  const sidebar = document.querySelector(".sidebar");
  const nameOf = (element) => element.dataset.key || element.id;
  const topOf = (element) => element.getBoundingClientRect().top;
  const landmarks = () =>
    [...document.querySelectorAll("main [id]:not(svg *, details:not([open]) *)")].filter(
      (element) => element.getClientRects().length
    );

  // The place is kept by what is in view, since a doubt above it may have come or gone.
  function reloadFor(wanted) {
    const seen = landmarks().filter((x) => topOf(x) >= 0 && topOf(x) < innerHeight);
    const mark = scrollY ? seen.find((x) => x.dataset.key) || seen[0] : null;
    const watch = {
      wanted,
      y: scrollY,
      mark: mark && nameOf(mark),
      top: mark && topOf(mark),
      sidebar: sidebar.scrollTop,
      open: [...document.querySelectorAll("details[open]")].map(nameOf),
    };
    history.replaceState({ watch }, "");
    history.scrollRestoration = "manual";
    location.reload();
  }

  function returnToPlace() {
    const mark = landmarks().find((x) => nameOf(x) === kept.mark);
    scrollTo(scrollX, mark ? scrollY + topOf(mark) - kept.top : kept.y);
    sidebar.scrollTop = kept.sidebar;
  }

  if (kept && kept.open) {
    for (const working of document.querySelectorAll("details")) {
      working.open ||= kept.open.includes(working.id);
    }
    returnToPlace();
    addEventListener("load", async () => {
      await document.fonts.ready;
      // Until it has finished loading, a browser that is allowed to would put back its own place.
      await new Promise((loaded) => setTimeout(loaded, 100));
      returnToPlace();
      history.replaceState({ watch: { wanted: kept.wanted } }, "");
      history.scrollRestoration = "auto";
    });
  }

  const style = document.head.appendChild(document.createElement("style"));
  style.textContent = `
    #watch { position: fixed; inset: 0 0 auto; z-index: 99; max-height: 60vh; overflow: auto; padding: 0.5em 1.2em; font: 11pt/1.5 Banner, sans-serif; color: #000; background: #ffe9a8; }
    #watch p { margin: 0; font: inherit; white-space: pre-wrap; overflow-wrap: anywhere; }
    [data-watch=current] #watch { display: none; }
    [data-watch=failed] #watch { color: #fff; background: #a3160d; }
    [data-watch=failed] main { opacity: 0.25; }
    [data-watch=busy] main { opacity: 0.6; }
    @media print { [data-watch=ended] #watch { display: none; } }`;
  const banner = document.body.appendChild(document.createElement("div"));
  const [title, message] = ["b", "p"].map((tag) => banner.appendChild(document.createElement(tag)));
  banner.id = "watch";
  banner.setAttribute("role", "alert");
  const face = document.head.appendChild(document.createElement("style"));

  let last = null;
  let misses = 0;
  let reloading = false;
  let lastBeat = performance.now();
  let silentPolls = 0;
  function say(news) {
    document.body.dataset.watch = news.state;
    // Not on every save: a new font has the whole page laid out again.
    if (news.state === "failed" || news.state === "ended") {
      const rule = `@font-face { font-family: Banner; src: url(${last ? last.font : font}); }`;
      if (face.textContent !== rule) face.textContent = rule;
    }
    // Left alone when it is the same, so that it can be selected and copied.
    if (title.textContent !== news.title) title.textContent = news.title;
    if (message.textContent !== news.message) message.textContent = news.message;
  }
  say({ state: "current", title: "", message: "" });

  // A page whose input was bad when the watch ended goes on saying so.
  function sayEnded() {
    if (last?.state === "failed") say({ ...last, message: `${last.message}\n${ended}` });
    else say({ state: "ended", title: ended, message: "" });
  }

  window.bookNews = (news) => {
    if (last && news.beat === last.beat) silentPolls++;
    else [lastBeat, silentPolls] = [performance.now(), 0];
    [last, misses] = [news, 0];
    // Time alone is no proof: the computer may have been asleep.
    if (silentPolls > patience / 500 && performance.now() - lastBeat > patience) return sayEnded();
    // Once only for an edition: a watch that was killed may have left another page than it named.
    if (news.state === "current" && news.edition !== edition) {
      reloading = !(kept && kept.wanted === news.edition);
      if (reloading) reloadFor(news.edition);
      else sayEnded();
    } else {
      say(news);
    }
  };

  function poll() {
    const tag = document.createElement("script");
    tag.src = `${script}?${Date.now()}`;
    tag.onload = tag.onerror = (event) => {
      tag.remove();
      if (event.type === "error" && ++misses > 2) sayEnded();
      if (!reloading) setTimeout(poll, misses > 2 ? 1000 : 200);
    };
    document.head.append(tag);
  }
  poll();
}
