/**
 * @typedef {object} Area a region, on a plane of about 1000 by 1000
 * @property {string} name
 * @property {number} people
 * @property {boolean} outlined if not, its one ring is a point
 * @property {[number, number][][]} rings
 *
 * @typedef {object} ColourSpec a map or, with `rows`, a heat map
 * @property {string} title
 * @property {string} yLabel for a map, what the colours mean
 * @property {(number | null)[]} values by region, or row after row from the bottom
 * @property {boolean} [freeY] a map's scale need not begin at 0
 * @property {string} [xLabel]
 * @property {string[]} [columns]
 * @property {string[]} [rows]
 *
 * @typedef {object} Plot where a region is drawn
 * @property {number} x
 * @property {number} y
 * @property {number} radius 0 for an outline
 * @property {[number, number][][]} rings
 * @property {[number, number][]} main the largest ring
 *
 * @typedef {d3.ScaleSequential<string>} Colours
 */

// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const Maps = (() => {
  const KEY_HEIGHT = 46;
  const MOST_NAMES = 16;

  /**
   * @param {Svg} svg
   * @param {Colours} colours
   * @param {string} label
   * @param {number} width
   * @param {number} top
   */
  function drawKey(svg, colours, label, width, top) {
    const x = d3.scaleLinear(colours.domain(), [width * 0.15, width * 0.85]);
    const key = svg.append("g").attr("transform", `translate(0,${top + 18})`);
    key
      .append("text")
      .attr("x", width / 2)
      .attr("y", -5)
      .attr("text-anchor", "middle")
      .text(label);
    key
      .selectAll("rect")
      .data(d3.range(x.range()[0], x.range()[1], 2))
      .join("rect")
      .attr("x", (at) => at)
      .attr("width", 2.5)
      .attr("height", 8)
      .attr("fill", (at) => colours(x.invert(at)));
    key
      .append("g")
      .attr("class", "axis")
      .attr("transform", "translate(0,8)")
      .call(d3.axisBottom(x).ticks(4).tickSizeOuter(0).tickFormat(Charts.tickLabel(x)));
  }

  /**
   * Where signs differ, blue is a gain and red a loss, a pair that colour blindness keeps apart.
   * Among many regions the few most extreme share the last colour, so they do not wash out the rest.
   * @param {ColourSpec} spec
   * @returns {Colours}
   */
  function mapColours({ values, freeY }) {
    const known = values.filter((value) => value != null);
    const most = d3.quantile(known, known.length > 50 ? 0.98 : 1, Math.abs) || 1;
    return known.some((value) => value < 0)
      ? d3.scaleSequential([-most, most], d3.interpolateRdBu).clamp(true)
      : d3
          .scaleSequential(
            [freeY ? Math.min(d3.min(known) ?? 0, most - 1) : 0, most],
            d3.interpolateBlues,
          )
          .clamp(true);
  }

  /**
   * Where each region goes. Circles are pushed apart until none overlap.
   * @param {Area[]} areas
   * @param {number} width
   * @param {number} height
   * @param {number} cover the share of the map that circles take up
   * @returns {Plot[]}
   */
  function layout(areas, width, height, cover) {
    const { outlined } = areas[0];
    const people = d3.sum(areas, (area) => area.people);
    const room = Math.min(width, height) / 2 - 18;
    const radii = areas.map((area) =>
      outlined
        ? 0
        : Math.min(room, 2 + Math.sqrt((cover * width * height * area.people) / people / Math.PI)),
    );
    const points = areas.flatMap((area) => area.rings.flat());
    const [wide, tall] = [0, 1].map((axis) => d3.max(points, (point) => point[axis]) ?? 0);
    const margin = outlined ? 4 : (d3.median(radii) ?? 0) + 18;
    const zoom = Math.max(
      0,
      Math.min((width - 2 * margin) / (wide || 1), (height - 2 * margin) / (tall || 1)),
    );
    /** @param {[number, number]} point @returns {[number, number]} */
    const place = ([x, y]) => [
      width / 2 + (x - wide / 2) * zoom,
      height / 2 + (y - tall / 2) * zoom,
    ];
    const plots = areas.map((area, i) => {
      const rings = area.rings.map((ring) => ring.map(place));
      const main = d3.greatest(rings, (ring) => Math.abs(d3.polygonArea(ring))) ?? [
        [width / 2, height / 2],
      ];
      const [x, y] = d3.polygonArea(main) ? d3.polygonCentroid(main) : main[0];
      return { x, y, radius: radii[i], rings: outlined ? rings : [], main };
    });
    if (!outlined) {
      const gap = areas.length <= MOST_NAMES ? 11 : 0.5;
      /** @type {d3.Simulation<Plot, undefined>} */
      const forces = d3.forceSimulation(plots).stop();
      forces.force(
        "apart",
        d3.forceCollide((_, i) => radii[i] + gap),
      );
      for (let tick = 0; tick < (areas.length > 2000 ? 0 : 60); tick++) {
        forces.tick();
        for (const plot of plots) {
          plot.x = Math.max(plot.radius + 3, Math.min(width - plot.radius - 3, plot.x));
          plot.y = Math.max(plot.radius + 3, Math.min(height - plot.radius - 18, plot.y));
        }
      }
    }
    return plots;
  }

  /**
   * Draws the regions without colour, and returns each one's mark.
   * @param {Svg} svg
   * @param {Area[]} areas
   * @param {Plot[]} plots
   */
  function drawAreas(svg, areas, plots) {
    const marks = plots.map(({ x, y, radius, rings }, i) =>
      areas[i].outlined
        ? svg
            .append("path")
            .attr("d", rings.map((ring) => `${d3.line()(ring) ?? "M0,0"}Z`).join(""))
            .node()
        : svg.append("circle").attr("cx", x).attr("cy", y).attr("r", radius).node(),
    );
    plots.forEach(({ x, y, radius }, i) => {
      marks[i]?.classList.add("area");
      if (areas.length > MOST_NAMES) return;
      svg
        .append("text")
        .attr("class", "name")
        .attr("x", x)
        .attr("y", radius ? y + radius + 12 : y)
        .text(areas[i].name);
    });
    return marks.filter((mark) => mark != null);
  }

  /**
   * @param {Svg} svg
   * @param {ColourSpec} spec
   * @param {Area[]} areas
   * @param {number} width
   * @param {number} height
   */
  function drawMap(svg, spec, areas, width, height) {
    const colours = mapColours(spec);
    drawAreas(
      svg,
      areas,
      layout(areas, width, height, areas.length > MOST_NAMES ? 0.12 : 0.06),
    ).forEach((mark, i) => {
      const value = spec.values[i];
      d3.select(mark)
        .attr("fill", value == null ? "#c8cdd3" : colours(value))
        .append("title")
        .text(`${areas[i].name}: ${value == null ? "no value" : Charts.readable(value)}`);
    });
    return colours;
  }

  /**
   * @param {Svg} svg
   * @param {ColourSpec} spec
   * @param {number} width
   * @param {number} height
   */
  function drawHeatMap(svg, spec, width, height) {
    const [columns, rows] = [spec.columns ?? [], spec.rows ?? []];
    const [low = 0, high = 1] = d3.extent(spec.values.filter((value) => value != null));
    const colours = d3.scaleSequential([low, high > low ? high : low + 1], d3.interpolateViridis);
    const x = d3.scaleBand(d3.range(columns.length), [72, width - 20]);
    const y = d3.scaleBand(d3.range(rows.length), [height - 40, 18]);
    spec.values.forEach((value, cell) => {
      if (value == null) return;
      const [column, row] = [cell % columns.length, Math.floor(cell / columns.length)];
      svg
        .append("rect")
        .attr("x", x(column) ?? 0)
        .attr("y", y(row) ?? 0)
        .attr("width", x.bandwidth() + 0.5)
        .attr("height", y.bandwidth() + 0.5)
        .attr("fill", colours(value))
        .append("title")
        .text(`${columns[column]}, ${rows[row]}: ${Charts.readable(value)}`);
    });
    /** @param {d3.ScaleBand<number>} scale @param {number} room */
    const spaced = (scale, room) =>
      scale.domain().filter((i) => i % Math.ceil(room / scale.step()) === 0);
    const longest = d3.max(columns, (label) => label.length) ?? 1;
    svg
      .append("g")
      .attr("class", "axis")
      .attr("transform", `translate(0,${height - 40})`)
      .call(
        d3
          .axisBottom(x)
          .tickValues(spaced(x, 7 * longest + 8))
          .tickSizeOuter(0)
          .tickFormat((i) => columns[i]),
      );
    svg
      .append("g")
      .attr("class", "axis")
      .attr("transform", "translate(72,0)")
      .call(
        d3
          .axisLeft(y)
          .tickValues(spaced(y, 16))
          .tickSize(3)
          .tickFormat((i) => rows[i]),
      );
    svg.append("text").attr("x", 2).attr("y", 11).text(spec.yLabel);
    svg
      .append("text")
      .attr("x", width / 2 + 26)
      .attr("y", height - 6)
      .attr("text-anchor", "middle")
      .text(spec.xLabel ?? "");
    return colours;
  }

  /**
   * Draws a map or a heat map to fill an element.
   * @param {HTMLElement} host
   * @param {ColourSpec} spec
   * @param {Area[]} areas
   */
  function draw(host, spec, areas) {
    const [width, height] = [host.clientWidth, host.clientHeight - KEY_HEIGHT];
    const svg = d3
      .create("svg")
      .attr("viewBox", [0, 0, width, host.clientHeight])
      .attr("role", "img")
      .attr("aria-label", `${spec.title}, ${spec.yLabel}`);
    const colours = spec.rows
      ? drawHeatMap(svg, spec, width, height)
      : drawMap(svg, spec, areas, width, height);
    drawKey(svg, colours, spec.rows ? "" : spec.yLabel, width, height);
    host.replaceChildren(svg.node() ?? "");
  }

  return { draw, drawAreas, drawKey, layout, KEY_HEIGHT };
})();
