
/** A line per run. `points` gives a run's [x, y] pairs. */
function drawChart(section, width, scale, axis, name, points) {
  const lines = runs.map(points);
  const x = scale.range([52, width - 24]);
  const y = d3.scaleLinear([0, d3.max(lines.flat(), (p) => p[1]) || 1], [230, 28]).nice();
  const svg = figure(section, width, 276 + (runs.length > 1 ? 16 * runs.length : 0), UNIT);
  axes(svg, axis(d3.axisBottom(x)), d3.axisLeft(y).ticks(5).tickFormat(tickFormat(y)), name);
  runs.forEach((run, i) => {
    curve(svg, lines[i], x, y, COLOURS[i]).attr("class", `line run${i}`);
    if (runs.length > 1) {
      svg.append("rect").attr("x", 52).attr("y", 276 + 16 * i).attr("width", 14).attr("height", 10).attr("fill", COLOURS[i]);
      svg.append("text").attr("class", "key").attr("x", 72).attr("y", 285 + 16 * i).text(run.label);
    }
  });
}

const hours = (run) => Array.from(run.series, (value, i) => [run.start + i * run.stepHours * 3600e3, value]);
const span = d3.extent(runs.flatMap(hours), (p) => p[0]);
const means = runs.some((run) => run.stepHours > 1) ? "; long runs as means of whole days" : "";
drawChart(d3.select("#series"), 740, d3.scaleUtc().domain(span), (axis) => axis.ticks(7).tickFormat(dateLabel), `Time, UTC${means}`, hours);
if (runs.some((run) => run.cycle.some(Number.isFinite))) {
  drawChart(d3.select("#cycle"), 380, d3.scaleLinear().domain([0, 23]), (axis) => axis.tickValues(d3.range(0, 24, 3)), "Hour, local solar time",
    (run) => Array.from(run.cycle, (value, hour) => [hour, value]));
} else {
  d3.select("#cycle").append("p").attr("class", "note").text("It needs hourly records of a whole day, and the place.");
}
