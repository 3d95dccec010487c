// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const LiveMap = (() => {
  /** @type {Record<string, string[]>} From Okabe and Ito; the roles also differ in lightness. */
  const COLOURS = {
    susceptible: ["#99a1ab"],
    latent: ["#f0c419", "#e69f00"],
    infectious: ["#d55e00", "#cc79a7", "#882255", "#e69f00"],
    removed: ["#0072b2", "#009e73", "#56b4e9"],
    dead: ["#16191d"],
  };
  const WINDOW = 7;
  const GOLDEN = (Math.sqrt(5) - 1) / 2;

  /**
   * The states of one box of the graph share a colour.
   * @param {Epidemic} epidemic
   */
  function stateColours({ states, graph }) {
    const roles = graph.boxes.map((box) => states[box.states[0]].role);
    return states.map((_, state) => {
      const box = graph.boxes.findIndex((one) => one.states.includes(state));
      const earlier = roles.slice(0, box).filter((role) => role === roles[box]).length;
      return COLOURS[roles[box]][earlier % COLOURS[roles[box]].length];
    });
  }

  /**
   * Evenly spread seats in a region, in an order that has nothing to do with the people's numbers.
   * @param {Plot} plot
   * @param {number} count
   * @returns {[number, number][]}
   */
  function seats({ x, y, radius, main }, count) {
    const random = d3.randomLcg(0.5);
    const [[left = x, right = x], [top = y, bottom = y]] = [0, 1].map((axis) =>
      d3.extent(main, (point) => point[axis]),
    );
    /** @type {[number, number][]} */
    const found = [];
    for (let k = 0; found.length < count; k++) {
      const distance = (radius - 3) * Math.sqrt((k + 0.5) / count);
      const angle = 2 * Math.PI * k * GOLDEN;
      /** @type {[number, number]} */
      const point = radius
        ? [x + distance * Math.cos(angle), y + distance * Math.sin(angle)]
        : [
            left + (right - left) * ((k * 0.7548777) % 1),
            top + (bottom - top) * ((k * 0.5698403) % 1),
          ];
      if (radius || k > 50 * count || d3.polygonContains(main, point)) found.push(point);
    }
    return d3.shuffler(random)(found);
  }

  /**
   * A dot's state and the region where it sleeps, at the end of a day.
   * @param {number[]} changes a day, a state and a region for each, in turn
   * @param {number} day
   * @param {number} home
   */
  function lookUp(changes, day, home) {
    let [state, region] = [0, home];
    for (let k = 0; k < changes.length && changes[k] <= day; k += 3)
      [state, region] = [changes[k + 1], changes[k + 2]];
    return { state, region };
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Plot[]} plots
   * @param {number[][]} flows
   * @param {number} most
   */
  function drawFlows(pen, plots, flows, most) {
    pen.strokeStyle = "#10324a38";
    pen.lineCap = "butt";
    for (const [origin, destination, trips] of flows) {
      const [from, to] = [plots[origin], plots[destination]];
      const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
      const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
      pen.lineWidth = 7 * Math.sqrt(trips / most);
      // Each direction keeps to its own side, like traffic.
      const [sideX, sideY] = [(-dy * (pen.lineWidth + 1)) / 2, (dx * (pen.lineWidth + 1)) / 2];
      if (length <= from.radius + to.radius) continue;
      pen.beginPath();
      pen.moveTo(from.x + dx * from.radius + sideX, from.y + dy * from.radius + sideY);
      pen.lineTo(to.x - dx * to.radius + sideX, to.y - dy * to.radius + sideY);
      pen.stroke();
    }
  }

  /**
   * Fills an element with a map.
   * @param {HTMLElement} host
   * @param {Epidemic} epidemic
   * @param {{region: (index: number) => void, person: (id: number) => void}} choose
   */
  function create(host, epidemic, choose) {
    const { areas, flows } = epidemic;
    const { people, homes, changes, visits } = epidemic.dots ?? {
      people: [],
      homes: [],
      changes: [],
      visits: [],
    };
    const zoom = Dom.zoom();
    const [width, height] = [host.clientWidth / zoom, host.clientHeight / zoom];
    const cover = areas.length === 1 ? 1 : areas.length > 16 ? 0.2 : 0.3;
    const plots = Maps.layout(areas, width, height - Maps.KEY_HEIGHT, cover);
    const svg = d3.create("svg").attr("viewBox", [0, 0, width, height]);
    const marks = Maps.drawAreas(svg, areas, plots);
    const names = d3.create("svg").attr("class", "names").attr("viewBox", [0, 0, width, height]);
    names.node()?.append(...(svg.node()?.querySelectorAll(".name") ?? []));
    const incidence = areas.map((area, i) => {
      const running = d3.cumsum(epidemic.run.infections[i]);
      return running.map((sum, day) => (100 * (sum - (running[day - WINDOW] ?? 0))) / area.people);
    });
    const peak =
      d3.quantile(incidence, areas.length > 50 ? 0.95 : 1, (series) => d3.max(series)) || 1;
    const colours = d3
      .scaleSequential([0, peak], d3.interpolateRgb("#ffffff", "#d8c6f0"))
      .clamp(true);
    Maps.drawKey(
      svg,
      colours,
      "infected in the last 7 days, % of residents",
      width,
      height - Maps.KEY_HEIGHT,
    );

    const pixels = zoom * devicePixelRatio;
    const canvas = Object.assign(document.createElement("canvas"), {
      width: width * pixels,
      height: height * pixels,
    });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.scale(pixels, pixels);
    host.replaceChildren(svg.node() ?? "", canvas, names.node() ?? "");

    const counts = d3.rollup(
      homes,
      (group) => group.length,
      (home) => home,
    );
    const seating = plots.map((plot, i) => seats(plot, Math.max(12, counts.get(i) ?? 0)));
    const floor = d3.sum(plots, (plot) =>
      plot.radius ? Math.PI * plot.radius ** 2 : Math.abs(d3.polygonArea(plot.main)),
    );
    const size = Math.max(1, Math.min(5, 0.3 * Math.sqrt(floor / people.length)));
    const paint = stateColours(epidemic);
    const most = d3.max(flows?.matrices.flat() ?? [], (flow) => flow[2]) ?? 1;
    /** @type {{x: number, y: number, state: number}[]} */
    let drawn = [];

    marks.forEach((mark, i) => {
      mark.appendChild(document.createElementNS(mark.namespaceURI, "title")).textContent =
        areas[i].name;
    });
    svg.on("click", (event) => {
      const [x, y] = d3.pointer(event);
      const dot = d3.minIndex(drawn, (one) => Math.hypot(one.x - x, one.y - y));
      const region = marks.indexOf(/** @type {SVGPathElement} */ (event.target));
      if (region >= 0) choose.region(region);
      if (dot >= 0 && Math.hypot(drawn[dot].x - x, drawn[dot].y - y) < size + 1.5)
        choose.person(people[dot]);
    });
    names
      .selectAll(".name")
      .style("pointer-events", "auto")
      .style("cursor", "pointer")
      .each((_, i, nodes) => d3.select(nodes[i]).on("click", () => choose.region(i)));

    /**
     * @param {number} day
     * @param {number} phase of the day, from 0 to 1; visitors are furthest from home at noon
     * @param {{region: number, person: number, limited: string[]}} chosen
     */
    function show(day, phase, chosen) {
      marks.forEach((mark, i) => {
        mark.setAttribute("fill", colours(incidence[i][day]));
        mark.classList.toggle("chosen", i === chosen.region);
        mark.classList.toggle("limited", chosen.limited.includes(epidemic.ids[i]));
      });
      pen.clearRect(0, 0, width, height);
      if (flows) drawFlows(pen, plots, flows.matrices[flows.byDay[day]], most);
      const away = new Map(
        d3.range(0, visits[day]?.length ?? 0, 2).map((k) => [visits[day][k], visits[day][k + 1]]),
      );
      const along = d3.easeSinInOut(
        Math.min(1, 2.5 * (epidemic.relocates ? phase : Math.min(phase, 1 - phase))),
      );
      drawn = homes.map((home, dot) => {
        const { state, region } = lookUp(changes[dot], day, home);
        /** @param {number} place */
        const seat = (place) => seating[place][dot % seating[place].length];
        const from = seat(epidemic.relocates ? lookUp(changes[dot], day - 1, home).region : home);
        const place = epidemic.relocates ? region : (away.get(dot) ?? home);
        // A guest stands between the residents' seats.
        const [x, y] = seat(place).map((at) => at + (place === home ? 0 : 1.3 * size));
        return { x: from[0] + along * (x - from[0]), y: from[1] + along * (y - from[1]), state };
      });
      const active = epidemic.states.map(({ role }) => role === "infectious" || role === "latent");
      for (const state of d3.sort(d3.range(paint.length), (k) => active[k])) {
        const radius = size * (active[state] ? 1.35 : 1);
        pen.fillStyle = paint[state];
        pen.beginPath();
        for (const { x, y } of drawn.filter((dot) => dot.state === state)) {
          pen.moveTo(x + radius, y);
          pen.arc(x, y, radius, 0, 2 * Math.PI);
        }
        pen.fill();
      }
      const followed = drawn[people.indexOf(chosen.person)];
      if (followed) {
        Object.assign(pen, { strokeStyle: "#16191d", lineWidth: 2 });
        pen.beginPath();
        pen.arc(followed.x, followed.y, size + 4, 0, 2 * Math.PI);
        pen.stroke();
      }
    }

    return { show };
  }

  return { create, stateColours };
})();
