// Makes the report's grid a sheet: cells can be chosen, typed in, copied and pasted.
import { byId, fill, counted, make, patch, say } from "./dom.js";
import { act, listeners, state } from "./store.js";

const MOVES = {
  ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
  PageUp: [-10, 0], PageDown: [10, 0], Home: [0, -Infinity], End: [0, Infinity],
};
const grid = byId("grid");
let table = []; // the cells, by person and day
let places = new Map(); // for a cell, a name or a day's heading: its [person, day], with null for "all"
let current = [0, 0];
let corners = [current, current];
let dragging = false;

const cellAt = ([person, day]) => table[person]?.[day];
const currentText = () => state.grid.cells[current[0]][current[1]];
const lastPlace = () => [table.length - 1, table[0].length - 1];
const clamped = (place) => place.map((at, axis) => Math.max(0, Math.min(at, lastPlace()[axis])));
const between = (a, b) => Array.from({ length: Math.abs(a - b) + 1 }, (_, n) => Math.min(a, b) + n);
const chosenAlong = (axis) => between(corners[0][axis], corners[1][axis]);

// Says why not, if cells cannot be edited now.
function mayEdit() {
  if (state.job) say("A search is running. Stop it to edit the roster.");
  else if (state.outcome?.proposal) say("Accept or discard the proposal first.");
  else return true;
}

export const chosen = () => chosenAlong(0).flatMap((person) => chosenAlong(1).map((day) => [person, day]));
export const focusGrid = () => cellAt(current)?.focus();

export const chosenDays = () => chosenAlong(1);
export const chooseUntil = (day) => choose(current, chosen()[0], [chosenAlong(0).at(-1), day]);

export function chosenInWords() {
  const ends = (axis, names) => [...new Set([0, -1].map((n) => names[chosenAlong(axis).at(n)]))].join(" to ");
  return `${ends(0, state.grid.staff)}, ${ends(1, state.grid.days)}`;
}

function choose(place, from = place, to = place) {
  [current, ...corners] = [place, from, to].map(clamped);
  for (const cell of grid.querySelectorAll(".chosen")) {
    cell.classList.remove("chosen", "current");
    cell.tabIndex = -1;
    cell.ariaSelected = null;
  }
  for (const cell of [...chosen(), current].map(cellAt)) {
    cell.classList.add("chosen");
    cell.ariaSelected = "true";
  }
  const cell = cellAt(current);
  cell.classList.add("current");
  cell.tabIndex = 0;
  const marks = state.grid.marks.filter(([person, day]) => person === current[0] && day === current[1]);
  const held = [currentText() || "off", ...marks.map((mark) => mark[3])];
  const count = chosen().length;
  fill(byId("about-cell"), make("b", {}, chosenInWords()), ": ", count > 1 ? `${count} cells` : held.join(" \u00b7 "));
  byId("about-cell").title = byId("about-cell").textContent;
  showCover(cell);
}

// In a large ward the cover is out of sight, so the chosen day's is repeated above the grid.
function showCover(cell) {
  const rows = [...cell.closest("section").querySelectorAll(".cover tbody tr")];
  const counts = rows.map((row) => [row.cells[0].textContent, row.cells[cell.cellIndex]]);
  const entry = ([label, { firstChild, lastChild, classList }]) =>
    make("span", { className: ["short", "over"].find((look) => classList.contains(look)) ?? "" },
      `${label} `, make("b", {}, firstChild.textContent), lastChild.textContent && ` of ${lastChild.textContent}`);
  const asked = counts.filter(([, count]) => count.querySelector("small"));
  const missed = ([, count]) => count.matches(".short, .over");
  fill(byId("day-cover"), asked.toSorted((a, b) => missed(b) - missed(a)).map(entry));
}

function chooseWhole([person, day], extend) {
  const [lastPerson, lastDay] = lastPlace();
  const start = extend ? corners[0] : [person, day];
  const from = [person === null ? 0 : start[0], day === null ? 0 : start[1]];
  choose([person ?? current[0], day ?? current[1]], from, [person ?? lastPerson, day ?? lastDay]);
}

function move([down, right], extend) {
  const place = [current[0] + down, current[1] + right];
  choose(place, extend ? corners[0] : place);
  focusGrid();
}

function draw() {
  const typing = grid.querySelector("input");
  const hadFocus = grid.contains(document.activeElement);
  const leaving = typing?.onblur;
  if (typing) typing.onblur = null;
  // This markup comes from the report's templates, which escape all text.
  for (const [id, html] of Object.entries(state.grid.html)) {
    const wanted = make("template", { innerHTML: html }).content;
    if (id === "grid") decorate(wanted);
    patch(byId(id), wanted);
  }
  const styles = byId("report-style");
  if (styles.textContent !== state.grid.style) styles.textContent = state.grid.style;
  index(grid);
  choose(current, ...corners);
  if (typing) cellAt(current).append(Object.assign(typing, { onblur: leaving }));
  if (hadFocus) (typing ?? cellAt(current)).focus({ preventScroll: true });
  show(null); // this is the report's tip, from page.js
  if (hadFocus && cellAt(current).dataset.p) show(cellAt(current));
}

