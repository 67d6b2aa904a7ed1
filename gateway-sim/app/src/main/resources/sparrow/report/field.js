// The recovered field, with its stations, at each of the recent times.

const FIELD_SAMPLES = 200;
const FIELD_STEPS = 40;

/** The qualities of fitted.csv, in words. */
const QUALITIES = {
  ok: "Used", gap: "No reading", "out-of-range": "Left out: outside the valid range",
  outlier: "Left out: far from its neighbours", stuck: "Left out: stuck", excluded: "Held out or excluded: it only relays",
};

const isUsed = station => station.quality === "ok";
const isLeftOut = station => QUALITIES[station.quality].startsWith("Left out");

/** The map along the line at height w of the unit square, as a function of u: problem.Basis, held to the map's range. */
function fieldAlong({ modes, coefficients, range }, w) {
  const cosines = Array.from({ length: modes }, (unused, j) => Math.cos(Math.PI * j * w));
  const amplitudes = cosines.map((unused, i) =>
    cosines.reduce((sum, cosine, j) => sum + coefficients[i * modes + j] * cosine / Math.sqrt(1 + i * i + j * j), 0));
  return u => clamp(amplitudes.reduce((sum, amplitude, i) => sum + amplitude * Math.cos(Math.PI * i * u), 0), ...range);
}

/** Stations on a line have no extent across it. */
const inUnitSquare = (value, range) => (range[1] > range[0] ? fraction(value, range) : 0);

/** The field's values from the top left, by rows. */
function sampleField(field, xs, ys) {
  const steps = range => Array.from({ length: FIELD_SAMPLES }, (unused, k) => (range[1] > range[0] ? k / (FIELD_SAMPLES - 1) : 0));
  const across = steps(xs);
  return steps(ys).reverse().flatMap(w => across.map(fieldAlong(field, w)));
}

function fieldPicture(samples, colour) {
  const picture = element("canvas", { width: FIELD_SAMPLES, height: FIELD_SAMPLES });
  const image = new ImageData(FIELD_SAMPLES, FIELD_SAMPLES);
  samples.forEach((value, k) => image.data.set([...colour(value), 255], 4 * k));
  picture.getContext("2d").putImageData(image, 0, 0);
  return picture;
}

/** One solve's map: its coefficients, and each station with its reading. */
function fieldFrame({ modes, stations, frames }, k) {
  const coefficients = new Array(modes * modes).fill(0);
  frames.indices[k].forEach((index, n) => (coefficients[index] = frames.values[k][n]));
  const quality = frames.readings[k].map((reading, n) => frames.unused[k][n] ?? (reading == null ? "gap" : "ok"));
  return { modes, coefficients, range: frames.range[k], status: frames.status[k], stations: rowsOf({ ...stations, reading: frames.readings[k], quality }) };
}

/** Each axis has a title, and a way to write a coordinate with the digits that its extent needs. */
function fieldAxes({ degrees }, xs, ys) {
  const plain = ([least, most]) => value => value.toLocaleString("en-US",
    { maximumFractionDigits: clamp(2 - Math.floor(Math.log10(most - least || 1)), 0, 20) });
  const compass = (range, [positive, negative]) => value => {
    const angle = value > 180 ? value - 360 : value;
    return `${plain(range)(Math.abs(angle))}°${angle < 0 ? negative : positive}`;
  };
  return degrees
    ? [{ title: "Longitude", format: compass(xs, "EW") }, { title: "Latitude", format: compass(ys, "NS") }]
    : [{ title: "x (stations' units)", format: plain(xs) }, { title: "y (stations' units)", format: plain(ys) }];
}

