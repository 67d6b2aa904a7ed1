// A deployment's events, and what its radios spent over the whole span.

const CAUSE_COLOURS = { data: "tx", repeats: "bad", acks: "rx", sync: "cpu", search: "accent", "idle-listening": "listen", sleep: "sleep" };

function eventsCard({ events, allEvents }, nodes) {
  const all = rowsOf(events).map(event => ({ ...event, name: nodeName(nodes[event.node]) }));
  const rows = table([
    { label: "After", value: event => event.time_s, format: duration },
    { label: "Seconds", value: event => event.time_s, format: count },
    { label: "Node", value: event => event.name },
    { label: "Event", value: event => event.event },
    { label: "Detail", value: event => event.detail },
  ], all, 8);
  const control = searchBox("Find a node", found => rows.setRows(all.filter(({ name }) => found(name))));
  const caption = firstOf(all, allEvents, "events.csv");
  return all.length > 0 && card({ name: "events", title: "What happened when", caption, control, wide: true }, rows);
}

function causesCard({ causes, accounts }, nodes) {
  const parts = Object.keys(causes).filter(key => causes[key] > 0).map(key => ({ key, label: key, colour: CAUSE_COLOURS[key] ?? "idle" }));
  const full = sum(parts.map(({ key }) => accounts[key][0]));
  const spenders = rowsOf(accounts).map(account => ({ ...account, full, label: nodeName(nodes[account.node]) }));
  const byNode = sharesTable("Node", [{ label: "All nodes", ...causes }, ...spenders], parts);
  const control = searchBox("Find a node", found => byNode.setRows(spenders.filter(({ label }) => found(label))));
  const caption = "Over the whole span, with the time between solves."
    + (spenders.length < nodes.length ? ` Only the ${count(spenders.length)} nodes that spent the most are listed.` : "");
  return parts.length > 0 && card({ name: "causes", title: "What the radios' energy was spent on", caption, control, wide: true }, byNode);
}
