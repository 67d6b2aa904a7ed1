// The page's building blocks. Strings only ever become text nodes, so markup in a name stays text.

function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made[name] = value;
    else if (value != null) made.setAttribute(name, value);
  }
  made.append(...children.flat().filter(child => child != null && child !== false));
  return made;
}

const note = text => element("p", { class: "note" }, text);
const swatch = colour => element("i", { class: "swatch", style: `background: var(--${colour})` });
const themed = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function card({ name, title, caption, control, wide }, ...content) {
  return element("section", { class: wide ? "card wide" : "card", "data-card": name },
    element("div", { class: "heading" }, element("h2", {}, title), control),
    caption && note(caption),
    ...content);
}

const fieldAt = (result, path) => path.split(".").reduce((parent, key) => parent?.[key], result);

/** A field of result.json by its path, such as "energy.traffic_j". */
function figure(result, path, format) {
  const value = fieldAt(result, path);
  return element("data", { "data-field": path, value }, format(value));
}

/** Buttons of which one is pressed; the first is, at once. */
function choices(options, choose) {
  const buttons = options.map(option => element("button", {
    onclick: ({ target }) => {
      buttons.forEach(button => button.setAttribute("aria-pressed", button === target));
      choose(option);
    },
  }, option.label));
  buttons[0].click();
  return element("div", { class: "choices" }, buttons);
}

/** A list to pick from; the first label is picked at once. */
function picker(name, labels, choose) {
  const list = element("select", { "aria-label": name, onchange: () => choose(list.selectedIndex) },
    labels.map(label => element("option", {}, label)));
  choose(0);
  return list;
}

/** An object for each row of a table that is stored by columns. */
function rowsOf(columns) {
  const keys = Object.keys(columns);
  return (columns[keys[0]] ?? []).map((unused, k) => Object.fromEntries(keys.map(key => [key, columns[key][k]])));
}

/** Draws once the host has a width, and again when that or the theme changes. Returns a way to ask for a redraw. */
function drawing(host, draw) {
  let width = 0;
  const redraw = () => width > 0 && draw(width);
  const theme = matchMedia("(prefers-color-scheme: dark)");
  const onTheme = () => (host.isConnected ? redraw() : theme.removeEventListener("change", onTheme));
  theme.addEventListener("change", onTheme);
  // In the next frame, since drawing changes the height that is being observed.
  new ResizeObserver(() => requestAnimationFrame(measure)).observe(host);
  queueMicrotask(measure);
  function measure() {
    if (host.clientWidth === width) return;
    width = host.clientWidth;
    redraw();
  }
  return redraw;
}
