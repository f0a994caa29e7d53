// What the workload plot and the timeline share.
const DAY = 24 * 60;

function element(tag, attributes, ...children) {
  const drawn = ["g", "path", "rect", "text", "title"].includes(tag);
  const made = drawn
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function clock(minutes) {
  const two = (number) => String(number).padStart(2, "0");
  const inDay = ((minutes % DAY) + DAY) % DAY;
  return `${two(Math.floor(inDay / 60))}:${two(inDay % 60)}`;
}

// A list with a button on each side. Returns a function that fills it, picks an entry and draws.
function stepper(box, draw) {
  const [back, list, forward] = box.children;
  function pick(position) {
    list.selectedIndex = position;
    back.disabled = position === 0;
    forward.disabled = position === list.length - 1;
    draw(position);
  }
  back.addEventListener("click", () => pick(list.selectedIndex - 1));
  forward.addEventListener("click", () => pick(list.selectedIndex + 1));
  list.addEventListener("change", () => pick(list.selectedIndex));
  return (labels, position) => {
    list.replaceChildren(...labels.map((label) => new Option(label)));
    pick(position);
  };
}

function onResize(box, draw) {
  let width = box.clientWidth;
  addEventListener("resize", () => {
    if (box.clientWidth !== width) draw();
    width = box.clientWidth;
  });
}
