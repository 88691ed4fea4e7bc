"use strict";

const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000", "#882255", "#999933", "#888",
  "#332288", "#44aa99", "#aa4499", "#8c510a", "#117733", "#cc6677"];
const data = JSON.parse(document.getElementById("data").textContent);
const UNIT = data.unit ?? "ng N m⁻² s⁻¹";

/** Very small numbers get an exponent, so that their labels fit. */
const tickFormat = (scale) => (d3.max(scale.domain()) < 1e-3 ? (v) => (v ? d3.format(".3~e")(v) : "0") : null);

/** Cuts a text short if it is wider than its room. */
function fit(text, room) {
  const whole = text.text();
  for (let length = Math.min(whole.length, 200); length > 1 && text.node().getComputedTextLength() > room; length--) {
    text.text(`${whole.slice(0, length - 1)}…`);
  }
}

/** A titled SVG that needs no style sheet, with buttons that save it under its own name. */
function figure(parent, name, width, height, title) {
  const holder = parent.append("figure");
  const svg = holder.append("svg").attr("width", width).attr("height", height).attr("viewBox", [0, 0, width, height])
    .attr("font-family", "sans-serif").attr("font-size", 12);
  svg.append("rect").attr("width", width).attr("height", height).attr("fill", "#fff");
  fit(svg.append("text").attr("class", "title").attr("x", 52).attr("y", 15).attr("font-weight", "bold").text(title), width - 56);
  const stem = `${(data.gas ?? "soil NO").toLowerCase().replace(/\W+/g, "_")}_${name}`;
  const url = () => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg.node()))}`;
  const save = (href, ending) => Object.assign(document.createElement("a"), { href, download: `${stem}.${ending}` }).click();
  const png = () => Object.assign(new Image(), {
    src: url(),
    onload() {
      const canvas = Object.assign(document.createElement("canvas"), { width: 4 * width, height: 4 * height });
      canvas.getContext("2d").drawImage(this, 0, 0, canvas.width, canvas.height);
      save(canvas.toDataURL(), "png");
    },
  });
  const buttons = holder.append("div").attr("class", "save").attr("data-name", stem);
  buttons.append("button").text("SVG").on("click", () => save(url(), "svg"));
  buttons.append("button").text("PNG").on("click", png);
  return svg;
}

/** Draws two axes, whose scales have their ranges, with a name under the lower one. */
function axes(svg, bottom, left, name) {
  const [[x0, x1], [y0]] = [bottom.scale().range(), left.scale().range()];
  svg.append("g").attr("transform", `translate(0,${y0})`).call(bottom).attr("font-size", 12);
  svg.append("g").attr("transform", `translate(${x0},0)`).call(left.tickSize(x0 - x1)).attr("font-size", 12)
    .call((g) => g.selectAll("line").attr("stroke", "#e4e4e4")).call((g) => g.select(".domain").remove());
  svg.append("text").attr("x", (x0 + x1) / 2).attr("y", y0 + 36).attr("text-anchor", "middle").text(name);
}

/** Draws [x, y] pairs, with a break at NaN. */
function curve(svg, points, x, y, colour) {
  const line = d3.line((p) => x(p[0]), (p) => y(p[1])).defined((p) => !Number.isNaN(p[1]));
  return svg.append("path").attr("d", line(points)).attr("fill", "none").attr("stroke", colour).attr("stroke-linecap", "round")
    .attr("stroke-width", points.length > 2000 ? 0.5 : points.length > 200 ? 1 : 2);
}

const dateLabel = (t) => d3.utcFormat(+d3.utcDay(t) < +t ? "%H:%M" : +d3.utcYear(t) < +t ? "%-d %b" : "%Y")(t);
