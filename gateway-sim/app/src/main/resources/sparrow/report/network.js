// The network, coloured by each node's joules, and the nodes as a table.

// A measure is left out if every node has its dull value.
const NODE_MEASURES = [
  { label: "Traffic", key: "traffic_j", format: joules },
  { label: "Radio", key: "radio_j", format: joules },
  { label: "Board", key: "board_j", format: joules },
  { label: "Measured", key: "measured_j", format: joules },
  { label: "Radio on", key: "duty_cycle", format: known(share => `${number(100 * share)}%`), dull: 1 },
  { label: "Collisions", key: "collisions", format: count, dull: 0 },
  { label: "Died after", key: "died_s", format: duration, lowIsWorst: true },
  { label: "Battery", key: "life_s", format: duration, lowIsWorst: true },
  { label: "Radio's battery", key: "radio_life_s", format: duration, lowIsWorst: true },
];

const nodeName = node => (node.name && node.name !== node.id ? `${node.id} ${node.name}` : node.id);
const nodeTitle = node => nodeName(node) + (node.missing ? " (missing)" : node.root ? " (root)" : "");

function networkCards(network) {
  const nodes = rowsOf(network.nodes);
  const links = network.steps.flatMap((steps, node) => steps.map(step => [node, node + step]));
  const measures = NODE_MEASURES.filter(({ key, dull }) => nodes.some(node => node[key] != null && node[key] !== dull));
  nodes[network.root].root = true;
  network.missing.forEach(k => (nodes[k].missing = true));
  const remarks = [
    `Under ${network.air}.`,
    network.links < network.heard && `The lines are the ${count(network.links)} links in use, of ${count(network.heard)} heard.`,
    "The ring marks the node that fares worst.",
    network.missing.length > 0 && "A cross is a node that died.",
    network.nodes.x ? "" : layOut(nodes, links, network.root),
    links.length < network.links && `Of ${count(network.links)} links, only a spanning tree's are drawn.`,
  ];
  return [networkMap(nodes, links, measures, network.worst, remarks.filter(Boolean).join(" ")), nodeTable(nodes, measures)];
}

function networkMap(nodes, links, measures, worst, caption) {
  const canvas = element("canvas", { class: "map" });
  const key = element("div");
  let measure;
  let pixel;
  let worstFirst;
  const picture = inspectable(canvas, "The network, from the node that fares worst", {
    place: node => pixel(node),
    at: (x, y) => nearest(nodes, pixel, x, y),
    step: (node, pressed) => stepThrough([worstFirst], node, pressed),
    describe: node => [`Node ${nodeTitle(node)}`, ...measures.map(each => `${each.label}: ${each.format(node[each.key])}`)].join("\n"),
  });
  const host = element("div", {}, picture, key);
  const redraw = drawing(host, width => {
    const fitted = fitCanvas(canvas, width, nodes, 18);
    const { pen } = fitted;
    pixel = fitted.pixel;
    const radius = clamp(0.3 * Math.min(width, 400) / Math.sqrt(nodes.length), 1.7, 10);
    const range = extent(nodes.map(node => node[measure.key]));
    const worstLast = measure.lowIsWorst ? [...range].reverse() : range;
    const strain = node => Math.abs((measure.lowIsWorst ? 1 : 0) - fraction(node[measure.key], range));
    const valued = nodes.filter(node => node[measure.key] != null).reverse().sort((a, b) => strain(a) - strain(b));
    const ringed = nodes[worst[measure.key]];
    worstFirst = [...new Set([ringed, ...[...valued].reverse(), ...nodes])];
    const [ramp, faint] = [colourRamp("heat"), themed("link")];

    pen.strokeStyle = faint;
    pen.lineWidth = clamp(30 / Math.sqrt(links.length), 0.25, 1.5);
    for (const [a, b] of links) {
      pen.beginPath();
      pen.moveTo(...pixel(nodes[a]));
      pen.lineTo(...pixel(nodes[b]));
      pen.stroke();
    }
    pen.lineWidth = 1;
    nodes.filter(node => node[measure.key] == null).forEach(node => disc(pen, pixel(node), radius / 2, faint));
    valued.forEach(node => disc(pen, pixel(node), radius, `rgb(${ramp(strain(node))})`, radius > 4 && faint));
    pen.lineWidth = 2;
    disc(pen, pixel(ringed), radius + 4, null, themed("accent"));
    nodes.filter(node => node.missing).forEach(node => cross(pen, pixel(node), radius + 1, themed("ink")));

    key.replaceChildren(rampLegend("heat", worstLast, measure.format));
  });
  const control = choices(measures, chosen => {
    measure = chosen;
    redraw();
  });
  return card({ name: "network", title: "Joules by node", caption, control }, host);
}

function nodeTable(nodes, measures) {
  const busiestFirst = [...nodes].sort((a, b) => b.traffic_j - a.traffic_j);
  const rows = table([
    { label: "Node", value: node => nodeTitle(node) },
    ...measures.map(({ label, key, format }) => ({ label, format, value: node => node[key] })),
  ], busiestFirst, 8);
  const control = searchBox("Find a node", found => rows.setRows(busiestFirst.filter(node => found(nodeName(node)))));
  return card({ name: "nodes", title: "The busiest nodes", caption: "By traffic. The first battery to empty may be another's.", control }, rows);
}
