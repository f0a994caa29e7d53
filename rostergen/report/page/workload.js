// Plots workload, the robust level and cover for one day or week. workload.py gives the numbers.
function plotWorkload(section) {
  const data = JSON.parse(section.dataset.json);
  const part = (name) => section.querySelector("." + name);
  const [plot, strip, reading] = ["plot", "strip", "reading"].map(part);
  const [LEFT, TOP, BOTTOM, HEIGHT, STRIP] = [36, 10, 250, 274, 44];
  const everyDay = data.labels.map((_, day) => day);
  const weeks = [...new Set(data.weeks)].map((week) => everyDay.filter((d) => data.weeks[d] === week));
  let curve = data.curves[0], views = [], days = [], steps = [], width = 0;

  function expand(profile) {
    const runs = data.profiles[profile];
    return runs.flatMap((value, at) => (at % 2 ? [] : Array(runs[at + 1]).fill(value)));
  }

  function stepsOf(day) {
    const [work, robust, cover] = curve.days[day].map(expand);
    const most = curve.most ? expand(curve.most[day]) : [];
    return expand(data.ahead[day]).map((ahead, at) => ({
      day, at, time: at * data.step + ahead, work: work[at], robust: robust[at], cover: cover[at],
      most: most[at] >= 0 ? most[at] : Infinity,
    }));
  }

  const x = (step) => +(LEFT + ((width - LEFT) * step) / steps.length).toFixed(1);
  const rounded = (value) => +value.toFixed(2);

  function totals() {
    const hours = (people) => (steps.reduce((sum, step) => sum + people(step), 0) * data.step) / 60;
    const uncovered = hours(({ work, cover }) => Math.max(0, work - cover));
    const beyond = hours(({ robust, cover }) => Math.max(0, robust - cover)) - uncovered;
    const [busy, onDuty] = [hours((s) => Math.min(s.work, s.cover)), hours((s) => s.cover)];
    return [
      `${rounded(uncovered)} h uncovered`,
      curve.margin && `${rounded(beyond)} h of robustness uncovered`,
      curve.most && `${rounded(hours(({ cover, most }) => Math.max(0, cover - most)))} h in excess`,
      onDuty && `efficiency ${+((100 * busy) / onDuty).toFixed(1)}%`,
    ].filter(Boolean).join(" \u00b7 ");
  }

  function timeAxis() {
    const perDay = (width - LEFT) / days.length;
    const every = days.length > 1 ? DAY : 60 * ([2, 3, 4].find((h) => (perDay * h) / 24 > 50) ?? 6);
    return steps.flatMap(({ day, at, time }, step) => {
      if (every === DAY ? at : time % every) return [];
      const label = every < DAY ? clock(time) : data.labels[day].split(" ", perDay < 90 ? 2 : 3).join(" ");
      return [
        element("path", { class: "rule", d: `M${x(step)} ${TOP}V${BOTTOM + 18}` }),
        element("text", { x: x(step) + 4, y: BOTTOM + 16 }, label),
      ];
    });
  }

  function drawPlot() {
    const ceiling = (step) => (step.most < Infinity ? step.most : 0);
    const most = Math.max(1, ...steps.map((step) => Math.max(step.robust, step.cover, ceiling(step))));
    const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 6)));
    const tick = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each * 6 >= most);
    const ticks = Array.from({ length: Math.ceil(most / tick) + 1 }, (_, n) => n * tick);
    const y = (people) => +(BOTTOM - ((BOTTOM - TOP) * people) / ticks.at(-1)).toFixed(1);
    function outline(level) {
      const people = steps.map(level);
      const moves = people.map((n, at) => (at && n !== people[at - 1] ? `H${x(at)}V${y(n)}` : ""));
      return `M${LEFT} ${y(people[0])}${moves.join("")}H${width}`;
    }
    const line = (name, level) => element("path", { class: name, d: outline(level) });
    const area = (name, level) => element("path", { class: name, d: `${outline(level)}V${BOTTOM}H${LEFT}Z` });
    const ceilings = steps.map((step, at) => {
      const goesOn = steps[at - 1]?.most < Infinity;
      return step.most < Infinity ? `${goesOn ? "V" : `M${x(at)} `}${y(step.most)}H${x(at + 1)}` : "";
    });
    // Each area is painted over by the next, so that only what cover leaves bare shows in colour.
    plot.setAttribute("viewBox", `0 0 ${width} ${HEIGHT}`);
    plot.replaceChildren(
      ...(curve.most ? [area("excess", (s) => s.cover), area("spare", (s) => Math.min(s.cover, s.most))] : []),
      area("thin", (step) => step.robust),
      area("bare", (step) => step.work),
      area("margin", (step) => Math.min(step.cover, step.robust)),
      area("work", (step) => Math.min(step.cover, step.work)),
      ...ticks.flatMap((people) => [
        element("path", { class: "rule", d: `M${LEFT} ${y(people)}H${width}` }),
        element("text", { x: LEFT - 6, y: y(people) + 4, "text-anchor": "end" }, people),
      ]),
      ...timeAxis(),
      ...(curve.margin ? [line("robust", (step) => step.robust)] : []),
      ...(curve.most ? [element("path", { class: "most", d: ceilings.join("") })] : []),
      line("staffed", (step) => step.cover),
      element("path", { class: "pointer" }),
    );
  }

  function drawStrip() {
    const each = (width - LEFT) / everyDay.length, gap = each > 4 ? 1 : 0;
    const most = Math.max(...curve.missing.map(([work, robust]) => work + robust)) || 1;
    const high = (hours) => hours && Math.max(1.5, ((STRIP - 3) * hours) / most);
    strip.setAttribute("viewBox", `0 0 ${width} ${STRIP}`);
    strip.replaceChildren(...curve.missing.map(([work, robust], day) => {
      const bar = (name, base, height) => element("rect", {
        class: name, x: LEFT + day * each, y: STRIP - base - height, width: each - gap, height,
      });
      const beyond = curve.margin ? `, and ${robust} h of robustness` : "";
      const bars = element("g", {},
        element("title", {}, `${data.labels[day]}: ${work} h uncovered${beyond}`),
        bar(days.includes(day) ? "chosen" : "other", 0, STRIP),
        bar("bare", 0, high(work)),
        bar("thin", high(work), high(robust)),
      );
      bars.addEventListener("click", () => go(day));
      return bars;
    }));
  }

  function draw() {
    width = plot.clientWidth;
    steps = days.flatMap(stepsOf);
    drawPlot();
    if (strip) drawStrip();
    reading.textContent = totals();
  }

  const fill = stepper(part("stepper"), (position) => {
    days = views[position];
    draw();
  });

  function go(day) {
    views = part("span")?.value === "week" ? weeks : everyDay.map((each) => [each]);
    const labels = views.map((view) => [...new Set([view[0], view.at(-1)])].map((d) => data.labels[d]).join(" to "));
    fill(labels, views.findIndex((view) => view.includes(day)));
  }

  function goToWorstDay() {
    const missing = [...curve.missing];
    go(curve.missing.indexOf(missing.sort((a, b) => b[0] - a[0] || b[1] - a[1])[0]));
  }

  plot.addEventListener("pointermove", ({ clientX }) => {
    const box = plot.getBoundingClientRect();
    const at = Math.floor((((clientX - box.left) * width) / box.width - LEFT) / (width - LEFT) * steps.length);
    if (!steps[at]) return;
    const { day, time, work, robust, cover, most } = steps[at];
    part("pointer").setAttribute("d", `M${x(at + 0.5)} ${TOP}V${BOTTOM}`);
    const level = (curve.margin ? `, robust level ${robust}` : "") + (most < Infinity ? `, at most ${most}` : "");
    reading.textContent = `${data.labels[day]} ${clock(time)}: workload ${work}${level}, cover ${cover}`;
  });
  plot.addEventListener("pointerleave", draw);
  part("span")?.addEventListener("change", () => go(days[0]));
  part("worst")?.addEventListener("click", goToWorstDay);
  // A row of the table beneath chooses its curve, as the list does.
  const rows = [...section.querySelectorAll("tbody tr")];
  function choose(position) {
    curve = data.curves[(part("curve").selectedIndex = position)];
    rows.forEach((row, at) => row.classList.toggle("chosen", at === position));
    draw();
  }
  part("curve")?.addEventListener("change", ({ target }) => choose(target.selectedIndex));
  rows.forEach((row, at) => {
    row.classList.add("pick");
    row.addEventListener("click", () => choose(at));
  });
  part("view").hidden = false;
  onResize(section, draw);
  goToWorstDay();
}

plotWorkload(document.getElementById("workload"));
