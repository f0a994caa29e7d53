// The settings of the rules, and the spec's editor.
import { button, byId, choice, fill, make, quoted, say } from "./dom.js";
import { act, listeners, question, state } from "./store.js";

const USUAL_WEIGHT = "100"; // for a hard rule that is made soft
const PAUSE = 400; // milliseconds without a key, after which the spec is checked
const spec = byId("spec");
let saved = ""; // the text that the editor started from
let mistakes = [];
let timer;

function ruleRow({ name, text, as_written: usual, ...set }, at) {
  const [mode, weight] = [set.mode ?? "", String(set.weight ?? "")];
  const modes = [["", usual ? `As written (${usual})` : "As in the table"], ["hard", "Hard"], ["soft", "Soft"], ["off", "Off"]];
  const setting = choice({ id: `mode-${at}`, ariaLabel: `Setting of ${name}` }, modes, mode);
  const amount = make("input", { id: `weight-${at}`, value: weight, inputMode: "decimal", ariaLabel: `Weight of ${name}` });
  amount.disabled = mode === "hard" || mode === "off" || (!mode && usual === "hard");
  const send = (weight) => act("rule", { rule: name, mode: setting.value, weight });
  setting.onchange = () => send(setting.value === "soft" ? weight || (usual === "soft" ? "" : USUAL_WEIGHT) : "");
  amount.onchange = () => send(amount.value);
  const cells = [make("code", {}, text), setting, amount].map((each) => make("td", {}, each));
  return make("tr", { className: mode || weight ? "set" : "" }, make("th", { scope: "row" }, name), cells);
}

// These lines lie behind the text, and show each mistake where it is.
function drawLines() {
  const line = (text, at) => {
    const wrong = mistakes.find((mistake) => mistake.line === at + 1);
    const cut = wrong ? wrong.column - 1 : text.length;
    return make("div", { className: wrong ? "wrong" : "" },
      make("b", {}, at + 1),
      make("span", {}, text.slice(0, cut), make("u", {}, text.slice(cut))),
      wrong && make("em", {}, quoted(wrong.text.split("\n")[0])));
  };
  fill(byId("spec-lines"), spec.value.split("\n").map(line));
  byId("revert-spec").disabled = spec.value === state.spec;
  byId("save-spec").disabled = spec.value === state.spec || mistakes.length > 0;
}

function goTo({ line, column }) {
  const at = spec.value.split("\n").slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  spec.setSelectionRange(at, at);
  spec.focus();
}

async function check() {
  const text = spec.value;
  const found = await question("mistakes", { text });
  if (text !== spec.value) return;
  mistakes = found.mistakes ?? [];
  const shown = (each) => button(make("pre", {}, `Line ${each.line}: ${each.text}`), () => goTo(each));
  fill(byId("mistakes"), mistakes.map(shown));
  drawLines();
}

function load() {
  spec.value = saved = state.spec;
  mistakes = [];
  fill(byId("mistakes"));
  drawLines();
  if (state.errors.length) check();
}

spec.oninput = () => {
  drawLines();
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE);
};
spec.onscroll = () => (byId("spec-lines").style.translate = `${-spec.scrollLeft}px ${-spec.scrollTop}px`);
byId("revert-spec").onclick = () => (load(), spec.focus());
byId("save-spec").onclick = async () => {
  spec.focus();
  if (await act("spec", { text: spec.value, before: saved })) say("The spec is saved.");
};
addEventListener("beforeunload", (event) => spec.value !== saved && event.preventDefault());

listeners.push(({ rules, spec: text }, whole) => {
  if (!whole) return;
  const focused = byId("rules").contains(document.activeElement) && document.activeElement.id;
  byId("rule-list").hidden = !rules;
  fill(byId("rules"), rules?.map(ruleRow));
  if (focused) byId(focused)?.focus();
  if (text !== saved && [saved, text].includes(spec.value)) load();
});
