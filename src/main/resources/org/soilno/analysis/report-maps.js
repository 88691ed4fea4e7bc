
const SEA = "#cfe0ea";
const floats = (text) => new Float32Array(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer);
const labels = d3.selectAll("#runs tbody td:first-child").nodes().map((cell) => cell.textContent);
const runs = data.map((run, index) => ({
  ...run,
  ...Object.fromEntries(["mean", "lat", "lon", "series", "cycle"].map((key) => [key, floats(run[key])])),
  borders: run.borders === "first" ? data[0].borders : run.borders,
  label: labels[index],
  index,
}));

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

/** A map with its own title and colour bar, so that it stands alone when saved. */
function drawMap(parent, { run, values, caption }, colour, scale, legend, room) {
  const cell = Math.min((room - 76) / run.columns, 480 / run.rows);
  const x = (column) => 52 + column * cell;
  const y = (row) => 24 + (run.rows - row) * cell;
  const width = Math.max(368, x(run.columns) + 24);
  const svg = figure(parent, width, y(0) + 86, caption);
  const frame = (shape) => shape.attr("x", x(0)).attr("y", y(run.rows)).attr("width", run.columns * cell).attr("height", run.rows * cell);
  const picture = (shape, url) => shape.attr("preserveAspectRatio", "none").attr("style", "image-rendering: pixelated").attr("href", url);
  picture(frame(svg.append("image")), raster(values, Math.ceil(run.columns / run.block), colour));
  frame(svg.append("svg")).attr("viewBox", [0, -run.rows, run.columns, run.rows]).append("path").attr("class", "borders").attr("d", run.borders)
    .attr("transform", "scale(1,-1)").attr("fill", "none").attr("stroke", "#333").attr("stroke-width", 0.6 / cell).attr("stroke-linejoin", "round");
  graticule(svg, run, x, y);
  frame(svg.append("rect")).attr("fill", "none").attr("stroke", "#444");

  const bar = svg.append("g").attr("class", "bar").attr("transform", `translate(0,${y(0) + 28})`);
  picture(bar.append("image").attr("x", 52).attr("width", 220).attr("height", 12), raster(d3.range(52, 272).map(scale.invert), 220, colour));
  bar.append("g").attr("transform", "translate(0,12)").call(d3.axisBottom(scale).ticks(4).tickFormat(tickFormat(scale)));
  bar.append("text").attr("x", 52).attr("y", 48).text(legend);
  if (values.some(Number.isNaN)) {
    bar.append("rect").attr("x", 292).attr("width", 18).attr("height", 12).attr("fill", SEA);
    bar.append("text").attr("x", 314).attr("y", 11).text("sea");
  }
}

/** Maps on one scale, which ends where 1 cell in 200 lies beyond it. */
function drawMaps(section, maps, signed) {
  const sizes = Float32Array.from(maps.flatMap((map) => Array.from(map.values, Math.abs))).filter((v) => !Number.isNaN(v)).sort();
  const most = sizes[sizes.length - 1];
  const top = d3.nice(0, d3.quantileSorted(sizes, 0.995) || most || 1, 10)[1];
  const colour = (signed ? d3.scaleDiverging([top, 0, -top], d3.interpolatePiYG) : d3.scaleSequential([0, top], d3.interpolateYlOrRd)).clamp(true);
  const scale = d3.scaleLinear([signed ? -top : 0, top], [52, 272]);
  const legend = (map, peak = d3.max(map.values, Math.abs)) => UNIT + (peak > top ? `; some cells reach ${signed ? "±" : ""}${d3.format(peak < 1e-3 ? ".3~g" : ".3~r")(peak)}` : "");
  const panels = section.append("div").attr("class", "panels");
  const room = runs.length === 1 ? 1000 : runs.length === 2 || runs.length === 4 ? 560 : 368;
  maps.forEach((map) => drawMap(panels, map, colour, scale, legend(map), room));
}

const blocks = (run) => (run.block > 1 ? ` (means of ${run.block} × ${run.block} cells)` : "");
const gridded = runs.filter((run) => run.mean.length > 1);
if (!gridded.length) d3.select("#maps").remove();
drawMaps(d3.select("#maps"), gridded.map((run) => ({ run, values: run.mean, caption: run.label + blocks(run) })), false);
const others = gridded.filter((run) => run.index > 0 && run.comparable);
if (others.length) {
  d3.select("#differences").append("h2").text("Difference in mean flux");
  const difference = (run) => ({ run, values: run.mean.map((v, i) => v - runs[0].mean[i]), caption: `${run.label} − ${runs[0].label}` });
  drawMaps(d3.select("#differences"), others.map(difference), true);
}
