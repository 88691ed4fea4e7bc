
const SEA = "#cfe0ea";
const floats = (text) => new Float32Array(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer);
const labels = d3.selectAll("#runs tbody td:first-child").nodes().map((cell) => cell.textContent);
const runs = data.runs.map((run, index) => ({
  ...run,
  ...Object.fromEntries(["mean", "lat", "lon", "series", "cycle"].map((key) => [key, floats(run[key])])),
  borders: run.borders === "first" ? data.runs[0].borders : run.borders,
  label: labels[index],
  index,
}));

const haveOnePeriod = (some) => some.every((run) => run.period === some[0].period);
const titled = (what, some) => (haveOnePeriod(some) ? `${what}, ${some[0].period}` : `${what}, each over its own period`);

/** A picture with a pixel per value. Row 0 is the southernmost. */
function raster(values, width, colour) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height: values.length / width });
  const context = canvas.getContext("2d");
  const image = context.createImageData(width, canvas.height);
  values.forEach((value, i) => {
    const { r, g, b } = d3.rgb(Number.isNaN(value) ? SEA : colour(value));
    image.data.set([r, g, b, 255], 4 * ((canvas.height - 1 - Math.floor(i / width)) * width + (i % width)));
  });
  context.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/** The segments along which a coordinate has a value, from its samples out to the map's edges. */
function isoline(run, degrees, level) {
  const { guideColumns: columns, guideRows: rows } = run;
  const reach = (guides, size) => guides.map((g, i) => (i === 0 ? 0 : i === guides.length - 1 ? size : g + 0.5));
  const [xs, ys] = [reach(columns, run.columns), reach(rows, run.rows)];
  const segments = [];
  for (let j = 0; j + 1 < rows.length; j++) {
    for (let i = 0; i + 1 < columns.length; i++) {
      const at = (di, dj) => degrees[(j + dj) * columns.length + i + di];
      const samples = [at(0, 0), at(1, 0), at(0, 1), at(1, 1)];
      if (d3.max(samples) - d3.min(samples) > 90) continue; // the seam where longitudes wrap
      const corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(([di, dj]) => {
        const u = (xs[i + di] - 0.5 - columns[i]) / (columns[i + 1] - columns[i]);
        const v = (ys[j + dj] - 0.5 - rows[j]) / (rows[j + 1] - rows[j]);
        const value = d3.interpolate(d3.interpolate(at(0, 0), at(1, 0))(u), d3.interpolate(at(0, 1), at(1, 1))(u))(v);
        return { point: [xs[i + di], ys[j + dj]], value };
      });
      const crossings = d3.pairs([...corners, corners[0]])
        .filter(([a, b]) => a.value < level !== b.value < level)
        .map(([a, b]) => d3.interpolateArray(a.point, b.point)((level - a.value) / (b.value - a.value)));
      if (crossings.length === 2) segments.push(crossings);
    }
  }
  return segments;
}

/** Parallels are named where they meet the left edge, and meridians the bottom one, as room allows. */
function graticule(svg, run, x, y) {
  const middle = run.lon[Math.floor(run.guideRows.length / 2) * run.guideColumns.length + Math.floor(run.guideColumns.length / 2)];
  const near = (lon, centre) => lon - 360 * Math.round((lon - centre) / 360);
  const name = (degrees, sides) => `${d3.format("~f")(Math.abs(degrees))}°${Math.abs(degrees) % 180 ? sides[+(degrees < 0)] : ""}`;
  const draw = (degrees, count, side, text) => {
    const named = [];
    for (const level of d3.ticks(...d3.extent(degrees), count)) {
      const segments = isoline(run, degrees, level);
      svg.append("path").attr("d", segments.map(d3.line((p) => x(p[0]), (p) => y(p[1]))).join(""))
        .attr("stroke", "#999").attr("stroke-width", 0.4).attr("fill", "none");
      const end = segments.flat().find((point) => point[side] === 0);
      const place = end && (side ? x(end[0]) : y(end[1]));
      const reach = side ? 4 * text(level).length + 3 : 8;
      if (end && named.every((other) => Math.abs(other.place - place) > other.reach + reach)) {
        named.push({ place, reach });
        svg.append("text").attr("class", "coordinate").text(text(level))
          .attr("x", side ? place : x(0) - 4).attr("y", side ? y(0) + 15 : place + 4)
          .attr("text-anchor", side ? "middle" : "end");
      }
    }
  };
  if (run.columns < 2 || run.rows < 2) {
    svg.append("text").attr("class", "coordinate").attr("x", x(0)).attr("y", y(0) + 15)
      .text(`first cell at ${name(run.lat[0], "NS")}, ${name(run.lon[0], "EW")}`);
    return;
  }
  draw(run.lat, 4, 0, (lat) => name(lat, "NS"));
  draw(run.lon.map((lon) => near(lon, middle)), 5, 1, (lon) => name(near(lon, 0), "EW"));
}

const picture = (shape, url) => shape.attr("preserveAspectRatio", "none").attr("image-rendering", "optimizeSpeed")
  .attr("style", "image-rendering: pixelated").attr("xlink:href", url);

