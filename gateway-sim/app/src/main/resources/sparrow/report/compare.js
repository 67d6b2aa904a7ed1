// The page of a comparison. A contender is the runs that differ only in their seed.

function sharesCard(contenders, all) {
  const spenders = contenders.map(one => ({ ...one, label: (one.label || "All seeds") + (one.shortfall && ` (${one.shortfall})`) }));
  const caption = firstOf(spenders, all, "summary.csv");
  const host = element("div");
  const control = choices([...TOTALS].reverse(), total => host.replaceChildren(sharesTable("Run", spenders, total.states)));
  return card({ name: "energy", title: "Where the solves' energy went", caption, control, wide: true }, host);
}

function runsCard(runs, all) {
  const field = (label, path, format) => ({
    label, format,
    value: k => fieldAt(runs[k], path),
    show: k => figure({ runs }, `runs.${k}.${path}`, format),
  });
  const ifAnyHas = (...columns) => (runs.some((run, k) => columns[0].value(k) != null) ? columns : []);
  const caption = `${firstOf(runs, all, "compare.csv") || ""} Press a heading to sort.`;
  return card({ name: "runs", title: "The runs", caption, wide: true }, table([
    ...Object.keys(runs[0].varied).map(key => ({ label: key, value: k => runs[k].varied[key] })),
    {
      label: "Status", value: k => runs[k].status,
      show: k => element("span", { class: runs[k].status === "converged" || runs[k].ran_to_empty ? null : "bad" }, runs[k].status),
    },
    field("Rounds", "rounds", count),
    field("Error", "error", number),
    ...ifAnyHas(field("Held-out error", "holdout_rmse", number)),
    field("On air", "air_bytes", bytes),
    field("Time", "simulated_seconds", duration),
    ...TOTALS.map(({ label, key }) => field(label, `energy.${key}`, joules)),
    field("Busiest node", "busiest_traffic_j", joules),
    ...ifAnyHas(field("Measured", "measured_j", joules), field("Modelled, same boards", "metered_board_j", joules)),
    ...ifAnyHas(field("First death", "first_death_s", duration), field("Useful for", "useful_s", duration)),
    ...ifAnyHas(field("Battery", "life_s", duration), field("Radio's battery", "radio_life_s", duration)),
  ], [...runs.keys()], 25));
}

/** The network and the answer of one run, which the reader picks. */
function closeUp(runs) {
  const host = element("div", { class: "cards" });
  const list = picker("Run", runs.map(({ label }) => label), k => {
    const { setting, network, signal, field } = JSON.parse(runs[k].json);
    host.replaceChildren(element("p", { class: "note wide" }, setting), ...networkCards(network), ...(field ? fieldCards(field) : []), signalCard(signal));
  });
  return [element("div", { class: "heading wide" }, element("h2", {}, "One run, close up"), list), host];
}

function comparePage({ runs, allRuns, contenders, allContenders, figures, closeUps }, findings) {
  return [
    findings,
    figureCard(figures, "trade-offs", "What accuracy costs"),
    figureCard(figures, "means", "What each costs"),
    figureCard(figures, "story", "Nodes alive"),
    curvesCard(figures),
    sharesCard(rowsOf(contenders), allContenders),
    runsCard(runs, allRuns),
    ...(closeUps.label ? closeUp(rowsOf(closeUps)) : []),
  ];
}
