// Draws shifts, activities, breaks and tasks: everyone on one day, or one person on every day.
// timeline.py gives the numbers.
function drawTimeline(section) {
  const data = JSON.parse(section.dataset.json);
  const part = (name) => section.querySelector("." + name);
  const tasks = data.tasks.map(([name, day, start, end, missing]) => ({ name, day, start, end, missing }));
  const duties = data.lines.map((line) =>
    line.map(([day, shape, spells, ...own]) => ({ day, ...data.shapes[shape], spells, tasks: own.map((at) => tasks[at]) })),
  );
  const working = data.names.map((_, person) => person).filter((person) => duties[person].length);
  const unplaced = tasks.filter((task) => task.missing);
  const spans = [...data.shapes, ...unplaced];
  const first = 60 * Math.floor(spans.reduce((least, each) => Math.min(least, each.start), DAY) / 60);
  const last = 60 * Math.ceil(spans.reduce((most, each) => Math.max(most, each.end), first + 1) / 60);
  const share = (minutes) => ((100 * minutes) / (last - first)).toFixed(3) + "%";

  function bar(look, name, start, end, text = name) {
    const style = `left: ${share(start - first)}; width: ${share(end - start)}`;
    return element("i", { class: look, style, title: `${name} ${clock(start)}-${clock(end)}` }, text);
  }

  function spellBars(spells) {
    return spells.flatMap((activity, at) =>
      at % 3 ? [] : [bar(`spell a${activity}`, data.activities[activity], spells[at + 1], spells[at + 2])],
    );
  }

  function bars({ day, name, shift, start, end, breaks, spells, tasks: own }) {
    // Beside activities a shift is grey, or its colour would be taken for one of theirs.
    const look = data.activities.length ? "plain" : `s${shift}`;
    return [
      bar(look, name, start, end, own.length || spells.length ? "" : name),
      ...spellBars(spells),
      ...breaks.map(([from, to]) => bar("pause", "Break", from, to, "")),
      ...own.map((task) => {
        const later = DAY * (task.day - day);
        return bar("task", task.name, later + task.start, later + task.end);
      }),
    ];
  }

  const row = (look, label, content, times = "") =>
    element("div", { class: look }, element("b", {}, label),
      ...(data.flexible ? [element("small", {}, times)] : []), element("div", {}, ...content));

  const timesOf = (own) => own.map(({ start, end }) => `${clock(start)}-${clock(end)}`).join(" ");
  const dutyRow = (look, label, own) => row(look, label, own.flatMap(bars), timesOf(own));

  function axis() {
    const room = Math.max(2, (section.clientWidth - (data.flexible ? 290 : 200)) / 50);
    const every = 60 * ([1, 2, 3, 4, 6].find((hours) => (last - first) / 60 / hours <= room) ?? 12);
    const times = Array.from({ length: Math.ceil((last - first) / every) }, (_, n) => first + n * every);
    part("lanes").style.setProperty("--tick", share(every));
    return row("axis", "", times.map((time) => element("span", { style: `left: ${share(time - first)}` }, clock(time))));
  }

  // Tasks that overlap need rows of their own.
  function unplacedRows(day) {
    const lanes = [];
    for (const task of unplaced.filter((each) => each.day === day)) {
      const lane = lanes.find((each) => each.at(-1).end <= task.start);
      if (lane) lane.push(task);
      else lanes.push([task]);
    }
    return lanes.map((lane, at) =>
      row("", at ? "" : "Not placed", lane.map((task) => bar("task unplaced", task.name, task.start, task.end))),
    );
  }

  function everyoneOn(day) {
    const rows = working
      .map((person) => [data.names[person], duties[person].filter((duty) => duty.day === day)])
      .filter(([, own]) => own.length)
      .sort(([, a], [, b]) => a[0].start - b[0].start)
      .map(([name, own]) => dutyRow("person", name, own));
    return [...unplacedRows(day), ...rows];
  }

  const daysOf = (person) =>
    data.labels.map((label, day) => dutyRow("", label, duties[person].filter((duty) => duty.day === day)));

  const byPerson = () => part("by")?.value === "person" && working.length > 0;

  function draw() {
    const position = part("stepper").children[1].selectedIndex;
    const rows = byPerson() ? daysOf(working[position]) : everyoneOn(position);
    part("lanes").replaceChildren(axis(), ...(rows.length ? rows : [row("", "Nobody works", [])]));
    find(document.getElementById("find").value);
  }

  const fill = stepper(part("stepper"), draw);
  const start = () =>
    byPerson() ? fill(working.map((person) => data.names[person]), 0) : fill(data.labels, unplaced[0]?.day ?? 0);
  part("by")?.addEventListener("change", start);
  section.hidden = false;
  onResize(section, draw);
  start();
}

drawTimeline(document.getElementById("timeline"));
