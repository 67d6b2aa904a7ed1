// Reading the values of a picture, and zooming it, by mouse, finger or keyboard alike.

const FINGER_PIXELS = 24;

/** The item whose pixel, given by place(item), is nearest to (x, y) and within reach. */
function nearest(items, place, x, y, reach = FINGER_PIXELS) {
  let best;
  for (const item of items) {
    const [itemX, itemY] = place(item);
    const distance = Math.hypot(itemX - x, itemY - y);
    if (distance < reach) [best, reach] = [item, distance];
  }
  return best;
}

/** The mark that a key leads to: left and right along a row of marks, and up and down between rows. */
function stepThrough(rows, mark, key, across = () => 0) {
  const along = { ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity }[key];
  const between = { ArrowUp: -1, ArrowDown: 1 }[key];
  const row = rows.findIndex(marks => marks.includes(mark));
  if (!along && !between) return undefined;
  if (row < 0) return rows[0]?.[0];
  const marks = rows[row];
  if (along || rows.length === 1) return marks[clamp(marks.indexOf(mark) + (along ?? between), 0, marks.length - 1)];
  return nearest(rows[clamp(row + between, 0, rows.length - 1)], other => [across(other), 0], across(mark), 0, Infinity);
}

/**
 * Wraps a picture so that its marks can be read. The reader has at(x, y) and step(mark, key), which find a mark, and
 * place(mark) and describe(mark), which show it; pixels are the picture's own. The result's show(mark) moves the cursor.
 */
function inspectable(picture, label, reader) {
  const cursor = element("i", { class: "cursor", hidden: "" });
  const tooltip = element("output", { class: "tooltip", hidden: "" });
  const host = element("div", {
    class: "inspect", tabindex: 0, role: "application", "aria-label": `${label}. The arrow keys read its values.`,
  }, picture, cursor, tooltip);
  let current;
  host.show = mark => {
    current = mark;
    cursor.hidden = tooltip.hidden = !mark;
    if (!mark) return;
    const [x, y] = reader.place(mark);
    tooltip.textContent = reader.describe(mark);
    cursor.style.cssText = `left: ${x}px; top: ${y}px`;
    tooltip.style.cssText = `left: ${clamp(x - tooltip.offsetWidth / 2, 0, host.clientWidth - tooltip.offsetWidth)}px;`
      + `top: ${y > tooltip.offsetHeight ? y - tooltip.offsetHeight - 14 : y + 14}px`;
  };
  host.onpointermove = host.onpointerdown = ({ clientX, clientY }) => {
    const box = host.getBoundingClientRect();
    host.show(reader.at(clientX - box.left, clientY - box.top));
  };
  // A finger leaves when it is lifted, which is when its value can first be read.
  host.onpointerleave = ({ pointerType }) => pointerType === "mouse" && host.show();
  host.onblur = () => host.show();
  host.onfocus = () => host.matches(":focus-visible") && host.show(reader.step(undefined, "Home"));
  host.onkeydown = event => {
    const mark = event.altKey || event.metaKey || event.ctrlKey ? undefined : reader.step(current, event.key);
    if (mark || event.key === "Escape") {
      event.preventDefault();
      host.show(mark);
    }
  };
  return host;
}

/**
 * Buttons that zoom and pan a view of an axis, which runs from 0 to 1. A drag with the mouse zooms too, and a double
 * click goes back. shareAt(x) is where a pixel of the host lies in the view. The result's reveal(at) pans to a place.
 */
function zoomControls(host, shareAt, show) {
  let [from, to] = [0, 1];
  const view = (middle, wanted) => {
    const length = clamp(wanted, 1e-7, 1);
    from = clamp(middle - length / 2, 0, 1 - length);
    to = from + length;
    host.show();
    show(from, to);
  };
  const button = (label, sign, shift, factor) => element("button", {
    "aria-label": label, onclick: () => view((from + to) / 2 + shift * (to - from), factor * (to - from)),
  }, sign);
  const under = ({ clientX }) => from + (to - from) * clamp(shareAt(clientX - host.getBoundingClientRect().left), 0, 1);
  let pressed;
  host.onmousedown = event => (pressed = event);
  host.onmouseup = event => {
    if (Math.abs(event.clientX - pressed?.clientX) > 8) view((under(event) + under(pressed)) / 2, Math.abs(under(event) - under(pressed)));
    pressed = undefined;
  };
  host.ondblclick = () => view(0.5, 1);
  const controls = element("div", { class: "choices" },
    button("Zoom in", "+", 0, 1 / 3), button("Zoom out", "−", 0, 3), button("Pan left", "‹", -0.5, 1), button("Pan right", "›", 0.5, 1));
  controls.reveal = at => (at < from || at > to) && view(at, to - from);
  return controls;
}
