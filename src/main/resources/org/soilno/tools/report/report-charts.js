
const colourOf = (run) => COLOURS[run.index % COLOURS.length];

/** A bar for each run, over a band for the range of those that count in it. */
function drawTotals(section) {
  const counted = runs.filter((run) => run.inRange).map((run) => run.total);
  const hasRange = counted.length > 1;
  const bottom = 28 + 22 * runs.length;
  const x = d3.scaleLinear([0, d3.max(runs, (run) => run.total) || 1], [150, 570]).nice();
  const y = d3.scaleBand(d3.range(runs.length), [28, bottom]).padding(0.3);
  const svg = figure(section, "totals", 620, bottom + (hasRange ? 78 : 44), titled(`Total ${data.gas} in the domain`, runs));
  if (hasRange) {
    const [[lowest, highest], median] = [d3.extent(counted), d3.median(counted)];
    svg.append("rect").attr("x", x(lowest)).attr("width", x(highest) - x(lowest)).attr("y", 28).attr("height", bottom - 28).attr("fill", "#e6eff6");
    svg.append("path").attr("d", `M${x(median)},28V${bottom}`).attr("stroke", "#000").attr("stroke-dasharray", "4 3");
    svg.append("text").attr("class", "range").attr("x", 52).attr("y", bottom + 56)
      .text(`Dashed: the median, ${amount(median)}. Shaded: the range, ${amount(lowest)} to ${amount(highest)}.`);
    if (counted.length < runs.length) svg.append("text").attr("x", 52).attr("y", bottom + 72).text("Grey: not meant for all land, and left out of both.");
  }
  for (const run of runs) {
    const middle = y(run.index) + y.bandwidth() / 2 + 4;
    svg.append("rect").attr("class", "total").attr("x", x(0)).attr("width", x(run.total) - x(0)).attr("y", y(run.index)).attr("height", y.bandwidth())
      .attr("fill", hasRange && !run.inRange ? "#aaa" : COLOURS[0]);
    fit(svg.append("text").attr("x", x(0) - 6).attr("y", middle).attr("text-anchor", "end").text(run.label), x(0) - 10);
    svg.append("text").attr("x", x(run.total) + 4).attr("y", middle).attr("stroke", "#fff").attr("stroke-width", 3).attr("paint-order", "stroke").text(amount(run.total));
  }
  svg.append("g").attr("transform", `translate(0,${bottom})`).call(d3.axisBottom(x).ticks(5).tickFormat(tickFormat(x))).attr("font-size", 12);
  svg.append("text").attr("x", 360).attr("y", bottom + 36).attr("text-anchor", "middle").text(data.massUnit);
}

/** A line for each run. `points` gives a run's [x, y] pairs. */
function drawChart(name, width, scale, axis, axisName, points) {
  const lines = runs.map(points);
  const x = scale.range([52, width - 24]);
  const y = d3.scaleLinear([0, d3.max(lines.flat(), (p) => p[1]) || 1], [230, 28]).nice();
  const across = runs.length > 4 ? Math.floor((width - 52) / 150) : 1;
  const room = (width - 52) / across;
  const keyHeight = runs.length > 1 ? 16 * Math.ceil(runs.length / across) : 0;
  const svg = figure(d3.select(`#${name}`), name, width, 276 + keyHeight, `Mean ${data.gas} flux, ${UNIT}`);
  axes(svg, axis(d3.axisBottom(x)), d3.axisLeft(y).ticks(5).tickFormat(tickFormat(y)), axisName);
  runs.forEach((run, i) => {
    curve(svg, lines[i], x, y, colourOf(run)).attr("class", `line run${i}`);
    if (keyHeight) {
      const [left, top] = [52 + room * (i % across), 276 + 16 * Math.floor(i / across)];
      svg.append("rect").attr("x", left).attr("y", top).attr("width", 14).attr("height", 10).attr("fill", colourOf(run));
      fit(svg.append("text").attr("class", "key").attr("x", left + 20).attr("y", top + 9).text(run.label), room - 24);
    }
  });
}

drawTotals(d3.select("#totals"));
const hours = (run) => Array.from(run.series, (value, i) => [run.start + i * run.stepHours * 3600e3, value]);
const span = d3.extent(runs.flatMap(hours), (p) => p[0]);
const means = runs.some((run) => run.stepHours > 1) ? "; as means of whole days" : "";
drawChart("series", 740, d3.scaleUtc().domain(span), (axis) => axis.ticks(7).tickFormat(dateLabel), `Time, UTC${means}`, hours);
if (runs.some((run) => run.cycle.some(Number.isFinite))) {
  drawChart("cycle", 380, d3.scaleLinear().domain([0, 23]), (axis) => axis.tickValues(d3.range(0, 24, 3)), "Hour, local solar time",
    (run) => Array.from(run.cycle, (value, hour) => [hour, value]));
} else {
  d3.select("#cycle").append("p").attr("class", "note").text("It needs hourly records of a whole day, and the place.");
}
runs.forEach((run) => d3.selectAll(`td.run${run.index}`).style("--colour", colourOf(run)));
