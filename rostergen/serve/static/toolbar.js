// The buttons above the grid, and their dialogs.
import { ask, button, byId, choice, closeDialog, field, fill, make, say } from "./dom.js";
import { chooseUntil, chosen, chosenDays, chosenInWords, focusGrid, type } from "./grid.js";
import { act, askSearch, listeners, state } from "./store.js";

const onChosen = (action, order = {}) => act(action, { cells: chosen(), ...order });
const paidField = () => field("Paid for each day", make("input", { name: "paid", placeholder: "such as 7h30; blank is as usual" }));

// A finger cannot drag across cells, so a dialog can also extend the choice. `redraw` then follows.
function untilField(redraw) {
  const later = state.grid.days.map((label, day) => [day, label]).slice(chosenDays()[0]);
  const onchange = ({ target }) => {
    chooseUntil(Number(target.value));
    redraw();
  };
  return field("Last day", choice({ id: "until", onchange }, later, chosenDays().at(-1)));
}

const retitle = (words) => () => fill(byId("dialog-title"), `${words}: ${chosenInWords()}`);

const seconds = () => Number(byId("seconds").value);
const repair = () => onChosen("repair", { seconds: seconds() });
export const solve = (more = {}) => act("solve", { seconds: seconds(), look_ahead: byId("look-ahead").checked, ...more });

// Each value is "yes" or "no" and then the shift, since a wish can be for a shift or against it.
function wishField(label, first = "yes off") {
  const names = state.grid.shifts.map((shift) => shift.name);
  const options = [
    ["yes off", "A day off"],
    ...names.map((name) => [`yes ${name}`, name]),
    ["no off", "Any shift"],
    ...names.map((name) => [`no ${name}`, `Anything but ${name}`]),
  ];
  return field(label, choice({ name: "wish" }, options, first));
}

const readWish = (wish) => ({ wanted: wish.startsWith("yes"), shift: wish.slice(wish.indexOf(" ") + 1) });

function askLeave() {
  const own = Object.entries(state.grid.leave).map(([code, meaning]) => [code, `${code}: ${meaning}`]);
  const usual = ["annual", "sick", "study"].map((kind) => `${kind} leave`);
  const others = usual.filter((kind) => !Object.values(state.grid.leave).includes(kind));
  const kinds = choice({ name: "kind" }, [...own, ...others.map((kind) => [kind, kind]), ["", "other leave"]]);
  const fields = [field("Kind", kinds), untilField(retitle("Leave")), paidField()];
  ask(`Leave: ${chosenInWords()}`, fields, "Mark leave", (form) => onChosen("leave", form));
}

function askWish() {
  const weight = make("input", { name: "weight", value: "10", inputMode: "decimal", placeholder: "blank: it must be granted" });
  const hours = make("input", { name: "hours", placeholder: "such as 14:00-18:00; the weight is then for each hour" });
  const timed = state.grid.to_amend && field("At these times", hours);
  const fields = [wishField("Wishes for"), timed, untilField(retitle("Wish")), field("Weight", weight)];
  ask(`Wish: ${chosenInWords()}`, fields, "Mark the wish", (form) => {
    const { wanted, shift } = readWish(form.wish);
    return onChosen("wish", { wanted, shift: `${shift} ${hours.value}`.trim(), weight: form.weight });
  });
}

function askWhyNot() {
  const [[person, day]] = chosen();
  const other = state.grid.cells[person][day] ? "yes off" : "no off";
  const earlier = state.grid.days.map((label, at) => [at, label]).slice(0, day + 1);
  const fields = [wishField("Why not", other), field("Change nothing before", choice({ name: "first" }, earlier, 0))];
  ask(`Why not? ${chosenInWords()}`, fields, "Find out", (form) =>
    onChosen("explain", { ...readWish(form.wish), first_day: Number(form.first) }),
  );
}

const rise = (cost) => (cost ? `${cost > 0 ? "Costs" : "Saves"} ${Math.abs(Number(cost.toFixed(2)))}` : "No extra cost");