function drawFieldAxes(pen, [left, top, right, bottom], [across, up], xs, ys) {
  const along = ({ title, format }, [least, most], from, to, offset) => {
    const width = text => pen.measureText(text).width;
    const write = (text, at, align) => {
      pen.textAlign = align;
      pen.fillText(text, at, offset);
    };
    const room = to - from - 2 * Math.max(width(format(least)), width(format(most))) - 12;
    if (most === least) return write(format(least), from, "center");
    write(format(least), room > 0 ? from : (from + to) / 2 - 6, room > 0 ? "left" : "right");
    write(format(most), room > 0 ? to : (from + to) / 2 + 6, room > 0 ? "right" : "left");
    if (room > width(title)) write(title, (from + to) / 2, "center");
  };
  pen.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  pen.fillStyle = themed("muted");
  along(across, xs, left, right, bottom + 22);
  pen.rotate(-Math.PI / 2);
  along(up, ys, -bottom, -top, left - 14);
}

/** A slider and buttons that step through the frames, from the last. */
function timeStepper(frames, show) {
  const last = frames.number.length - 1;
  const slider = element("input", { type: "range", min: 0, max: last, value: last, "aria-label": "Time" });
  slider.oninput = () => show(slider.valueAsNumber);
  const step = (label, sign, by) => element("button", {
    "aria-label": label,
    onclick: () => {
      slider.stepUp(by);
      slider.oninput();
    },
  }, sign);
  return element("div", { class: "stepper" }, step("Earlier", "‹", -1), slider, step("Later", "›", 1));
}

function frameTitle({ number, at, time }, k) {
  const row = `row ${count(at[k])} of the readings`;
  return number.length > 1 ? `${time[k] || row} · solve ${count(number[k])}` : time[k] || row;
}

/** Finds the places of a map: a station within reach, and otherwise any point in the stations' box. */
function fieldReader(view, xs, ys, describe) {
  const within = (x, y) => ({ x: clamp(x, ...xs), y: clamp(y, ...ys) });
  return {
    place: point => view.pixel(point),
    describe,
    at(x, y) {
      const [left, top, right, bottom] = view.box;
      return nearest(view.stations, view.pixel, x, y, view.reach)
        ?? within(xs[0] + (xs[1] - xs[0]) * fraction(x, [left, right]), ys[1] - (ys[1] - ys[0]) * fraction(y, [top, bottom]));
    },
    step(point, key) {
      const [east, north] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[key] ?? [];
      if (east != null && point) return within(point.x + east * (xs[1] - xs[0]) / FIELD_STEPS, point.y + north * (ys[1] - ys[0]) / FIELD_STEPS);
      return stepThrough([view.stations], point, { PageUp: "ArrowLeft", PageDown: "ArrowRight" }[key] ?? key);
    },
  };
}