// The marks go on before the markup is shown, so that a cell that has not changed is not touched.
function decorate(markup) {
  index(markup);
  for (const marked of markup.querySelectorAll("[tabindex]")) marked.tabIndex = -1;
  for (const block of markup.querySelectorAll("table.roster")) {
    Object.assign(block, { role: "grid", ariaLabel: "Roster", ariaMultiSelectable: "true" });
  }
  for (const [person, day, look] of state.grid.marks) cellAt([person, day]).classList.add(look);
  for (const [person, day, before] of state.changed) {
    cellAt([person, day]).classList.add("changed");
    cellAt([person, day]).prepend(make("del", {}, before));
  }
}

// A long period comes in several tables, which are joined here.
function index(markup) {
  [table, places] = [state.grid.staff.map(() => []), new Map()];
  for (const block of markup.querySelectorAll("table.roster")) {
    const first = table[0].length;
    block.querySelectorAll(".days th + th").forEach((heading, at) => places.set(heading, [null, first + at]));
    [...block.tBodies[0].rows].forEach((row, person) => {
      const [name, ...cells] = row.cells;
      places.set(name, [person, null]);
      cells.forEach((cell, at) => places.set(cell, [person, first + at]));
      table[person].push(...cells);
    });
  }
}

// Opens the cell's editor. If `unchanged` is what it holds at the end, the cell is left alone.
export function type(text, unchanged = null) {
  if (!mayEdit()) return;
  const input = make("input", { value: text, ariaLabel: `Shift for ${chosenInWords()}`, autocapitalize: "off" });
  const cells = chosen();
  const close = (keep) => {
    input.onblur = null;
    input.remove();
    if (keep && input.value !== unchanged) act("set", { cells, text: input.value });
  };
  input.onblur = () => close(true);
  input.onkeydown = (event) => {
    event.stopPropagation();
    const onwards = { Enter: [0, 1], Tab: [0, event.shiftKey ? -1 : 1] };
    const amending = input.value.length > 2 && !["ArrowUp", "ArrowDown"].includes(event.key);
    const step = onwards[event.key] ?? (amending ? null : MOVES[event.key]);
    if (event.isComposing || !(step || event.key === "Escape")) return;
    event.preventDefault();
    close(Boolean(step));
    step && cells.length === 1 ? move(step) : focusGrid();
  };
  cellAt(current).append(input);
  input.focus();
}

function amend() {
  const opened = state.grid.to_amend?.[current[0]][current[1]] ?? currentText();
  type(opened, chosen().length === 1 ? opened : null);
}

grid.addEventListener("keydown", (event) => {
  const { key, shiftKey } = event;
  const control = event.ctrlKey || event.metaKey;
  if (event.altKey) return;
  if (key in MOVES) move(MOVES[key], shiftKey);
  else if (key === " " && shiftKey) chooseWhole([current[0], null], true);
  else if (key === " " && control) chooseWhole([null, current[1]], true);
  else if (key === "a" && control) chooseWhole([null, null]);
  else if (control) return;
  else if (key === " ") mayEdit() && byId("pin").click();
  else if (key === "Delete" || key === "Backspace") mayEdit() && byId("set-off").click();
  else if (key === "Enter") document.querySelector("#toolbar > :not([hidden]) button:enabled")?.focus();
  else if (key === "F2") amend();
  else if ([...key].length === 1) type(key);
  else return;
  event.preventDefault();
});

grid.addEventListener("mousedown", (event) => {
  const place = places.get(event.target.closest("td, th"));
  if (!place || event.button || event.target.matches("input")) return;
  event.preventDefault();
  grid.querySelector("input")?.blur();
  dragging = !place.includes(null);
  dragging ? choose(place, event.shiftKey ? corners[0] : place) : chooseWhole(place, event.shiftKey);
  cellAt(current).focus({ preventScroll: true });
});
grid.addEventListener("mouseover", (event) => {
  const place = places.get(event.target.closest("td"));
  if (dragging && place && event.buttons) choose(place, corners[0]);
});
addEventListener("mouseup", () => {
  if (dragging) cellAt(current).focus({ preventScroll: true });
  dragging = false;
});
grid.addEventListener("dblclick", ({ target }) => target.matches(".roster td") && amend());

const onCell = () => document.activeElement === cellAt(current);

document.addEventListener("copy", (event) => {
  if (!onCell()) return;
  event.preventDefault();
  const line = (person) => chosenAlong(1).map((day) => state.grid.cells[person][day]).join("\t");
  event.clipboardData.setData("text/plain", chosenAlong(0).map(line).join("\n"));
});

document.addEventListener("paste", async (event) => {
  if (!onCell() || !mayEdit()) return;
  event.preventDefault();
  const rows = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "").split(/\r?\n/);
  const [top, left] = chosen()[0];
  const given = rows.flatMap((row, down) => row.split("\t").map((text, right) => [[top + down, left + right], text]));
  if (given.length === 1) return act("set", { cells: chosen(), text: given[0][1] });
  const pasted = given.filter(([place]) => cellAt(place));
  const done = await act("set", { cells: pasted.map(([place]) => place), texts: pasted.map(([, text]) => text) });
  const beyond = given.length - pasted.length;
  if (done && beyond) say(`The roster has no room for ${counted(beyond, "cell")} of what you pasted.`);
});

// A penalty in the list leads to its cell.
byId("lists").addEventListener("click", ({ target }) => {
  const id = target.closest("#penalties tr")?.id.slice(1);
  const place = id && places.get(grid.querySelector(`[data-p~="${id}"]`));
  if (!place) return;
  place.includes(null) ? chooseWhole(place) : choose(place);
  focusGrid();
});

listeners.push((state, whole) => whole && state.grid && draw());