async function askSickCall(paidBefore = "") {
  const found = await onChosen("stand-ins");
  if (!found) return;
  const paid = paidField();
  paid.control.value = paidBefore;
  const until = untilField(() => askSickCall(paid.control.value));
  const markSick = (more) => onChosen("sick", { paid: paid.control.value, ...more });
  const title = `Sick call: ${chosenInWords()}`;
  if (!found.shifts) return ask(title, [until, paid, make("p", {}, "There is no shift to cover.")], "Mark as sick", () => markSick());

  async function give({ employee, cell }) {
    if (!(await markSick({ stand_in: [state.grid.staff.indexOf(employee), found.day], text: cell }))) return;
    found.shifts > 1 ? askSickCall(paid.control.value) : closeDialog();
  }
  const lines = (texts) => texts.map((text) => make("div", {}, make("small", {}, text)));
  const row = (each) =>
    make("tr", {}, make("th", { scope: "row" }, each.employee), each.reasons.length
      ? make("td", {}, lines(each.reasons))
      : [
          make("td", {}, rise(each.extra_cost), lines(each.penalties)),
          make("td", { className: "take" }, button("Give the shift", () => give(each), { ariaLabel: `Give the shift to ${each.employee}` })),
        ]);
  const list = (can) => found.candidates.filter((each) => !each.reasons.length === can).map(row);
  const shift = `${found.shift} on ${state.grid.days[found.day]}`;
  const ranking = make("div", { className: "ranking" },
    make("h3", {}, list(true).length ? `Can take ${shift}` : `Nobody can take ${shift} without other changes`),
    make("table", { className: "list" }, list(true)),
    list(false).length > 0 && [make("h3", {}, "Cannot"), make("table", { className: "list" }, list(false))],
  );
  const onlyMark = button("Only mark as sick", async () => (await markSick()) && closeDialog());
  ask(title, [until, paid, ranking], "Mark as sick and find a repair", async () => (await markSick()) && repair(), onlyMark);
}

const andBack = (work) => () => {
  focusGrid();
  work();
};
const clicks = {
  pin: () => onChosen("pin"),
  clear: () => onChosen("clear"),
  repair,
  solve: () => solve(),
  stop: () => askSearch("stop"),
  leave: askLeave,
  wish: askWish,
  why: askWhyNot,
  sick: askSickCall,
};
for (const [id, work] of Object.entries(clicks)) byId(id).onclick = andBack(work);
byId("dialog").onclose = () => document.activeElement.matches("body, dialog:not([open]) *") && focusGrid();

byId("toolbar").addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const controls = [...byId("idle").querySelectorAll(":enabled")];
  if (event.key === "Escape") focusGrid();
  if (!step) return;
  event.preventDefault();
  controls.at((controls.indexOf(event.target) + step) % controls.length)?.focus();
});

new ResizeObserver(([{ target }]) => byId("grid").style.setProperty("--toolbar", `${target.offsetHeight}px`))
  .observe(byId("toolbar"));

function inWords({ kind, seconds, stopping, progress }) {
  if (stopping) return "Stopping, and checking the best roster. Press Stop again if you cannot wait.";
  if (!progress) return "Preparing the rules. After a change to the spec, this takes a little longer.";
  const doing = { solve: "Solving", repair: "Looking for a repair", explain: "Looking for the answer" }[kind];
  const cost = progress.cost === null ? kind === "solve" && "no roster yet" : `cost ${progress.cost}`;
  const bound = progress.bound !== null && `no roster costs less than ${progress.bound}`;
  return [`${doing}, ${seconds} s`, progress.priority, cost, bound].filter(Boolean).join(" \u00b7 ");
}

const LATE_STOP = 700; // milliseconds after a search, in which a click on Solve was meant for Stop
let drawnFor = "";
let justEnded = false;

function enable() {
  for (const each of byId("idle").querySelectorAll("button")) {
    const waits = ["sick", "why", "repair"].includes(each.id) ? !state.has_draft : each.id === "solve" && justEnded;
    each.disabled = Boolean(state.job || state.outcome?.proposal || waits);
  }
}

listeners.push(({ job, grid }) => {
  if (!job && byId("idle").hidden) {
    justEnded = true;
    setTimeout(() => ((justEnded = false), enable()), LATE_STOP);
    say("");
  }
  byId("idle").hidden = Boolean(job);
  byId("running").hidden = !job;
  if (job) fill(byId("progress"), inWords(job));
  if (!grid) return;
  if (drawnFor !== JSON.stringify(grid.shifts)) {
    drawnFor = JSON.stringify(grid.shifts);
    byId("times-hint").hidden = !grid.to_amend;
    const setter = (text) => andBack(() => onChosen("set", { text }));
    // A flexible shift needs its times, so its button starts the typing.
    const press = ({ name, flexible }) => (flexible ? andBack(() => type(`${name} `, `${name} `)) : setter(name));
    fill(
      byId("shift-buttons"),
      grid.shifts.map((shift) => button(shift.code, press(shift), { title: shift.name, ariaLabel: shift.name })),
      button("Off", setter(""), { id: "set-off" }),
    );
  }
  enable();
});
