// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const Curves = (() => {
  /**
   * @param {Epidemic} epidemic
   * @param {number} region -1 for all
   * @returns {ChartSpec}
   */
  function spec(epidemic, region) {
    const { curves, run, baseline, meanField, others } = epidemic;
    /** @type {Layer[]} */
    const layers = (region < 0 ? others : []).map((y, k) => ({
      kind: "line",
      label: k ? "" : "other runs",
      colour: -1,
      opacity: 0.35,
      y,
    }));
    /** @param {Series | undefined} series @param {string} label @param {number} colour */
    const ghost = (series, label, colour) => {
      const y = series?.[curves[0]]?.at(region);
      if (y) layers.push({ kind: "line", label, colour, dashed: true, y });
    };
    ghost(baseline, "without the change", -1);
    ghost(meanField, "the equation", -2);
    curves.forEach((name, k) => {
      const label = name.endsWith(".reported")
        ? `reported ${name.split(".")[0]}`
        : name.replace(/^(infections|cases)_/, "");
      layers.push({ kind: "line", label, colour: [1, 0, 2][k] ?? k, y: run[name].at(region) });
    });
    return {
      title: epidemic.areas[region]?.name ?? epidemic.name,
      start: epidemic.start,
      x: d3.range(epidemic.days),
      yLabel: epidemic.daily ? "people a day" : "people",
      layers,
    };
  }

  /**
   * What has happened up to a day, in a sentence or two.
   * @param {Epidemic} epidemic
   * @param {number} region
   * @param {number} day
   */
  function headline({ run, baseline, areas }, region, day) {
    /** @param {Series} series @param {number} [end] */
    const total = (series, end) => d3.sum(series.infections.at(region)?.slice(0, end) ?? []);
    const people = areas[region]?.people ?? d3.sum(areas, (area) => area.people);
    const parts = [
      Dom.make("output", "", Dom.count(total(run, day + 1))),
      ` infections so far, among ${Dom.count(people)} people.`,
    ];
    if (!baseline) return parts;
    /** @param {number} [end] */
    const averted = (end) => {
      const fewer = total(baseline, end) - total(run, end);
      return Dom.make(
        "output",
        "",
        `${Dom.count(Math.abs(fewer))} ${fewer < 0 ? "added" : "averted"}`,
      );
    };
    return [
      ...parts,
      document.createElement("br"),
      averted(day + 1),
      " so far; ",
      averted(),
      " in all.",
    ];
  }

  /**
   * Fills an element with the chart.
   * @param {HTMLElement} host
   * @param {Epidemic} epidemic
   * @param {number} region
   * @returns {(day: number) => void} follows the map to a day
   */
  function create(host, epidemic, region) {
    const chart = spec(epidemic, region);
    Dom.get("key").replaceChildren(Charts.legend([chart]));
    Dom.get("headline").replaceChildren(...headline(epidemic, region, 0));
    const cursor = Charts.draw(host, chart, Dom.zoom());
    return (day) => {
      cursor(day);
      Dom.get("headline").replaceChildren(...headline(epidemic, region, day));
    };
  }

  /**
   * Some charts as one SVG file, with their styles written in and the legend under them.
   * @param {Element[]} charts
   * @param {Element[]} legend its items
   */
  function asFile(charts, legend) {
    const file = d3.create("svg").attr("font-family", "sans-serif");
    let [width, top] = [0, 0];
    for (const chart of charts) {
      const copy = /** @type {SVGSVGElement} */ (chart.cloneNode(true));
      const originals = chart.querySelectorAll("*");
      copy.querySelectorAll("*").forEach((element, k) => {
        const style = getComputedStyle(originals[k]);
        for (const name of [
          "fill",
          "stroke",
          "stroke-width",
          "stroke-dasharray",
          "font-size",
          "text-anchor",
          "display",
        ]) {
          element.setAttribute(name, style.getPropertyValue(name));
        }
      });
      for (const element of copy.querySelectorAll(".veil, .cursor")) element.remove();
      const box = copy.viewBox.baseVal;
      d3.select(copy).attr("y", top).attr("width", box.width).attr("height", box.height);
      file.node()?.append(copy);
      [width, top] = [Math.max(width, box.width), top + box.height + 10];
    }
    for (const item of legend) {
      top += 15;
      file
        .append("text")
        .attr("x", 8)
        .attr("y", top)
        .attr("font-size", 11)
        .attr("fill", getComputedStyle(item.children[0]).color)
        .text(`\u2014 ${item.textContent}`);
    }
    const node = file.attr("viewBox", [0, 0, width, top + 8]).node();
    return new Blob([node ? new XMLSerializer().serializeToString(node) : ""], {
      type: "image/svg+xml",
    });
  }

  return { asFile, create };
})();
