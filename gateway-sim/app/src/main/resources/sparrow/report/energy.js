// Where the energy went. Each total is the one before and two more states.

const STATES = [
  { key: "tx_j", colour: "tx", label: "Transmit" },
  { key: "rx_j", colour: "rx", label: "Receive" },
  { key: "listen_j", colour: "listen", label: "Listen" },
  { key: "sleep_j", colour: "sleep", label: "Sleep" },
  { key: "cpu_j", colour: "cpu", label: "Compute" },
  { key: "idle_j", colour: "idle", label: "Idle board" },
];

const TOTALS = [
  { label: "Traffic", key: "traffic_j", meaning: "transmit + receive", states: STATES.slice(0, 2) },
  { label: "Radio", key: "radio_j", meaning: "with listen, sleep", states: STATES.slice(0, 4) },
  { label: "Board", key: "board_j", meaning: "with compute, idle", states: STATES },
];

const sum = values => values.reduce((a, b) => a + b, 0);
const partLabel = part => element("span", {}, swatch(part.colour), part.label);

/** A bar that is divided among the parts' joules, and is full at that many. */
function stackedBar(energy, parts, full = sum(parts.map(({ key }) => energy[key]))) {
  return element("div", { class: "stack" }, parts.map(({ key, colour }) =>
    element("i", { style: `width: ${100 * energy[key] / full || 0}%; background: var(--${colour})` })));
}

/** A row for each spender, which has a label and the joules of each part. It may say how many fill its bar. */
function sharesTable(heading, spenders, parts) {
  const total = spender => sum(parts.map(({ key }) => spender[key]));
  return table([
    { label: heading, value: spender => spender.label },
    { label: "Shares", value: total, show: spender => stackedBar(spender, parts, spender.full), class: "shares" },
    { label: "Total", value: total, format: joules },
    ...parts.map(part => ({ label: partLabel(part), value: spender => spender[part.key], format: joules })),
  ], spenders, 10);
}

function energyCard(result) {
  const { energy } = result;
  return card({ name: "energy", title: "Where the solves' energy went", caption: "Each total holds the one above it." },
    element("div", { class: "bars" }, TOTALS.flatMap(total => [
      element("span", {}, total.label), stackedBar(energy, total.states), figure(result, `energy.${total.key}`, joules),
    ])),
    table([
      { label: "State", value: state => state.label, show: partLabel },
      { label: "Energy", value: state => energy[state.key], format: joules, show: state => figure(result, `energy.${state.key}`, joules) },
      { label: "Of the board's", value: state => energy[state.key] / energy.board_j || 0, format: percent },
    ], STATES, STATES.length));
}
