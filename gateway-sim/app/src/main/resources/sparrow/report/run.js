// The page of a run or a gateway.

const SPAN_TILES = [
  { label: "Length", key: "span_s", format: duration },
  { label: "Radio", key: "radio_j", format: joules },
  { label: "Board", key: "board_j", format: joules },
  { label: "First death", key: "first_death_s", format: duration },
  { label: "Half dead", key: "half_dead_s", format: duration },
  { label: "Useful for", key: "useful_s", format: duration },
];

const tile = (label, value, detail) => element("div", { class: "tile" }, label, value, detail);

function tileRow(name, title, ...tiles) {
  return element("section", { class: "tiles", "data-card": name }, title && element("h2", {}, title), tiles.flat());
}

/** A stream's sums stand apart from its last solve's own figures. */
function tiles({ result, last, busiest, busiest_traffic_j }) {
  const { deployment } = result;
  const own = (path, format) => (last ? figure({ last }, `last.${path}`, format) : figure(result, path, format));
  const sums = [
    ...TOTALS.map(({ label, key, meaning }) => tile(label, figure(result, `energy.${key}`, joules), meaning)),
    result.measured_j != null && tile("Measured", figure(result, "measured_j", joules), ["model: ", joules(result.metered_board_j)]),
    tile("Most traffic", element("data", { value: busiest_traffic_j }, joules(busiest_traffic_j)), `node ${busiest}`),
    tile("Rounds", figure(result, "rounds", count), `in ${duration(result.simulated_seconds)}`),
    result.holdout_rmse != null && tile("Held-out error", figure(result, "holdout_rmse", number), "RMS, at stations not used"),
    result.battery?.life_s != null && tile("First battery lasts", figure(result, "battery.life_s", duration), `node ${result.battery.first_to_die}`),
  ];
  const answer = result.error == null
    ? tile("Residual", own("residual", number), "‖Ax − b‖")
    : tile("Error", own("error", number), "at the worst node");
  return last
    ? [
      deployment?.span_s > 0 && tileRow("span", "The whole span, with the time between solves",
        SPAN_TILES.filter(({ key }) => deployment[key] != null).map(({ label, key, format }) => tile(label, figure(result, `deployment.${key}`, format)))),
      tileRow("totals", `All ${count(result.solves)} solves`, sums),
      tileRow("last", "The last solve",
        tile("Status", own("status", String), result.time ?? `row ${count(result.at)} of the readings`),
        tile("Traffic", own("energy.traffic_j", joules), TOTALS[0].meaning),
        tile("Rounds", own("rounds", count), `in ${duration(last.simulated_seconds)}`),
        answer),
    ]
    : [tileRow("totals", "", [...sums, answer])];
}

const curvesCard = figures => figureCard(figures, "curves", "Round by round",
  "An error is the worst node's distance from the truth, and a disagreement that from its neighbours, until the finish takes over.");

const signalCard = signal => card({ name: "signal", title: "The recovered signal" }, element("div", { class: "plots" }, plot(signal, "signal.svg")));

/** Every field, whatever later versions add. */
function resultCard(result) {
  const flatten = (value, path) => (value?.constructor === Object
    ? Object.entries(value).flatMap(([key, inner]) => flatten(inner, [...path, key]))
    : [{ path: path.join("."), value }]);
  const fields = flatten(result, []);
  return element("details", { class: "card wide", "data-card": "result" }, element("summary", {}, "All of result.json"),
    table([
      { label: "Field", value: field => field.path },
      { label: "Value", value: field => known(value => (typeof value === "object" ? JSON.stringify(value) : String(value)))(field.value), class: "text prose" },
    ], fields, fields.length));
}

function runPage(data, findings) {
  const names = rowsOf(data.network.nodes);
  const [map, nodes] = networkCards(data.network);
  const [field, stations] = data.field ? fieldCards(data.field) : [];
  return [
    ...tiles(data),
    findings,
    figureCard(data.figures, "story", "Nodes and batteries over time"),
    eventsCard(data.story, names),
    field,
    map,
    stations,
    nodes,
    causesCard(data.story, names),
    data.timeline && timelineCard(data.timeline, names, rowsOf(data.story.events)),
    curvesCard(data.figures),
    figureCard(data.figures, "solves", "The cost of each solve", `Over all nodes${data.result.solves > 1000 ? ", for the last 1,000 solves" : ""}.`),
    energyCard(data.result),
    signalCard(data.signal),
    resultCard(data.result),
  ];
}
