
/** A line per run. `points` gives a run's [x, y] pairs. */
function drawChart(section, width, scale, axis, title, points) {
  const lines = runs.map(points);
  const x = scale.range([52, width - 24]);
  const y = d3.scaleLinear([0, d3.max(lines.flat(), (p) => p[1]) || 1], [230, 22]).nice();
  const svg = section.append("svg").attr("width", width).attr("height", 272).attr("viewBox", [0, 0, width, 272]);
  svg.append("g").attr("transform", "translate(0,230)").call(axis(d3.axisBottom(x)));
  svg.append("g").attr("transform", "translate(52,0)").call(d3.axisLeft(y).ticks(5).tickSize(76 - width))
    .call((g) => g.selectAll("line").attr("stroke", "#e4e4e4")).call((g) => g.select(".domain").remove());
  svg.append("text").attr("x", 52).attr("y", 12).text(UNIT);
  svg.append("text").attr("x", (width + 28) / 2).attr("y", 266).attr("text-anchor", "middle").text(title);
  const line = d3.line((p) => x(p[0]), (p) => y(p[1])).defined((p) => !Number.isNaN(p[1]));
  runs.forEach((run, i) => svg.append("path").attr("class", `line run${run.index}`).attr("d", line(lines[i]))
    .attr("fill", "none").attr("stroke", "var(--colour)").attr("stroke-linecap", "round")
    .attr("stroke-width", lines[i].length > 2000 ? 0.5 : lines[i].length > 200 ? 1 : 2));
}

const hours = (run) => Array.from(run.series, (value, i) => [run.start + i * run.stepHours * 3600e3, value]);
const span = d3.extent(runs.flatMap(hours), (p) => p[0]);
const dateLabel = (t) => d3.utcFormat(+d3.utcDay(t) < +t ? "%H:%M" : +d3.utcYear(t) < +t ? "%-d %b" : "%Y")(t);
const means = runs.some((run) => run.stepHours > 1) ? "; long runs as means of whole days" : "";
drawChart(d3.select("#series"), 740, d3.scaleUtc().domain(span), (axis) => axis.ticks(7).tickFormat(dateLabel), `Time, UTC${means}`, hours);
drawChart(d3.select("#cycle"), 380, d3.scaleLinear().domain([0, 23]), (axis) => axis.tickValues(d3.range(0, 24, 3)), "Hour, UTC",
  (run) => Array.from(run.cycle, (value, hour) => [hour, value]));
if (runs.length > 1) {
  d3.select("#series").append("div").style("margin-left", "52px").selectAll("span").data(runs).join("span")
    .attr("class", (run) => `key run${run.index}`).text((run) => run.label);
}
