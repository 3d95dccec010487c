/**
 * @typedef {object} Layer
 * @property {"line" | "band" | "points" | "rings" | "cloud" | "xRule" | "yRule"} kind
 * @property {string} label empty to stay out of the legend
 * @property {number} colour an index into the palette; -1 is grey and -2 black
 * @property {(number | null)[]} [y] a band's upper edge
 * @property {(number | null)[]} [low] a band's lower edge
 * @property {number} [opacity]
 * @property {boolean} [dashed]
 * @property {number} [at] where a rule stands
 *
 * @typedef {object} ChartSpec
 * @property {string} title
 * @property {number[]} x days from `start`, where there is one
 * @property {string} [start] an ISO date
 * @property {string} [xLabel]
 * @property {string[]} [columns] names for x = 0, 1 and so on
 * @property {string} yLabel
 * @property {boolean} [logX]
 * @property {boolean} [logY]
 * @property {boolean} [freeY] the axis need not include 0
 * @property {number} [top] higher values are drawn at the top of the axis
 * @property {Layer[]} layers
 *
 * @typedef {d3.Selection<SVGSVGElement, undefined, null, undefined>} Svg
 * @typedef {d3.ScaleContinuousNumeric<number, number>} Scale
 */

// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const Charts = (() => {
  // Okabe and Ito's colours, which stay distinct under colour blindness.
  const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
  const DAY = 86400000;
  const MARGIN = { top: 22, right: 18, bottom: 24, left: 48 };

  /** @param {Layer} layer */
  const colourOf = ({ colour }) =>
    colour === -1 ? "#767c85" : colour === -2 ? "#16191d" : PALETTE[colour % PALETTE.length];

  /** @param {number} value */
  const readable = (value) => d3.format(Math.abs(value) >= 100 ? ",.0f" : ".3~g")(value);

  /** @param {Scale} scale */
  const tickLabel = (scale) => {
    const large = scale.domain().some((end) => Math.abs(end) >= 10000);
    return (/** @type {d3.NumberValue} */ value) =>
      d3.format(large && Math.abs(+value) >= 1000 ? "~s" : ",.6~g")(value);
  };

  /**
   * @param {ChartSpec} spec
   * @param {number} day
   */
  const dateOf = (spec, day) => new Date(Date.parse(spec.start ?? "") + day * DAY);

  /**
   * @param {number[]} values
   * @param {boolean | undefined} log
   * @returns {Scale}
   */
  function scaleOver(values, log) {
    const [low = 1, high = 1] = d3.extent(log ? values.filter((v) => v > 0) : values);
    if (log) return d3.scaleLog().domain(low < high ? [low, high] : [low / 2, high * 2]);
    return d3.scaleLinear().domain(low < high ? [low, high] : [low, high + 1]);
  }

  /**
   * Round values for an axis. A log scale's own would crowd it, or leave it bare.
   * @param {Scale} scale
   * @param {boolean | undefined} log
   * @param {number} count
   */
  function ticksOf(scale, log, count) {
    const ticks = scale.ticks(log ? 10 : count);
    if (!log || ticks.length <= count) return ticks;
    const round = [/^[125]e/, /^1e/].map((form) =>
      ticks.filter((t) => form.test(t.toExponential())),
    );
    const chosen =
      round.find((some) => some.length >= 2 && some.length <= count + 1) ??
      (round[1].length >= 2 ? round[1] : ticks);
    return chosen.filter((_, i) => i % Math.ceil(chosen.length / (count + 1)) === 0);
  }

  /**
   * @param {Svg} svg
   * @param {ChartSpec} spec
   * @param {Scale} x
   * @param {Scale} y
   */
  function drawAxes(svg, spec, x, y) {
    const [left, right] = x.range();
    const [bottom, top] = y.range();
    const count = Math.max(3, Math.floor((right - left) / 85));
    const xAxis = svg.append("g").attr("class", "axis").attr("transform", `translate(0,${bottom})`);
    if (spec.start) {
      const [first, last] = x.domain();
      const dates = d3.scaleUtc([dateOf(spec, first), dateOf(spec, last)], x.range());
      const midnights = dates.ticks(count + 2).filter((date) => +date % DAY === 0);
      const every = Math.ceil((midnights.length * (last - first > 300 ? 60 : 44)) / (right - left));
      const ticks = midnights.filter((_, i) => i % every === 0);
      const form = d3.utcFormat(last - first > 300 ? "%b %Y" : "%-d %b");
      xAxis.call(
        d3
          .axisBottom(dates)
          .tickValues(ticks)
          .tickSizeOuter(0)
          .tickFormat((date) => form(new Date(+date))),
      );
    } else if (spec.columns) {
      const names = spec.columns;
      const shown = spec.x.filter((i) => i % Math.ceil(names.length / count) === 0);
      xAxis.call(
        d3
          .axisBottom(x)
          .tickValues(shown)
          .tickSizeOuter(0)
          .tickFormat((i) => names[+i]),
      );
    } else {
      xAxis.call(
        d3
          .axisBottom(x)
          .tickValues(ticksOf(x, spec.logX, count))
          .tickSizeOuter(0)
          .tickFormat(tickLabel(x)),
      );
      svg
        .append("text")
        .attr("x", (left + right) / 2)
        .attr("y", bottom + 33)
        .attr("text-anchor", "middle")
        .text(spec.xLabel ?? "");
    }
    const yTicks = ticksOf(y, spec.logY, Math.max(3, Math.floor((bottom - top) / 50)));
    svg
      .append("g")
      .attr("class", "axis grid")
      .attr("transform", `translate(${left},0)`)
      .call(
        d3
          .axisLeft(y)
          .tickValues(yTicks)
          .tickSize(left - right)
          .tickFormat(tickLabel(y)),
      );
    svg.append("text").attr("x", 2).attr("y", 11).text(spec.yLabel);
  }

  /**
   * @param {Svg} svg
   * @param {ChartSpec} spec
   * @param {Layer} layer
   * @param {Scale} x
   * @param {Scale} y
   */
  function drawLayer(svg, spec, layer, x, y) {
    const colour = colourOf(layer);
    const indexes = d3.range(spec.x.length);
    /** @param {number} i */
    const known = (i) => layer.y?.[i] != null;
    /** @param {number} i */
    const across = (i) => x(spec.x[i]);
    /** @param {number} i */
    const up = (i) => y(layer.y?.[i] ?? 0);
    if (layer.kind === "band") {
      const area = d3.area(across, (i) => y(layer.low?.[i] ?? 0), up).defined(known);
      svg
        .append("path")
        .attr("d", area(indexes))
        .attr("fill", colour)
        .attr("opacity", layer.opacity ?? 0.2);
    } else if (layer.kind === "line") {
      const line = d3.line(across, up).defined(known);
      svg
        .append("path")
        .attr("class", layer.dashed ? "line dashed" : "line")
        .attr("d", line(indexes))
        .attr("stroke", colour)
        .attr("opacity", layer.opacity ?? 1);
    } else if (layer.kind === "xRule" || layer.kind === "yRule") {
      const at = layer.at ?? 0;
      const [x1, x2] = layer.kind === "xRule" ? [x(at), x(at)] : x.range();
      const [y1, y2] = layer.kind === "yRule" ? [y(at), y(at)] : y.range();
      svg
        .append("path")
        .attr("class", "rule")
        .attr("d", `M${x1},${y1}L${x2},${y2}`)
        .attr("stroke", colour);
    } else {
      const cloud = layer.kind === "cloud";
      const room = (x.range()[1] - x.range()[0]) / spec.x.length;
      svg
        .append("g")
        .attr("fill", layer.kind === "rings" ? "#fff" : colour)
        .attr("stroke", cloud ? "none" : colour)
        .attr("fill-opacity", cloud ? 0.3 : 1)
        .selectAll("circle")
        .data(indexes.filter(known))
        .join("circle")
        .attr("cx", across)
        .attr("cy", up)
        .attr("r", cloud ? 2 : Math.max(1.2, Math.min(3, room / 4)));
    }
  }

  /**
   * The values at one x, in words.
   * @param {ChartSpec} spec
   * @param {number} i
   */
  function describe(spec, i) {
    const where = spec.start
      ? d3.utcFormat("%-d %b %Y")(dateOf(spec, spec.x[i]))
      : readable(spec.x[i]);
    const parts = spec.layers.flatMap(({ label, y, low, opacity }) => {
      const [from, to] = [low?.[i], y?.[i]];
      if (to == null || (opacity && !label)) return [];
      return `${label} ${from == null ? "" : `${readable(from)} to `}${readable(to)}`.trim();
    });
    return [spec.columns?.[i] ?? where, ...parts.reverse()].join("\n");
  }

  /**
   * Shows the values under the pointer.
   * @param {HTMLElement} host
   * @param {Svg} svg
   * @param {ChartSpec} spec
   * @param {Scale} x
   */
  function addReadout(host, svg, spec, x) {
    const readout = d3.select(host).append("div").attr("class", "readout").attr("hidden", true);
    svg.on("pointerleave", () => readout.attr("hidden", true));
    svg.on("pointermove", (event) => {
      const [pointer] = d3.pointer(event);
      const i = d3.minIndex(spec.x, (value) => Math.abs(x(value) - pointer));
      const onLeft = pointer < x.range()[1] / 2;
      readout
        .attr("hidden", null)
        .text(describe(spec, i))
        .style("left", onLeft ? "auto" : "52px")
        .style("right", onLeft ? "8px" : "auto");
    });
  }

  /**
   * Draws a chart to fill an element.
   * @param {HTMLElement} host
   * @param {ChartSpec} spec
   * @param {number} [zoom] how much larger than in a report to draw the text and lines
   * @returns {(at: number) => void} moves a cursor to an x, and veils what comes after it
   */
  function draw(host, spec, zoom = 1) {
    const [width, height] = [host.clientWidth / zoom, host.clientHeight / zoom];
    const heights = spec.layers
      .flatMap((layer) =>
        layer.kind === "yRule" ? [layer.at] : [...(layer.y ?? []), ...(layer.low ?? [])],
      )
      .filter((value) => value != null)
      .map((value) => Math.min(value, spec.top ?? value));
    const x = scaleOver(spec.x, spec.logX).range([MARGIN.left + 4, width - MARGIN.right]);
    const y = scaleOver(spec.freeY ? heights : [0, ...heights], spec.logY).range([
      height - MARGIN.bottom - (spec.start ? 0 : 14),
      MARGIN.top,
    ]);
    if (!spec.logY) y.nice(4);
    if (spec.top) y.clamp(true);
    const svg = d3
      .create("svg")
      .attr("viewBox", [0, 0, width, height])
      .attr("role", "img")
      .attr("aria-label", `${spec.title}, ${spec.yLabel}`);
    drawAxes(svg, spec, x, y);
    for (const layer of spec.layers) drawLayer(svg, spec, layer, x, y);
    host.replaceChildren(svg.node() ?? "");
    if (!spec.layers.some((layer) => layer.kind === "cloud")) addReadout(host, svg, spec, x);
    return (at) => {
      svg
        .selectAll(".veil")
        .data([x(at)])
        .join("path")
        .attr("class", "veil")
        .attr("d", (left) => `M${left},${MARGIN.top - 2}H${width}V${y.range()[0] - 0.5}H${left}Z`);
      svg
        .selectAll(".cursor")
        .data([x(at)])
        .join("path")
        .attr("class", "cursor")
        .attr("d", (left) => `M${left},${MARGIN.top - 2}V${y.range()[0]}`);
    };
  }

  /**
   * A key to the labelled layers of some charts.
   * @param {ChartSpec[]} specs
   */
  function legend(specs) {
    const layers = new Map(
      specs.flatMap((spec) => spec.layers).map((layer) => [layer.label, layer]),
    );
    layers.delete("");
    const list = d3.create("ul").attr("class", "legend");
    for (const [label, layer] of layers) {
      const item = list.append("li");
      item
        .append("span")
        .attr("class", layer.dashed ? "yRule" : layer.kind)
        .style("color", colourOf(layer))
        .style("opacity", layer.opacity ? layer.opacity + 0.1 : 1);
      item.append("span").text(label);
    }
    return list.node() ?? "";
  }

  return { draw, legend, readable, tickLabel };
})();
