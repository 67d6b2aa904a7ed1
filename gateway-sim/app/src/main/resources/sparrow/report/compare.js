// The page of a comparison. A contender is the runs that differ only in their seed.

function sharesCard(result, contenders) {
  const spenders = contenders.flatMap(({ label, shortfall, runs }) => {
    const spent = runs.map(k => result.runs[k].energy).filter(Boolean);
    const means = STATES.map(({ key }) => [key, sum(spent.map(energy => energy[key])) / spent.length]);
    return spent.length ? [{ label: (label || "All seeds") + (shortfall && ` (${shortfall})`), ...Object.fromEntries(means) }] : [];
  });
  const host = element("div");
  const control = choices([...TOTALS].reverse(), total => host.replaceChildren(sharesTable("Run", spenders, total.states)));
  return card({ name: "energy", title: "Where the solves' energy went", control, wide: true }, host);
}

function runsCard(result) {
  const field = (label, path, format) => ({
    label, format,
    value: k => fieldAt(result, `runs.${k}.${path}`),
    show: k => figure(result, `runs.${k}.${path}`, format),
  });
  const { runs } = result;
  return card({ name: "runs", title: "Every run", caption: "Press a heading to sort.", wide: true }, table([
    ...Object.keys(runs[0].varied).map(key => ({ label: key, value: k => runs[k].varied[key] })),
    {
      label: "Status", value: k => runs[k].status,
      show: k => element("span", { class: runs[k].status === "converged" || runs[k].ran_to_empty ? null : "bad" }, runs[k].status),
    },
    field("Rounds", "rounds", count),
    field("Error", "error", number),
    ...(runs.some(run => run.holdout_rmse != null) ? [field("Held-out error", "holdout_rmse", number)] : []),
    field("On air", "air_bytes", bytes),
    field("Time", "simulated_seconds", duration),
    ...TOTALS.map(({ label, key }) => field(label, `energy.${key}`, joules)),
    field("Busiest node", "busiest_traffic_j", joules),
    ...(runs.some(run => run.measured_j != null)
      ? [field("Measured", "measured_j", joules), field("Modelled, same boards", "metered_board_j", joules)]
      : []),
    ...(runs.some(run => run.first_death_s != null)
      ? [field("First death", "first_death_s", duration), field("Useful for", "useful_s", duration)]
      : []),
    ...(runs.some(run => run.life_s != null)
      ? [field("Battery", "life_s", duration), field("Radio's battery", "radio_life_s", duration)]
      : []),
  ], [...runs.keys()], 25));
}

/** The network and the answer of one run, which the reader picks. */
function closeUp(runs) {
  const host = element("div", { class: "cards" });
  const list = picker("Run", runs.map(({ label }) => label), k => {
    const { setting, network, signal, field } = runs[k];
    host.replaceChildren(element("p", { class: "note wide" }, setting), ...networkCards(network), ...(field ? fieldCards(field) : []), signalCard(signal));
  });
  return [element("div", { class: "heading wide" }, element("h2", {}, "One run, close up"), list), host];
}

function comparePage({ result, contenders, figures, closeUps }, findings) {
  return [
    findings,
    figureCard(figures, "trade-offs", "What accuracy costs"),
    figureCard(figures, "means", "What each costs"),
    figureCard(figures, "story", "Nodes alive"),
    curvesCard(figures),
    sharesCard(result, rowsOf(contenders)),
    runsCard(result),
    ...(closeUps.length ? closeUp(closeUps) : []),
  ];
}
