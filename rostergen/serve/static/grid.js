// Makes the report's grid a sheet: cells can be chosen, typed in, copied and pasted.
import { byId, fill, make, patch } from "./dom.js";
import { act, listeners, state } from "./store.js";

const MOVES = {
  ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
  PageUp: [-10, 0], PageDown: [10, 0], Home: [0, -Infinity], End: [0, Infinity],
};
const grid = byId("grid");
let table = []; // the cells, by person and day
let places = new Map(); // for a cell, a name or a day's heading: its [person, day], with null for "all"
let notes = new Map(); // for a cell: words for what is marked on it
let current = [0, 0];
let corners = [current, current];
let dragging = false;

const cellAt = ([person, day]) => table[person]?.[day];
const lastPlace = () => [table.length - 1, table[0].length - 1];
const clamped = (place) => place.map((at, axis) => Math.max(0, Math.min(at, lastPlace()[axis])));
const between = (a, b) => Array.from({ length: Math.abs(a - b) + 1 }, (_, n) => Math.min(a, b) + n);
const chosenAlong = (axis) => between(corners[0][axis], corners[1][axis]);
const isOpen = () => !state.job && !state.outcome?.proposal;

export const chosen = () => chosenAlong(0).flatMap((person) => chosenAlong(1).map((day) => [person, day]));
export const focusGrid = () => cellAt(current)?.focus();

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
  const held = [state.grid.cells[current[0]][current[1]] || "off", ...(notes.get(cell) ?? [])];
  const count = chosen().length;
  fill(byId("about-cell"), make("b", {}, chosenInWords()), ": ", count > 1 ? `${count} cells` : held.join(" \u00b7 "));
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
  for (const [id, html] of Object.entries(state.grid.html)) patch(byId(id), make("template", { innerHTML: html }).content);
  const styles = byId("report-style");
  if (styles.textContent !== state.grid.style) styles.textContent = state.grid.style;
  index();
  for (const [person, day, look, words] of state.grid.marks) {
    const cell = cellAt([person, day]);
    cell.classList.add(look);
    notes.set(cell, [...(notes.get(cell) ?? []), words]);
  }
  for (const [person, day, before] of state.changed) {
    cellAt([person, day]).classList.add("changed");
    cellAt([person, day]).prepend(make("del", {}, before));
  }
  choose(current, ...corners);
  if (typing) cellAt(current).append(Object.assign(typing, { onblur: leaving }));
  if (hadFocus) (typing ?? cellAt(current)).focus({ preventScroll: true });
  show(null); // this is the report's tip, from page.js
  if (hadFocus && cellAt(current).dataset.p) show(cellAt(current));
}

// A long period comes in several tables, which are joined here.
function index() {
  [table, places, notes] = [state.grid.staff.map(() => []), new Map(), new Map()];
  for (const marked of grid.querySelectorAll("[tabindex]")) marked.tabIndex = -1;
  for (const block of grid.querySelectorAll("table.roster")) {
    Object.assign(block, { role: "grid", ariaLabel: "Roster", ariaMultiSelectable: "true" });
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

function type(text) {
  if (!isOpen()) return;
  const input = make("input", { value: text, ariaLabel: `Shift for ${chosenInWords()}`, autocapitalize: "off" });
  const cells = chosen();
  const close = (keep) => {
    input.onblur = null;
    input.remove();
    if (keep) act("set", { cells, text: input.value });
  };
  input.onblur = () => close(true);
  input.onkeydown = (event) => {
    event.stopPropagation();
    const onwards = { Enter: [0, 1], Tab: [0, event.shiftKey ? -1 : 1] };
    const amending = text.length > 1 && !["ArrowUp", "ArrowDown"].includes(event.key);
    const step = onwards[event.key] ?? (amending ? null : MOVES[event.key]);
    if (event.isComposing || !(step || event.key === "Escape")) return;
    event.preventDefault();
    close(Boolean(step));
    step && cells.length === 1 ? move(step) : focusGrid();
  };
  cellAt(current).append(input);
  input.focus();
}

const amend = () => type(state.grid.cells[current[0]][current[1]]);

grid.addEventListener("keydown", (event) => {
  const { key, shiftKey } = event;
  const control = event.ctrlKey || event.metaKey;
  if (event.altKey) return;
  if (key in MOVES) move(MOVES[key], shiftKey);
  else if (key === " " && shiftKey) chooseWhole([current[0], null], true);
  else if (key === " " && control) chooseWhole([null, current[1]], true);
  else if (key === "a" && control) chooseWhole([null, null]);
  else if (control) return;
  else if (key === " ") byId("pin").click();
  else if (key === "Delete" || key === "Backspace") byId("set-off").click();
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

document.addEventListener("paste", (event) => {
  if (!onCell() || !isOpen()) return;
  event.preventDefault();
  const rows = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "").split(/\r?\n/);
  const [top, left] = chosen()[0];
  const pasted = rows
    .flatMap((row, down) => row.split("\t").map((text, right) => [[top + down, left + right], text]))
    .filter(([place]) => cellAt(place));
  if (pasted.length === 1) act("set", { cells: chosen(), text: pasted[0][1] });
  else act("set", { cells: pasted.map(([place]) => place), texts: pasted.map(([, text]) => text) });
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
