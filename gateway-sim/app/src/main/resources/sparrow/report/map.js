// What the network and the field share: a canvas with one scale for x and y, and colours for values.

/** The theme's ramp of that name, as a function from 0..1 to [red, green, blue]. */
function colourRamp(name) {
  const stops = themed(name).split(/\s+/).map(hex => [1, 3, 5].map(at => parseInt(hex.slice(at, at + 2), 16)));
  return share => {
    const position = clamp(share, 0, 1) * (stops.length - 1);
    const below = Math.min(Math.floor(position), stops.length - 2);
    return stops[below].map((channel, k) => Math.round(channel + (stops[below + 1][k] - channel) * (position - below)));
  };
}

function rampLegend(name, [least, most], format) {
  const gradient = `linear-gradient(to right, ${themed(name).split(/\s+/).join(", ")})`;
  return element("div", { class: "ramp" }, format(least), element("i", { style: `background: ${gradient}` }), format(most));
}

/** Clears the canvas at that size, and gives a pen that draws in the page's pixels. */
function sizedPen(canvas, width, height) {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

/** Sizes the canvas to hold the places, with y upwards. Gives its pen, and the pixel of any place. */
function fitCanvas(canvas, width, places, margin) {
  const [xs, ys] = [extent(places.map(place => place.x)), extent(places.map(place => place.y))];
  const [across, up] = [xs[1] - xs[0], ys[1] - ys[0]];
  const tallest = Math.min(width, 400);
  const fitting = Math.min((width - 2 * margin) / across, (tallest - 2 * margin) / up);
  const zoom = Number.isFinite(fitting) ? fitting : 1;
  const height = Math.max(160, Math.round(up * zoom + 2 * margin));
  const pen = sizedPen(canvas, width, height);
  const pixel = ({ x, y }) => [width / 2 + (x - xs[0] - across / 2) * zoom, height / 2 - (y - ys[0] - up / 2) * zoom];
  return { pen, pixel };
}

function disc(pen, [x, y], radius, fill, outline) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  if (fill) {
    pen.fillStyle = fill;
    pen.fill();
  }
  if (outline) {
    pen.strokeStyle = outline;
    pen.stroke();
  }
}

function cross(pen, [x, y], radius, colour) {
  pen.beginPath();
  for (const side of [-radius, radius]) {
    pen.moveTo(x - radius, y + side);
    pen.lineTo(x + radius, y - side);
  }
  pen.strokeStyle = colour;
  pen.stroke();
}
