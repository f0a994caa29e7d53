// The grid and lists read and print without this script. It adds tips, the search box and two buttons.
"use strict";
const all = (selector) => [...document.querySelectorAll(selector)];
const tip = document.getElementById("tip");
const cellsOf = (id) => all(`[data-p~="${id}"]`);
const MOST_IN_TIP = 8;
let shown = null;

function describe(id) {
  const row = document.getElementById("p" + id);
  const [, when, message, cost] = [...row.cells].map((cell) => cell.textContent);
  const rule = row.closest("details").querySelector("b").textContent;
  const title = document.createElement("b");
  title.textContent = [rule, when, cost === "hard" ? "hard rule" : "cost " + cost]
    .filter(Boolean)
    .join(" \u00b7 ");
  const entry = document.createElement("p");
  entry.append(title, message);
  return entry;
}

function show(cell) {
  if (cell === shown) return;
  shown = cell;
  all(".lit").forEach((lit) => lit.classList.remove("lit"));
  tip.hidden = !cell;
  if (!cell) return;
  const ids = cell.dataset.p.split(" ");
  ids.flatMap(cellsOf).forEach((each) => each.classList.add("lit"));
  const more = ids.length > MOST_IN_TIP ? [`and ${ids.length - MOST_IN_TIP} more`] : [];
  tip.replaceChildren(...ids.slice(0, MOST_IN_TIP).map(describe), ...more);
  const box = cell.getBoundingClientRect();
  const room = document.documentElement.clientWidth - tip.offsetWidth - 8;
  const fitsBelow = box.bottom + tip.offsetHeight + 6 < innerHeight || box.top < tip.offsetHeight;
  tip.style.left = scrollX + Math.max(8, Math.min(box.left, room)) + "px";
  tip.style.top = scrollY + (fitsBelow ? box.bottom + 6 : box.top - tip.offsetHeight - 6) + "px";
}

for (const event of ["mousemove", "focusin"]) {
  document.addEventListener(event, ({ target }) => show(target.closest?.("[data-p]") ?? null));
}
document.addEventListener("keydown", ({ key }) => key === "Escape" && show(null));

function find(text) {
  const folded = (name) => name.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const wanted = folded(text.trim());
  for (const row of all(".roster tbody tr, #people tbody tr, .lanes .person")) {
    row.hidden = !folded(row.firstElementChild.textContent).includes(wanted);
  }
}

function printAs(plain) {
  document.body.classList.toggle("plain", plain);
  print();
}

const tools = document.querySelector(".tools");
if (tools) {
  tools.hidden = false;
  const search = document.getElementById("find");
  search.addEventListener("input", () => find(search.value));
  document.getElementById("print-roster").addEventListener("click", () => printAs(true));
  document.getElementById("print-all").addEventListener("click", () => printAs(false));
  addEventListener("afterprint", () => document.body.classList.remove("plain"));

  for (const id of new Set(all("[data-p]").flatMap((cell) => cell.dataset.p.split(" ")))) {
    const row = document.getElementById("p" + id);
    row.classList.add("placed");
    row.addEventListener("click", () => {
      const [cell] = cellsOf(id);
      if (cell.parentElement.hidden) find((search.value = ""));
      cell.scrollIntoView({ block: "center", inline: "center" });
      cell.focus({ preventScroll: true });
    });
  }
}
