// The search box, the copy buttons and the switch between light and dark. Every page reads without them.
"use strict";

(() => {
  const MOST_SHOWN = 30;
  const root = document.documentElement;
  const [box, results, theme] = ["search", "results", "theme"].map((id) => document.getElementById(id));
  const element = (name, properties) => Object.assign(document.createElement(name), properties);

  let index;
  // A script, because a page that was opened from a file may not fetch.
  const loadIndex = () =>
    (index ??= new Promise((onload) => {
      document.head.append(element("script", { src: `${root.dataset.up}search-index.js`, onload }));
    }).then(() => {
      for (const record of globalThis.gfdocIndex) record.sequences.forEach(gfdocSearch.prepare);
      return globalThis.gfdocIndex;
    }));

  async function search() {
    const { hits, guess } = gfdocSearch.find(await loadIndex(), box.value);
    let status = hits.length === 1 ? "1 formula." : `${hits.length || "No"} formulas.`;
    if (hits.length > MOST_SHOWN) status += ` The best ${MOST_SHOWN}:`;
    if (guess) status += ` A guess from these terms alone, not checked: ${guess}`;
    results.querySelector("p").textContent = status;
    results.querySelector("ol").replaceChildren(
      ...hits.slice(0, MOST_SHOWN).map(({ id, title, how }) => {
        const row = element("li");
        row.append(element("a", { href: `${root.dataset.up}entries/${id}.html`, textContent: title }));
        row.append(element("span", { textContent: how }));
        row.insertAdjacentHTML("beforeend", `<div class="formula">${globalThis.gfdocFormulas?.[id] ?? ""}</div>`);
        return row;
      }),
    );
    results.hidden = !box.value.trim();
    for (const part of results.querySelectorAll(".formula")) widths.observe(part);
    if (!results.hidden) scrollTo(0, 0);
  }

  box.form.hidden = false;
  box.addEventListener("focus", loadIndex);
  box.addEventListener("input", search);
  box.form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await search();
    results.querySelector("a")?.click();
  });

  document.addEventListener("keydown", (event) => {
    const stops = [box, ...(results.hidden ? [] : results.querySelectorAll("a"))];
    const place = stops.indexOf(document.activeElement);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "/" && place !== 0) box.select();
    else if (step && place >= 0) stops[place + step]?.focus();
    else if (event.key === "Escape" && place >= 0) {
      box.value = "";
      box.focus();
      results.hidden = true;
    } else return;
    event.preventDefault();
  });

  for (const button of document.querySelectorAll(".export button")) {
    button.hidden = false;
    button.addEventListener("click", async () => {
      const code = button.parentElement.querySelector("pre");
      try {
        await navigator.clipboard.writeText(code.textContent);
        button.textContent = "Copied";
      } catch {
        code.parentElement.open = true;
        getSelection().selectAllChildren(code);
        button.textContent = "Selected";
      }
      setTimeout(() => (button.textContent = "Copy"), 1500);
    });
  }

  // A formula too wide to wrap is set smaller. If that is not enough it scrolls, and the keyboard must reach its box.
  function fit(box) {
    box.style.fontSize = "";
    for (let percent = 84; percent >= 56 && box.scrollWidth > box.clientWidth; percent -= 4) box.style.fontSize = `${percent}%`;
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
  }
  const widths = new ResizeObserver((changes) => {
    for (const { target, contentRect: { width } } of changes) {
      if (target.fitted !== width) requestAnimationFrame(() => fit(target));
      target.fitted = width;
    }
  });
  document.fonts.ready.then(() => {
    for (const part of document.querySelectorAll(".formula, .proof, .instances, .notation dt")) widths.observe(part);
  });

  function remembered(choice) {
    try {
      if (choice) localStorage.setItem("gfdoc-theme", choice);
      return localStorage.getItem("gfdoc-theme");
    } catch {
      return choice; // storage may be forbidden
    }
  }
  theme.hidden = false;
  root.dataset.theme = remembered() ?? "";
  theme.addEventListener("click", () => {
    const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    root.dataset.theme = remembered(dark ? "light" : "dark");
  });
})();
