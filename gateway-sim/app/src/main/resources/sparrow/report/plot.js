// Shows the plots that sparrow.plot drew, and reads their values from the descriptions that it left in them.

const FEWEST_POINTS_TO_ZOOM = 15;
const SHEETS_AT_FIRST = 6;

/** A row of marks for each series. */
function marksOf(svg) {
  return [...svg.querySelectorAll("desc")].map(description => {
    const [[series, across, up], ...rows] = description.textContent.split("\n").filter(Boolean).map(line => line.split("\t"));
    return rows.map(([left, top, x, y, remark]) => ({
      left: Number(left), top: Number(top),
      text: [series, across && `${across}: ${x}`, `${up}: ${y}`, remark].filter(Boolean).join("\n"),
    }));
  }).filter(marks => marks.length);
}

/** Redraws a plot's series from its original, with each x moved. Markers keep their shape. */
function stretchSeries(svg, original, moved, clip) {
  const shapes = root => root.querySelectorAll(".series > :is(polyline, polygon, circle)");
  const originals = shapes(original);
  shapes(svg).forEach((shape, k) => {
    if (shape.cx) return shape.setAttribute("cx", moved(originals[k].cx.baseVal.value));
    const points = [...originals[k].points];
    const middle = points.reduce((sum, { x }) => sum + x, 0) / points.length;
    const shifted = shape.tagName === "polygon" ? x => x + moved(middle) - middle : moved;
    shape.setAttribute("points", points.map(({ x, y }) => `${shifted(x)},${y}`).join(" "));
  });
  svg.querySelectorAll(".series").forEach(series => (series.style.clipPath = clip));
}

/** A plot's SVG as it would be saved under that name, with ways to read, zoom and save it. */
function plot(text, name) {
  const original = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const svg = document.importNode(original, true);
  const title = svg.querySelector("title");
  title.remove();
  const rows = marksOf(svg);
  const [left, right, bottom, low, high, logarithmic] = svg.querySelector(".ticks")?.dataset.scale.split(" ").map(Number) ?? [];
  const pixelsPerUnit = () => svg.clientWidth / svg.viewBox.baseVal.width;
  let moved = x => x;
  const place = mark => [moved(mark.left) * pixelsPerUnit(), mark.top * pixelsPerUnit()];
  const host = inspectable(svg, title.textContent, {
    place,
    describe: mark => mark.text,
    at: (x, y) => nearest(rows.flat().filter(mark => !(moved(mark.left) < left - 6 || moved(mark.left) > right + 6)), place, x, y, 2 * FINGER_PIXELS),
    step(mark, key) {
      const next = stepThrough(rows.every(marks => marks.length === 1) ? [rows.flat()] : rows, mark, key, other => other.left);
      if (next && zoom) zoom.reveal(fraction(next.left, [left, right]));
      return next;
    },
  });
  const zoomable = rows.some(marks => marks.length >= FEWEST_POINTS_TO_ZOOM) && !svg.querySelector(".error-bar, .series > text");
  const zoom = zoomable && zoomControls(host, x => fraction(x / pixelsPerUnit(), [left, right]), (from, to) => {
    const whole = to - from === 1;
    const ticks = document.importNode(original.querySelector(".ticks"), whole);
    const valueAt = share => (logarithmic ? low * (high / low) ** share : low + (high - low) * share);
    for (const [share, anchor] of whole ? [] : [[0, "start"], [0.5, "middle"], [1, "end"]]) {
      const label = ticks.appendChild(document.createElementNS(svg.namespaceURI, "text"));
      Object.entries({ x: left + share * (right - left), y: bottom + 12, "text-anchor": anchor }).forEach(pair => label.setAttribute(...pair));
      label.textContent = resolving([valueAt(from), valueAt(to)])(valueAt(from + share * (to - from)));
    }
    svg.querySelector(".ticks").replaceWith(ticks);
    moved = x => left + (x - left - from * (right - left)) / (to - from);
    stretchSeries(svg, original, moved, whole ? "" : `inset(0 ${svg.viewBox.baseVal.width - right}px 0 ${left}px) view-box`);
  });
  const save = element("button", {
    onclick: () => element("a", { download: name, href: `data:image/svg+xml,${encodeURIComponent(text)}` }).click(),
  }, "Save SVG");
  return element("figure", { "data-name": name }, host, element("figcaption", {}, zoom, save));
}

/** The first sheets of a figure, with a way to the others. */
function sheetsOf({ stem, sheets, total }) {
  const some = (from, to) => sheets.slice(from, to).map((sheet, k) => plot(sheet, `${stem}${from + k ? `-${from + k + 1}` : ""}.svg`));
  const more = element("p", { class: "wide" },
    element("button", { onclick: () => more.replaceWith(...some(SHEETS_AT_FIRST)) }, `Show all ${count(sheets.length)} sheets`));
  return [
    ...some(0, SHEETS_AT_FIRST),
    sheets.length > SHEETS_AT_FIRST && more,
    sheets.length < total && element("p", { class: "note wide" },
      `This page has room for ${count(sheets.length)} of the ${count(total)} sheets. compare.csv and the files in figures/ have every run.`),
  ];
}

/** The card of that name, if it has figures, with a button for each choice among them. */
function figureCard(allFigures, name, title, caption) {
  const figures = rowsOf(allFigures).filter(figure => figure.card === name);
  const options = [...new Set(figures.map(({ choice }) => choice))]
    .map(label => ({ label, own: figures.filter(({ choice }) => choice === label) }));
  if (!options.length) return null;
  const host = element("div", { class: "plots" });
  const control = choices(options, ({ own }) => host.replaceChildren(...own.flatMap(sheetsOf).filter(Boolean)));
  const wide = options.some(({ own }) => own.length > 1 || own[0].total > 1);
  return card({ name, title, caption, wide, control: options.length > 1 && control }, host);
}
