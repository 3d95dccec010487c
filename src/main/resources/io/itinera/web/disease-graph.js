// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const DiseaseGraph = (() => {
  const ROW = 40;
  const BOX = 33;

  /**
   * Each box's column: the longest way to it from the first, leaving out the ways back. What only a
   * reinfection leads to follows the first column.
   * @param {Epidemic["graph"]} graph
   */
  function columns({ boxes, edges, reinfections }) {
    const depth = boxes.map(() => 0);
    /** @param {number[]} path */
    const walk = (path) => {
      for (const [from, to] of edges) {
        if (from !== path.at(-1) || path.includes(to) || depth[to] >= path.length) continue;
        depth[to] = path.length;
        walk([...path, to]);
      }
    };
    walk([0]);
    for (const [, to] of reinfections) {
      if (depth[to] > 0) continue;
      depth[to] = 1;
      walk([0, to]);
    }
    return depth;
  }

  /**
   * Draws the states and the ways between them, which is also the key to the dots' colours.
   * @param {HTMLElement} host
   * @param {Epidemic} epidemic
   * @returns {(day: number) => void} shows a day's counts
   */
  function create(host, epidemic) {
    const { boxes, edges, reinfections } = epidemic.graph;
    const depth = columns(epidemic.graph);
    const groups = d3.group(d3.range(boxes.length), (state) => depth[state]);
    const width = host.clientWidth / Dom.zoom();
    const height = ROW * (d3.max(groups.values(), (group) => group.length) ?? 1);
    const step = (width + 14) / ((d3.max(depth) ?? 0) + 1);
    const box = step - 16;
    const centres = boxes.map((_, state) => {
      const group = groups.get(depth[state]) ?? [];
      return [
        1 + box / 2 + step * depth[state],
        height / 2 + ROW * (group.indexOf(state) - (group.length - 1) / 2),
      ];
    });
    const svg = d3
      .create("svg")
      .attr("viewBox", [0, 0, width, height])
      .attr("role", "img")
      .attr("aria-label", "People in each state");
    svg
      .append("marker")
      .attr("id", "arrow")
      .attr("viewBox", "0 0 6 6")
      .attr("refX", 6)
      .attr("refY", 3)
      .attr("markerWidth", 5)
      .attr("markerHeight", 5)
      .attr("orient", "auto")
      .append("path")
      .attr("d", "M0,0L6,3L0,6Z")
      .attr("fill", "#555c66");
    for (const edge of [...reinfections, ...edges]) {
      const [from, to] = edge;
      const [[x1, y1], [x2, y2]] = [centres[from], centres[to]];
      const way = x2 > x1 ? 1 : -1;
      // A way back runs below the way there.
      const lower = way < 0 ? 9 : 0;
      svg
        .append("path")
        .attr("d", `M${x1 + (way * box) / 2},${y1 + lower}L${x2 - (way * box) / 2},${y2 + lower}`)
        .attr("stroke", "#555c66")
        .attr("stroke-width", 1.2)
        .attr("stroke-dasharray", reinfections.includes(edge) ? "3 3" : null)
        .attr("opacity", reinfections.includes(edge) ? 0.5 : null)
        .attr("marker-end", "url(#arrow)");
    }
    const colours = LiveMap.stateColours(epidemic);
    const counts = boxes.map(({ name, states: [state] }, k) => {
      const node = svg.append("g").attr("transform", `translate(${centres[k]})`);
      node
        .append("rect")
        .attr("x", -box / 2)
        .attr("y", -BOX / 2)
        .attr("width", box)
        .attr("height", BOX)
        .attr("rx", 4)
        .attr("fill", d3.interpolateRgb("#fff", colours[state])(0.18))
        .attr("stroke", colours[state])
        .attr("stroke-width", 2);
      node
        .append("text")
        .attr("y", -3)
        .text(name)
        .style("font-size", `${Math.min(11, (1.6 * box) / name.length)}px`);
      return node
        .append("text")
        .attr("class", "count")
        .attr("y", 11)
        .style(
          "font-size",
          `${Math.min(12, (1.4 * box) / Dom.count(d3.sum(epidemic.areas, (area) => area.people)).length)}px`,
        );
    });
    host.replaceChildren(svg.node() ?? "");
    return (day) => {
      /** @param {number} state */
      const people = (state) => epidemic.run[epidemic.states[state].name].at(-1)?.[day];
      boxes.forEach(({ states }, k) => {
        counts[k].text(Dom.count(d3.sum(states, people)));
      });
    };
  }

  return { create };
})();
