// Builds elements. Text always goes in as text, so nothing in a ward's files can become markup.
export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

export const fill = (element, ...children) => element.replaceChildren(...present(children));

// Gives `shown` the children of `wanted`, and touches only what differs. A whole new grid would
// take the browser several times as long to lay out.
export function patch(shown, wanted) {
  if (shown.childNodes.length !== wanted.childNodes.length) return shown.replaceChildren(...wanted.childNodes);
  const olds = [...shown.childNodes];
  [...wanted.childNodes].forEach((node, at) => {
    const old = olds[at];
    if (old.isEqualNode(node)) return;
    if (!node.tagName || node.tagName !== old.tagName) return old.replaceWith(node);
    for (const name of old.getAttributeNames()) if (!node.hasAttribute(name)) old.removeAttribute(name);
    for (const { name, value } of node.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    patch(old, node);
  });
}

export const button = (text, onclick, more = {}) =>
  make("button", { type: "button", onclick, ...more }, text);

export const choice = (properties, options, value) =>
  make("select", properties, options.map(([key, text]) => new Option(text, key, false, key === value)));

export const counted = (count, word) => `${count} ${word}${count === 1 ? "" : "s"}`;

export const quoted = (text) => text.replace(/`([^`]*)`/g, "\u201c$1\u201d");

export function say(message, bad = false) {
  const text = quoted(message);
  const box = byId("message");
  const problem = bad && document.querySelector("dialog[open] .problem");
  if (problem) return fill(problem, text);
  box.hidden = !text;
  box.className = bad ? "bad" : "";
  fill(box, make("span", {}, text), button("\u00d7", () => say(""), { ariaLabel: "Close" }));
}

// The browser reports a closing later, and by then the next key may have gone astray.
export function closeDialog() {
  const dialog = byId("dialog");
  if (!dialog.open) return;
  dialog.close();
  dialog.dispatchEvent(new Event("close"));
}

// Shows a form in the dialog. It closes once `submit` gives anything but null.
export function ask(title, body, action, submit, ...moreButtons) {
  const dialog = byId("dialog");
  const onsubmit = async (event) => {
    event.preventDefault();
    if ((await submit(Object.fromEntries(new FormData(event.target)))) !== null) closeDialog();
  };
  const buttons = [
    make("button", { className: "primary" }, action),
    moreButtons,
    button("Cancel", () => closeDialog()),
  ];
  const problem = make("p", { className: "problem", role: "alert" });
  const heading = make("h2", { id: "dialog-title" }, title);
  fill(dialog, make("form", { onsubmit }, heading, body, problem, make("p", { className: "row" }, buttons)));
  if (!dialog.open) dialog.showModal();
  dialog.querySelector("input, select, button").focus();
}

// Shows a text whose lines are set in columns.
export function tell(title, text) {
  const close = make("p", { className: "row" }, button("Close", closeDialog, { className: "primary" }));
  fill(byId("dialog"), make("h2", { id: "dialog-title" }, title), make("pre", {}, quoted(text)), close);
  byId("dialog").showModal();
}

export const field = (label, control) => make("label", {}, label, control);
