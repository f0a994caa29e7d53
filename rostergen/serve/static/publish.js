// Published versions, and the step to the next period.
import { button, byId, counted, fill, make, say, tell } from "./dom.js";
import { act, address, listeners, openPeriod } from "./store.js";

const NAMES = { "roster.xlsx": "Workbook", "roster.html": "View and print", "calendars.zip": "Calendars", "roster.csv": "CSV" };

function versionRow({ number, when, files }) {
  const link = (name) => make("a", { href: address("/download", { name, published: number }), target: "_blank" }, NAMES[name]);
  const restore = async () => (await act("restore", { number })) && say(`The draft is now as in version ${number}.`);
  const cells = [when, files.map(link), button("Go back to this", restore)];
  return make("tr", {}, make("th", { scope: "row" }, `Version ${number}`), cells.map((each) => make("td", {}, each)));
}

function standing({ has_draft, published: [last], unpublished }) {
  if (!has_draft) return "There is no roster yet.";
  if (!last) return "Nothing is published yet. Each version is kept as a workbook, a page to print, and calendars.";
  if (unpublished === null) return `Version ${last.number} no longer fits the ward's data.`;
  if (!unpublished) return `The draft is the same as version ${last.number}.`;
  return `The draft differs from version ${last.number} in ${counted(unpublished, "cell")}.`;
}

byId("publish").onclick = async () => {
  const done = await act("publish", { despite_breaches: byId("despite").checked });
  byId("despite").checked = false;
  if (done) say(`Version ${done.state.published[0].number} is published.`);
};

export async function goOn(showRoster) {
  const made = await act("next");
  if (!made) return;
  await openPeriod(made.opened);
  showRoster();
  tell("This is the next period", made.said);
}

listeners.push((state, whole) => {
  if (!whole) return;
  fill(byId("unpublished"), standing(state));
  fill(byId("versions"), state.published.map(versionRow));
  byId("publish").disabled = !state.has_draft;
  byId("next").disabled = !state.published.length;
  byId("despite-label").hidden = !state.has_draft || state.legal;
  Object.assign(byId("report"), { href: address("/report"), hidden: !state.has_draft });
});
