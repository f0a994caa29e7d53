// The header, the tabs, and the keys that work everywhere.
import { byId, fill, say } from "./dom.js";
import { act, follow, listeners, openPeriod, state } from "./store.js";
import { takeFiles } from "./data.js";
import { focusGrid } from "./grid.js";
import { goOn } from "./publish.js";
import "./outcome.js";
import "./rules.js";

const tabs = [...document.querySelectorAll("[data-tab]")];
let wanted = "roster";

function drawTabs() {
  const shown = state.empty ? "start" : state.grid || wanted === "rules" ? wanted : "data";
  for (const panel of document.querySelectorAll("main > *")) panel.hidden = panel.id !== `tab-${shown}`;
  for (const tab of tabs) {
    tab.ariaCurrent = tab.dataset.tab === shown ? "page" : null;
    tab.disabled = !state.grid && ["roster", "publish"].includes(tab.dataset.tab);
  }
}

function open(tab) {
  wanted = tab;
  drawTabs();
  if (tab === "roster") focusGrid();
}

function drawHeader() {
  document.title = [state.name, state.about].filter(Boolean).join(": ");
  fill(byId("name"), state.name);
  fill(byId("about"), state.about);
  Object.assign(byId("verdict"), { hidden: !state.grid, textContent: state.verdict ?? "No roster yet" });
  byId("verdict").className = `verdict ${!state.verdict ? "none" : state.legal ? "good" : "bad"}`;
  byId("tab-roster").classList.toggle("blank", !state.verdict);
  byId("tabs").hidden = state.empty;
  for (const id of ["undo", "redo"]) {
    Object.assign(byId(id), { disabled: !state[id], title: `${byId(id).textContent} ${state[id] ?? ""}` });
  }
}

function drawPeriods({ period, periods }) {
  const menu = byId("period");
  const label = (name) => (!name ? "First period" : name.includes("-") ? `From ${name}` : `Period ${name}`);
  if (menu.length !== periods.length) fill(menu, periods.map((name) => new Option(label(name), name)));
  menu.hidden = periods.length < 2;
  if (menu.value !== period) menu.value = period;
}

for (const tab of tabs) tab.onclick = () => (say(""), open(tab.dataset.tab));
for (const id of ["undo", "redo"]) byId(id).onclick = () => act(id);
byId("example").onclick = async () => (await act("example")) && open("roster");
byId("next").onclick = () => goOn(() => open("roster"));
byId("period").onchange = ({ target }) => openPeriod(target.value);
takeFiles(open);

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (key === "escape") say("");
  if (!(event.ctrlKey || event.metaKey) || event.target.closest("textarea, input:not([type]), dialog[open]")) return;
  if (key === "z" || key === "y") act(key === "y" || event.shiftKey ? "redo" : "undo");
  else if (key === "enter" && !byId("tab-roster").hidden) byId(state.job ? "stop" : "solve").click();
  else return;
  event.preventDefault();
});

listeners.push((state, whole) => {
  drawPeriods(state);
  if (!whole) return;
  drawHeader();
  drawTabs();
});
follow();
