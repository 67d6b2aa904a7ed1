// One solve, frame by frame: a line for each node.

const LINES_AT_ONCE = 32;
const LINE_PIXELS = 15;
const NAME_PIXELS = 64;

/** By their initials, in the order in which they are painted. */
const FRAME_KINDS = {
  R: { label: "Receiving", colour: "accent" },
  S: { label: "Sending", colour: "tx" },
  C: { label: "Collision", colour: "ink" },
};

/** The frames of RunPage.timeline, in seconds. */
function framesOf(text, line) {
  let micros = 0;
  return [...text.matchAll(/(-?\d+)(\D)(\d+)/g)].map(([, wait, kind, length]) => {
    micros += Number(wait);
    return { line, kind: FRAME_KINDS[kind], start: micros / 1e6, length: length / 1e6 };
  }).sort((one, other) => one.start - other.start);
}

const isOffAfter = change => change !== undefined && change.event !== "returned";

function timelineCard(timeline, nodes, events) {
  const lines = rowsOf(timeline.lines).map((line, k) => Object.assign(line, {
    node: nodes[k], frames: framesOf(line.frames, line), changes: events.filter(({ node, event }) => node === k && event !== "became-root"),
  }));
  const end = timeline.wholeUntil || extent(lines.flatMap(({ frames }) => frames.map(({ start, length }) => start + length)))[1];
  lines.forEach(line => (line.frames = line.frames.filter(({ start }) => start <= end)));
  const canvas = element("canvas", { class: "map" });
  let [from, to] = [0, end];
  let shown;
  const left = seconds => NAME_PIXELS + fraction(seconds, [from, to]) * (canvas.clientWidth - NAME_PIXELS);
  const shareAt = x => fraction(x, [NAME_PIXELS, canvas.clientWidth]);
  const place = ({ line, start, length = 0 }) => [left(clamp(start + length / 2, from, to)), (shown.indexOf(line) + 0.5) * LINE_PIXELS];
  const quiet = ({ line, start }) => (isOffAfter(line.changes.findLast(({ time_s }) => time_s <= start)) ? "Off"
    : line.listening === 1 ? "Listening" : `Asleep, but listening for ${percent(line.listening)} of such time`);

  const picture = inspectable(canvas, "Each node's frames", {
    place,
    describe: mark => `Node ${nodeName(mark.line.node)}\n${mark.kind ? `${mark.kind.label}: ${duration(mark.length)}` : quiet(mark)}\nFrom: ${mark.start.toFixed(6)} s`,
    at(x, y) {
      const line = shown[Math.floor(y / LINE_PIXELS)];
      const start = from + clamp(shareAt(x), 0, 1) * (to - from);
      return line && (line.frames.findLast(frame => frame.start <= start && start <= frame.start + frame.length)
        ?? nearest(line.frames, frame => [left(frame.start), 0], x, 0, 6) ?? { line, start });
    },
    step(mark, key) {
      const next = stepThrough(shown.map(({ frames }) => frames).filter(frames => frames.length), mark, key, frame => frame.start);
      if (next) zoom.reveal(next.start / end);
      return next;
    },
  });
  const redraw = drawing(picture, width => {
    const pen = sizedPen(canvas, width, shown.length * LINE_PIXELS + 22);
    const paint = (k, start, stop, colour) => {
      if (stop < from || start > to) return;
      const [first, last] = [left(Math.max(from, start)), left(Math.min(to, stop))];
      pen.fillStyle = colour;
      pen.fillRect(first, k * LINE_PIXELS + 1, Math.max(last - first, 1), LINE_PIXELS - 2);
    };
    pen.font = `11px ${getComputedStyle(document.body).fontFamily}`;
    const colours = Object.fromEntries(["awake", "page", "card", "muted", "tx", "accent", "ink"].map(name => [name, themed(name)]));
    shown.forEach((line, k) => {
      const background = `color-mix(in srgb, ${colours.awake} ${100 * line.listening}%, ${colours.page})`;
      paint(k, from, to, background);
      line.changes.forEach(change => paint(k, change.time_s, to, isOffAfter(change) ? colours.card : background));
      for (const kind of Object.values(FRAME_KINDS)) {
        line.frames.forEach(frame => frame.kind === kind && paint(k, frame.start, frame.start + frame.length, colours[kind.colour]));
      }
      pen.fillStyle = colours.muted;
      pen.fillText(line.node.id.length > 9 ? `…${line.node.id.slice(-8)}` : line.node.id, 0, (k + 1) * LINE_PIXELS - 4, NAME_PIXELS - 4);
    });
    const ticks = width > 600 ? 4 : 2;
    for (let k = 0; k <= ticks; k++) {
      const seconds = from + (to - from) * k / ticks;
      pen.textAlign = k === 0 ? "left" : k === ticks ? "right" : "center";
      pen.fillText(`${resolving([from, to])(seconds)} s`, left(seconds), shown.length * LINE_PIXELS + 15);
    }
  });
  const zoom = zoomControls(picture, shareAt, (first, last) => {
    [from, to] = [first * end, last * end];
    redraw();
  });
  const pages = Array.from({ length: Math.ceil(lines.length / LINES_AT_ONCE) }, (unused, k) => lines.slice(k * LINES_AT_ONCE, (k + 1) * LINES_AT_ONCE));
  const list = picker("Nodes", pages.map(some => `Nodes ${some[0].node.id} to ${some.at(-1).node.id}`), k => {
    shown = pages[k];
    picture.show();
    redraw();
  });
  if (pages.length > 1) zoom.prepend(list);
  const caption = [
    "Zoom in to see single frames.",
    lines.length < nodes.length && `It has the first ${count(lines.length)} of ${count(nodes.length)} nodes.`,
    timeline.wholeUntil != null && `It stops at ${duration(end)}, to keep the page small.`,
  ].filter(Boolean).join(" ");
  return card({ name: "timeline", title: "The first solve, frame by frame", caption, control: zoom, wide: true }, picture,
    element("div", { class: "legend" }, [...Object.values(FRAME_KINDS), { label: "Listening", colour: "awake" }, { label: "Asleep", colour: "page" }].map(partLabel)));
}