/** One map, whose cells are `cell` wide, under its caption. */
function drawPanel(panel, { run, values, caption, onePeriod }, colour, cell, top, room) {
  const x = (column) => 52 + column * cell;
  const y = (row) => top + (run.rows - row) * cell;
  fit(panel.append("text").attr("class", "caption").attr("x", 52).attr("y", 14).text(caption), room - 56);
  if (!onePeriod) fit(panel.append("text").attr("x", 52).attr("y", 28).attr("font-size", 10).text(run.period), room - 56);
  const frame = (shape) => shape.attr("x", x(0)).attr("y", y(run.rows)).attr("width", run.columns * cell).attr("height", run.rows * cell);
  picture(frame(panel.append("image")), raster(values, Math.ceil(run.columns / run.block), colour));
  frame(panel.append("svg")).attr("viewBox", [0, -run.rows, run.columns, run.rows]).append("path").attr("class", "borders").attr("d", run.borders)
    .attr("transform", "scale(1,-1)").attr("fill", "none").attr("stroke", "#333").attr("stroke-width", 0.6 / cell).attr("stroke-linejoin", "round");
  graticule(panel, run, x, y);
  frame(panel.append("rect")).attr("fill", "none").attr("stroke", "#444");
}

/** The colours of some maps. The scale ends where 1 cell in 200 lies beyond it. */
function colourScale(maps, signed) {
  const sizes = Float32Array.from(maps.flatMap((map) => Array.from(map.values, Math.abs))).filter((v) => !Number.isNaN(v)).sort();
  const peak = sizes[sizes.length - 1];
  const top = d3.nice(0, d3.quantileSorted(sizes, 0.995) || peak || 1, 10)[1];
  // On a linear scale, the lowest of several very different runs would be blank.
  const means = maps.map((map) => d3.mean(map.values, Math.abs));
  const exponent = d3.max(means) > 4 * d3.min(means) ? 0.5 : 1;
  const place = d3.scalePow([signed ? -top : 0, top], [0, 1]).exponent(exponent).clamp(true);
  const colour = (value) => (signed ? d3.interpolatePiYG(1 - place(value)) : d3.interpolateYlOrRd(place(value)));
  const notes = [
    exponent < 1 && "square-root scale",
    peak > top && `some cells reach ${signed ? "±" : ""}${d3.format(peak < 1e-3 ? ".3~g" : ".3~r")(peak)}`,
  ];
  const squares = (signed ? [-0.5, 0, 0.5] : [0.25, 0.5, 0.7]).map((root) => +(top * root * Math.abs(root)).toPrecision(1));
  return { colour, axis: place.copy().range([52, 352]), ticks: exponent < 1 ? [...squares, ...place.domain()] : place.ticks(4), legend: [UNIT, ...notes].filter(Boolean).join("; ") };
}

function drawColourBar(bar, { colour, axis, ticks, legend }, hasSea) {
  picture(bar.append("image").attr("x", 52).attr("width", 300).attr("height", 12), raster(d3.range(52, 352).map(axis.invert), 300, colour));
  bar.append("g").attr("transform", "translate(0,12)").call(d3.axisBottom(axis).tickValues(ticks).tickFormat(tickFormat(axis) ?? d3.format("~f"))).attr("font-size", 12);
  bar.append("text").attr("x", 52).attr("y", 48).text(legend);
  if (hasSea) {
    bar.append("rect").attr("x", 380).attr("width", 18).attr("height", 12).attr("fill", SEA);
    bar.append("text").attr("x", 402).attr("y", 11).text("water");
  }
}

/** All maps as the lettered panels of one figure, with one colour bar. */
function drawMaps(section, name, title, maps, signed) {
  const across = maps.length <= 3 ? maps.length : maps.length === 4 ? 2 : maps.length <= 9 ? 3 : 4;
  const cell = ({ run }) => Math.min((1000 / across - 60) / run.columns, (across > 2 ? 300 : 480) / run.rows);
  const onePeriod = haveOnePeriod(maps.map((map) => map.run));
  const top = onePeriod ? 20 : 34;
  const room = Math.max(230, 60 + d3.max(maps, (map) => map.run.columns * cell(map)));
  const height = top + d3.max(maps, (map) => map.run.rows * cell(map)) + 26;
  const bottom = 24 + height * Math.ceil(maps.length / across);
  const svg = figure(section, name, Math.max(620, room * across + 20), bottom + 64, titled(title, maps.map((map) => map.run)));
  const scale = colourScale(maps, signed);
  maps.forEach((map, i) => {
    const panel = svg.append("g").attr("transform", `translate(${room * (i % across)},${24 + height * Math.floor(i / across)})`);
    const letter = maps.length > 1 ? `(${String.fromCharCode(97 + i)}) ` : "";
    drawPanel(panel, { ...map, caption: letter + map.caption, onePeriod }, scale.colour, cell(map), top, maps.length > 1 ? room : 620);
  });
  const blocks = [...new Set(maps.filter((map) => map.run.block > 1).map(({ run }) => `; means of ${run.block} × ${run.block} cells`))];
  drawColourBar(svg.append("g").attr("class", "bar").attr("transform", `translate(0,${bottom + 6})`),
    { ...scale, legend: scale.legend + blocks.join("") }, maps.some((map) => map.values.some(Number.isNaN)));
}

const amount = (value) => d3.format(value && value < 1e-3 ? ".3~g" : ".3~r")(value);
const gridded = runs.filter((run) => run.mean.length > 1);
if (gridded.length) {
  const mean = (run) => ({ run, values: run.mean, caption: `${run.label}: ${amount(run.total)} ${data.massUnit}` });
  drawMaps(d3.select("#maps"), "maps", `Mean ${data.gas} flux`, gridded.map(mean), false);
} else {
  d3.select("#maps").remove();
}
const others = gridded.filter((run) => run.index > 0 && run.comparable);
if (others.length) {
  d3.select("#differences").append("h2").text("Difference in mean flux");
  const difference = (run) => ({ run, values: run.mean.map((v, i) => v - runs[0].mean[i]), caption: `${run.label} − ${runs[0].label}` });
  drawMaps(d3.select("#differences"), "differences", `Difference in mean ${data.gas} flux`, others.map(difference), true);
}
