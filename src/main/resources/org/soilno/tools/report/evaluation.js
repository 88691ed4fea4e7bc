
const pairs = data.pairs.map(([site, start, end, measured, model]) => ({ site, start, end, measured, model }));
const page = d3.select("#figures");

/** On logarithmic axes, with the lines of equality and of factors of 2 and 3. Values at or below zero stand hollow at the edge. */
function drawScatter() {
  const [least, most] = d3.extent(pairs.flatMap((p) => [p.measured, p.model]).filter((v) => v > 0));
  const x = d3.scaleLog([(least ?? 1) / 1.5, (most ?? 1) * 1.5], [52, 372]).nice().clamp(true);
  const y = x.copy().range([348, 28]);
  const [low, high] = x.domain();
  const svg = figure(page, "scatter", 396, 410, `Model, ${UNIT}`);
  const decades = x.ticks().filter((v) => Math.abs(Math.log10(v) - Math.round(Math.log10(v))) < 1e-9);
  axes(svg, d3.axisBottom(x).tickValues(decades).tickFormat(d3.format("~g")), d3.axisLeft(y).tickValues(decades).tickFormat(d3.format("~g")), `Measured, ${UNIT}`);
  for (const [factor, dashes] of [[1, null], [2, "6 3"], [1 / 2, "6 3"], [3, "1 3"], [1 / 3, "1 3"]]) {
    const ends = [Math.max(low, low / factor), Math.min(high, high / factor)];
    curve(svg, ends.map((v) => [v, v * factor]), x, y, "#777").attr("stroke-width", 1).attr("stroke-dasharray", dashes);
  }
  svg.append("text").attr("x", 212).attr("y", 402).attr("text-anchor", "middle").attr("fill", "#555").text("Dashed: a factor of 2. Dotted: of 3. Hollow: not above 0.");
  svg.append("g").selectAll("circle").data(pairs).join("circle").attr("cx", (p) => x(Math.max(low, p.measured))).attr("cy", (p) => y(Math.max(low, p.model)))
    .attr("r", 3).attr("stroke", COLOURS[0]).attr("fill", COLOURS[0]).attr("fill-opacity", (p) => (p.measured > 0 && p.model > 0 ? 0.5 : 0));
}

function drawSeries(site, index) {
  const own = pairs.filter((p) => p.site === index);
  const points = site.series.map((value, hour) => [site.start + hour * 3600e3, value]);
  const values = [0, d3.max(site.series), ...d3.extent(own, (p) => p.measured)];
  const x = d3.scaleUtc(d3.extent(points, (p) => p[0]), [52, 700]);
  const y = d3.scaleLinear(d3.extent(values), [348, 28]).nice();
  const svg = figure(page, `site_${index + 1}`, 724, 410, `${site.name}: model (blue) and measured (orange), ${UNIT}`);
  axes(svg, d3.axisBottom(x).ticks(7).tickFormat(dateLabel), d3.axisLeft(y).ticks(5), "Time, UTC");
  curve(svg, points, x, y, COLOURS[0]);
  own.forEach((p) => curve(svg, [[p.start, p.measured], [p.end, p.measured]], x, y, COLOURS[1]).attr("stroke-width", p.end > p.start ? 3 : 6));
}

drawScatter();
data.sites.forEach(drawSeries);
if (data.cells > data.sites.length) page.append("p").attr("class", "note").text(`The series are those of the first ${data.sites.length} of ${data.cells} cells.`);
