// What was read, each warning at its cell, and the taking in of files.
import { button, byId, counted, fill, make, quoted, say } from "./dom.js";
import { act, address, listeners, upload } from "./store.js";

const ADVICE = "Correct the workbook and drop it on this page again. The shifts, and the columns that rules need, are set in the spec, under Rules.";

function excerpt({ row, letter, letters, rows }) {
  const cell = (number, text, at) =>
    make("td", { className: number === row && [null, letters[at]].includes(letter) ? "here" : "" }, text);
  const line = ([number, texts]) =>
    make("tr", {}, make("th", {}, number), texts.map((text, at) => cell(number, text, at)));
  const head = make("tr", {}, ["", ...letters].map((each) => make("th", {}, each)));
  return make("table", { className: "excerpt" }, head, rows.map(line));
}

function list(id, title, items, ...more) {
  byId(id).hidden = !items.length;
  const words = ([first, ...rest]) => [quoted(first), rest.length > 0 && make("pre", {}, rest.join("\n"))];
  const item = (each) => make("li", {}, words(each.text.split("\n")), each.excerpt && excerpt(each.excerpt));
  fill(byId(id), make("h2", {}, title), make("ul", {}, items.map(item)), more);
}

export function takeFiles(afterwards) {
  const send = async (files) => {
    const specsFirst = [...files].sort((a, b) => b.name.endsWith(".rdl") - a.name.endsWith(".rdl"));
    let taken;
    for (const file of specsFirst) if (!(taken = await upload(file))) return;
    if (!taken) return;
    say(taken.said);
    afterwards(taken.tab);
  };
  const picker = byId("file");
  for (const each of document.querySelectorAll("[data-upload]")) each.onclick = () => picker.click();
  picker.onchange = () => send(picker.files).then(() => (picker.value = ""));
  for (const kind of ["dragover", "drop"]) {
    addEventListener(kind, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      if (kind === "drop") send(event.dataTransfer.files);
    });
  }
}

listeners.push(({ errors, warnings = [], read, files, stale_marks }, whole) => {
  if (!whole) return;
  const count = errors.length ? "!" : warnings.length;
  Object.assign(byId("warning-count"), { hidden: !count, textContent: count });
  list("errors", "The ward cannot be read until this is put right", errors, make("p", { className: "hint" }, ADVICE));
  const tidy = make("p", { className: "row" }, button("Remove the marks that are left out", () => act("drop-stale")));
  list("warnings", `Check the data: ${counted(warnings.length, "warning")}`, warnings, stale_marks && tidy);
  byId("read").hidden = !read;
  fill(byId("read"), make("h2", {}, "What was read"), read?.map((line) => make("p", {}, quoted(line))));
  fill(byId("files"), files.map((name) => make("a", { href: address("/download", { name }) }, name)));
});
