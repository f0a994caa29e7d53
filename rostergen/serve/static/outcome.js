// Shows a search's answer: a proposal to accept, or the conflict that rules out every roster.
import { ask, button, byId, field, fill, make, quoted } from "./dom.js";
import { focusGrid } from "./grid.js";
import { act, listeners, state } from "./store.js";
import { solve } from "./toolbar.js";

const panel = byId("outcome");
let wasSearching = false;

function askToSoften(rule) {
  const { kind } = state.outcome;
  const weight = make("input", { name: "weight", value: "100", required: true, inputMode: "decimal" });
  const body = [make("p", {}, "It may then be broken, at this cost each time."), field("Weight", weight)];
  ask(`Make \u201c${rule}\u201d soft`, body, kind === "solve" ? "Soften and solve" : "Soften", async (form) => {
    const done = await act("rule", { rule, mode: "soft", weight: form.weight });
    return done && kind === "solve" ? solve() : done;
  });
}

function causes({ causes, minimal, counted }) {
  const known = new Set(state.rules.map((rule) => rule.name));
  const item = ({ rule, place, message }) =>
    make("li", {}, make("span", {}, quoted(message), " ", make("small", {}, place)),
      known.delete(rule) && button(`Soften ${rule}\u2026`, () => askToSoften(rule), { value: rule }));
  const doubt = "Time ran out, so some of these may play no part in the conflict.";
  return [make("ul", { className: "causes" }, causes.map(item)), !(minimal || counted) && make("p", {}, doubt)];
}

function title({ kind, status, failed, proposal }) {
  if (failed) return "The search gave no answer";
  if (kind === "explain") return "Why not?";
  if (kind === "repair") return proposal ? "A repair" : status === "feasible" ? "Nothing needs to change" : "No repair";
  if (status === "solved" && state.outcome.conflict) return "No legal roster exists, so this one leaves shifts uncovered";
  if (proposal || status === "solved") return "About this roster";
  return status === "infeasible" ? "No legal roster exists" : "No roster was found in that time. One may still exist.";
}

function draw(outcome) {
  const { kind, status, text, notes, conflict, failed, proposal } = outcome;
  const close = (action) => () => act(action, { stamp: state.stamp }).then(focusGrid);
  const unsolved = kind === "solve" && !failed && !proposal && status !== "solved";
  panel.className = failed || conflict || unsolved ? "bad" : "";
  fill(panel,
    make("h2", {}, title(outcome)),
    conflict ? [make("p", {}, quoted(conflict.message)), causes(conflict)] : null,
    text && (!conflict || kind === "solve") && make("pre", {}, quoted(text)),
    notes.map((note) => make("p", {}, note[0].toUpperCase() + quoted(note).slice(1))),
    make("p", { className: "row" },
      proposal && button("Accept", close("accept"), { className: "primary", id: "accept" }),
      unsolved && button("Solve, and leave shifts uncovered", () => solve({ allow_uncovered: true })),
      button(proposal ? "Discard" : "Close", close("discard"), { id: "discard" }),
      proposal && make("span", { className: "hint" }, "The grid shows the changes, with the old shifts struck out."),
    ),
  );
}

listeners.push(({ outcome, job }, whole) => {
  const ended = wasSearching && !job;
  wasSearching = Boolean(job);
  if (!whole) return;
  const quiet = outcome?.status === "solved" && !outcome.text && !outcome.notes.length;
  panel.hidden = !outcome || quiet;
  if (!panel.hidden) draw(outcome);
  if (ended && !byId("tab-roster").hidden) panel.hidden ? focusGrid() : panel.focus();
});