/** The map, and a table of its stations at the same time. */
function fieldCards(field) {
  const { frames } = field;
  const [xs, ys] = [extent(field.stations.x), extent(field.stations.y)];
  // A degree of longitude is shorter than one of latitude.
  const onGround = ({ x, y }) => ({ x: x * field.aspect, y });
  const view = {};
  let shown = frames.number.length - 1;
  let frame = fieldFrame(field, shown);
  let format = number;
  let found = () => true;
  const valueAt = ({ x, y }) => (frame.range ? fieldAlong(frame, inUnitSquare(y, ys))(inUnitSquare(x, xs)) : null);
  const mapped = point => (frame.range ? format(valueAt(point)) : "no map");
  const [across, up] = fieldAxes(field, xs, ys);

  const canvas = element("canvas", { class: "map" });
  const picture = inspectable(canvas, "The recovered field; Page Down goes from station to station", fieldReader(view, xs, ys, point => (point.id == null
    ? `${across.format(point.x)}, ${up.format(point.y)}\nMap: ${mapped(point)}`
    : `${nodeName(point)}\nRead: ${format(point.reading)}${isUsed(point) ? "" : `\n${QUALITIES[point.quality]}`}\nMap: ${mapped(point)}`)));
  const [key, leftOut, when] = [element("div"), note(""), element("output", { class: "note when" })];
  const host = element("div", {}, picture, key);
  const oneScale = element("input", { type: "checkbox", onchange: () => redraw() });

  const coordinates = [across, up].map(({ title }) =>
    element("input", { type: "number", step: "any", placeholder: title.split(" ")[0], "aria-label": title, oninput: probe }));
  const probed = element("output", { class: "probed" });
  function probe() {
    const [given, y] = coordinates.map(box => box.valueAsNumber);
    const x = field.degrees && given < xs[0] && given + 360 <= xs[1] ? given + 360 : given;
    const inside = x === clamp(x, ...xs) && y === clamp(y, ...ys);
    probed.textContent = Number.isNaN(x + y) ? "" : inside ? mapped({ x, y }) : "outside the map";
    picture.show(inside ? { x, y } : undefined);
  }

  const stationTable = table([
    { label: "Station", value: nodeName },
    { label: "Read", value: station => station.reading, format: value => format(value) },
    { label: "Map", value: valueAt, format: value => format(value) },
    { label: "Quality", value: station => QUALITIES[station.quality] },
  ], [], 10);
  const listStations = () => stationTable.setRows(frame.stations.filter(station => found(nodeName(station))).sort((a, b) => isLeftOut(b) - isLeftOut(a)));

  const redraw = drawing(host, width => {
    const { stations } = frame;
    const range = extent(oneScale.checked ? frames.range.flat() : frame.range ?? []);
    const { pen, pixel: groundPixel } = fitCanvas(canvas, width, stations.map(onGround), 30);
    const pixel = place => groundPixel(onGround(place));
    const ramp = colourRamp("field");
    const colour = value => ramp(fraction(value, range));
    const box = [...pixel({ x: xs[0], y: ys[1] }), ...pixel({ x: xs[1], y: ys[0] })];
    const [left, top, right, bottom] = box;
    const [padX, padY] = [right > left ? 0 : 10, bottom > top ? 0 : 10];
    const area = [left - padX, top - padY, right - left + 2 * padX, bottom - top + 2 * padY];
    pen.fillStyle = themed("rule");
    if (frame.range) pen.drawImage(fieldPicture(sampleField(frame, xs, ys), colour), ...area);
    else pen.fillRect(...area);
    const radius = clamp(60 / Math.sqrt(stations.length), 1.2, 6);
    const ink = frame.range ? "#222" : themed("ink");
    for (const station of stations) {
      pen.lineWidth = isLeftOut(station) ? 2 : radius / 4;
      if (isLeftOut(station)) disc(pen, pixel(station), 8, "#fff", "#b42318");
      if (isLeftOut(station)) cross(pen, pixel(station), 3.5, "#b42318");
      else if (isUsed(station)) disc(pen, pixel(station), radius, frame.range && `rgb(${colour(station.reading)})`, ink);
      else cross(pen, pixel(station), 0.7 * radius, ink);
    }
    drawFieldAxes(pen, box, [across, up], xs, ys);
    Object.assign(view, { stations, pixel, box, reach: radius + 4 });
    format = frame.range ? resolving(frame.range) : number;
    key.replaceChildren(frame.range ? rampLegend("field", range, format) : element("p", { class: "no-map" }, `No map: this solve ended as ${frame.status}${stations.some(isUsed) ? "" : ", with no reading to use"}.`));
    const rejected = stations.filter(isLeftOut);
    leftOut.textContent = rejected.length
      ? `Left out: ${rejected.slice(0, 5).map(station => `${nodeName(station)} (${format(station.reading)}, ${station.quality})`).join("; ")}${rejected.length > 5 ? `; and ${count(rejected.length - 5)} more` : ""}.`
      : "";
    when.textContent = frameTitle(frames, shown);
    listStations();
    probe();
  });
  const stepper = frames.number.length > 1 && timeStepper(frames, k => {
    [shown, frame] = [k, fieldFrame(field, k)];
    redraw();
  });
  if (stepper) stepper.append(element("label", {}, oneScale, " One scale"));
  const caption = "A disc is a reading that was used, a cross a station that gave none to the map, and a red ring one that was"
    + " left out. Far from the stations, the map is a guess.";
  const search = searchBox("Find a station", wanted => {
    found = wanted;
    listStations();
  });
  return [
    card({ name: "field", title: "The recovered field", caption, control: when },
      host, stepper, element("div", { class: "stepper" }, "Value at", coordinates, probed), leftOut),
    card({ name: "stations", title: "The stations", caption: "At the map's time, with those that were left out first.", control: search }, stationTable),
  ];
}
