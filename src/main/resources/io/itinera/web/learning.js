// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const Learning = (() => {
  /**
   * @typedef {object} Problem
   * @property {string} start
   * @property {number[]} days
   * @property {number[]} observed
   * @property {{name: string, range: [number, number]}[]} priors all uniform
   *
   * @typedef {object} Generation
   * @property {number} simulations
   * @property {Record<string, number>} figures
   * @property {number[][]} curves
   * @property {number[]} weights
   * @property {number[][]} values by parameter and particle
   * @property {{q025: number, q50: number, q975: number}[]} summaries
   * @property {boolean} last
   */

  /** @type {Record<string, string>} */
  const LABELS = {
    beta: "Infectious contacts a day",
    daysInfectious: "Days infectious",
    daysInBed: "Days in bed",
  };
  const BINS = 24;

  /** Generations come faster than a room can follow. */
  const PAUSE = 1100;

  /** @type {Problem | undefined} */
  let problem;
  /** @type {Generation[]} */
  let generations = [];
  let following = true;
  const slider = Dom.get("generation");

  /**
   * @param {Generation} generation
   * @param {number} index
   * @param {[number, number]} range
   * @returns {ChartSpec}
   */
  function histogram({ values, weights }, index, [low, high]) {
    const width = (high - low) / BINS;
    const heights = new Array(2 * BINS).fill(0);
    values[index].forEach((value, k) => {
      const bin = Math.min(BINS - 1, Math.floor((value - low) / width));
      heights[2 * bin] += 100 * weights[k];
      heights[2 * bin + 1] = heights[2 * bin];
    });
    return {
      title: "Posterior",
      x: heights.map((_, k) => low + width * Math.ceil(k / 2)),
      yLabel: "% of the guesses",
      layers: [
        {
          kind: "band",
          label: "accepted",
          colour: 0,
          opacity: 0.7,
          low: heights.map(() => 0),
          y: heights,
        },
        { kind: "yRule", label: "prior", colour: -1, at: 100 / BINS },
      ],
    };
  }

  function draw() {
    const index = Number(slider.value);
    const generation = generations[index];
    if (!problem || !generation) return;
    const done = generation.last ? ", the last" : "";
    Dom.get("generation-title").textContent = index
      ? `Generation ${index}${done}`
      : "Guesses from the prior";
    Dom.get("generation-note").replaceChildren(
      Dom.make("output", "", Dom.count(generation.simulations)),
      " simulated schools so far. ",
      index
        ? `This generation accepted ${d3.format(".2~p")(generation.figures.acceptance)} of its guesses.`
        : "At first every guess is kept.",
    );
    /** @type {ChartSpec} */
    const chart = {
      title: "Accepted epidemics",
      start: problem.start,
      x: problem.days,
      yLabel: "boys in bed",
      layers: [
        ...generation.curves.map(
          (y, k) =>
            /** @type {Layer} */ ({
              kind: "line",
              label: k ? "" : "accepted epidemics",
              colour: 0,
              opacity: 0.25,
              y,
            }),
        ),
        { kind: "line", label: "", colour: 1, opacity: 1, y: problem.observed },
        { kind: "points", label: "the real school", colour: 1, y: problem.observed },
        // It holds the axis still from one generation to the next.
        { kind: "line", label: "", colour: 0, opacity: 0.001, y: [600] },
      ],
    };
    Dom.get("accepted-key").replaceChildren(Charts.legend([chart]));
    Charts.draw(Dom.get("accepted"), chart, Dom.zoom());
    const { priors } = problem;
    const hosts = priors.map(() => Dom.make("div", "plot"));
    Dom.get("posteriors").replaceChildren(
      Charts.legend([histogram(generation, 0, priors[0].range)]),
      ...priors.flatMap(({ name }, k) => {
        const { q025, q50, q975 } = generation.summaries[k];
        const [low, middle, high] = [q025, q50, q975].map(d3.format(".2r"));
        return [
          Dom.make(
            "p",
            "",
            `${LABELS[name] ?? name}: `,
            Dom.make("output", "", middle),
            ` (95%: ${low} to ${high})`,
          ),
          hosts[k],
        ];
      }),
    );
    priors.forEach(({ range }, k) => {
      Charts.draw(hosts[k], histogram(generation, k, range), Dom.zoom());
    });
  }

  /**
   * Calibrates, and shows each generation in turn until the viewer takes over.
   * @param {string | null} seed
   * @param {AbortSignal} signal
   */
  async function run(seed, signal) {
    [problem, generations, following] = [undefined, [], true];
    Object.assign(slider, { max: "0", value: "0" });
    const timer = setInterval(() => {
      if (signal.aborted || !following) clearInterval(timer);
      else if (Number(slider.value) < generations.length - 1) {
        slider.stepUp();
        draw();
      }
    }, PAUSE);
    for await (const part of /** @type {AsyncGenerator<Problem | Generation>} */ (
      Address.ask("calibrate", { seed }, signal)
    )) {
      if ("priors" in part) problem = part;
      else slider.max = String(generations.push(part) - 1);
      if (generations.length === 1) draw();
    }
  }

  slider.addEventListener("input", () => {
    following = false;
    draw();
  });

  return { draw, run };
})();
