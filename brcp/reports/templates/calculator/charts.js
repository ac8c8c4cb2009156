// The chart, drawn at the width that it has, so that its text keeps its size on a phone.

const GRID = "#d5dbe1";

function draw(svg, tag, attributes, text = "") {
  const shape = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
}

function drawChart(svg, model, values, originals, isChanged) {
  const width = svg.clientWidth || 600;
  const lines = model.lines.filter((line) => line.when === null || values[line.when]);
  const isKnown = lines.length && lines.every((line) => line.nodes.every((node) => Number.isFinite(values[node])));
  svg.replaceChildren();
  if (!isKnown) return draw(svg, "text", { x: 0, y: 30 }, "The chart returns when every input is valid.");
  const height = (model.years.length ? drawYears : drawBars)(svg, width, lines, values, isChanged && originals, model);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
}

function drawBars(svg, width, lines, values, originals) {
  const [left, right, row] = [112, 82, 25];
  const all = lines.flatMap(({ nodes: [node] }) => [values[node], originals ? originals[node] : 0]);
  const [low, high] = [Math.min(0, ...all), Math.max(1, ...all)];
  const x = (value) => left + ((value - low) / (high - low)) * (width - left - right);
  lines.forEach(({ name, colour, nodes: [node] }, place) => {
    const [y, ends] = [place * row + 4, [x(0), x(values[node])]];
    draw(svg, "text", { x: left - 8, y: y + 13, "text-anchor": "end" }, name.length > 16 ? `${name.slice(0, 15)}\u2026` : name);
    draw(svg, "rect", { x: Math.min(...ends), y, width: Math.abs(ends[1] - ends[0]), height: 17, fill: colour });
    draw(svg, "text", { x: width, y: y + 13, "text-anchor": "end" }, formatted(values[node], 0));
    if (originals) draw(svg, "rect", { x: x(originals[node]) - 1, y: y - 3, width: 2, height: 23, fill: "#000" });
  });
  draw(svg, "text", { x: left, y: lines.length * row + 18 }, originals ? "A black line marks the original." : "");
  return lines.length * row + 24;
}

function drawYears(svg, width, lines, values, originals, { years }) {
  const [left, top, bottom] = [52, 10, 210];
  const most = Math.max(1, ...lines.flatMap(({ nodes }) => nodes.flatMap((node) => [values[node], originals ? originals[node] : 0])));
  const unit = 10 ** Math.floor(Math.log10(most / 4));
  const step = [1, 2, 5, 10].map((multiple) => multiple * unit).find((size) => most / size <= 5);
  const ticks = Math.ceil(most / step);
  const x = (year) => left + (year / years.length) * (width - left - 4);
  const y = (value) => bottom - (value / (ticks * step)) * (bottom - top);
  const brief = new Intl.NumberFormat("en-AU", { notation: "compact", maximumSignificantDigits: 3 });
  for (let tick = 0; tick <= ticks; tick++) {
    draw(svg, "line", { x1: left, x2: width, y1: y(tick * step), y2: y(tick * step), stroke: GRID });
    draw(svg, "text", { x: left - 6, y: y(tick * step) + 4, "text-anchor": "end" }, brief.format(tick * step).toLowerCase());
  }
  const every = Math.ceil((years.length * 62) / (width - left));
  years.forEach((year, place) => {
    if (place % every === 0 && x(place + 0.5) < width - 24) draw(svg, "text", { x: x(place + 0.5), y: bottom + 18, "text-anchor": "middle" }, year);
  });
  const steps = (nodes, from) => nodes.map((node, place) => `${x(place)},${y(from[node])} ${x(place + 1)},${y(from[node])}`).join(" ");
  lines.forEach(({ name, colour, nodes }, place) => {
    const stroke = { fill: "none", stroke: colour, "stroke-width": 2.5, "stroke-dasharray": ["none", "7 4", "2 3"][place % 3] };
    if (originals) draw(svg, "polyline", { ...stroke, "stroke-width": 1, opacity: 0.5, points: steps(nodes, originals) });
    draw(svg, "polyline", { ...stroke, points: steps(nodes, values) });
    const key = bottom + 38 + place * 19;
    draw(svg, "line", { ...stroke, x1: left, x2: left + 28, y1: key - 4, y2: key - 4 });
    const last = years.length - 1;
    draw(svg, "text", { x: left + 36, y: key }, `${name}: $${formatted(values[nodes[last]], 0)} in ${years[last]}`);
  });
  draw(svg, "text", { x: left, y: bottom + 38 + lines.length * 19 }, originals ? "Faint lines are the original." : "");
  return bottom + 44 + lines.length * 19;
}
