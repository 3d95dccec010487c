(() => {
  /**
   * @typedef {object} FigureSpec
   * @property {"wide" | "half" | "small" | "square"} size
   * @property {{label: string, charts: (ChartSpec | ColourSpec)[]}[]} views the reader sees one at a time
   */

  /** @type {{figures: FigureSpec[], geography: Area[]}} */
  const { figures, geography } = JSON.parse(document.getElementById("figures")?.textContent ?? "");

  /** With more charts than this, a figure scrolls and can be searched. */
  const MANY = 24;

  /** @type {Map<Element, () => void>} */
  const undrawn = new Map();

  // Hundreds of regions stay quick because a chart is drawn when it comes into view.
  const watcher = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) if (entry.isIntersecting) undrawn.get(entry.target)?.();
    },
    { rootMargin: "600px" },
  );

  /**
   * @param {HTMLElement} grid
   * @param {ChartSpec | ColourSpec} spec
   * @param {boolean} lazily
   */
  function addChart(grid, spec, lazily) {
    const figure = grid.appendChild(document.createElement("figure"));
    figure.appendChild(document.createElement("figcaption")).textContent = spec.title;
    const host = figure.appendChild(document.createElement("div"));
    host.className = "plot";
    undrawn.set(host, () => {
      undrawn.delete(host);
      watcher.unobserve(host);
      if (!host.isConnected) return;
      if ("values" in spec) Maps.draw(host, spec, geography);
      else Charts.draw(host, spec);
    });
    if (lazily) watcher.observe(host);
    return host;
  }

  /**
   * @param {Element} section
   * @param {FigureSpec} figure
   */
  function addFigure(section, { size, views }) {
    const many = views[0].charts.length > MANY;
    const controls = section.appendChild(document.createElement("div"));
    controls.className = "controls";
    const choice = document.createElement("select");
    choice.ariaLabel = "What to show";
    choice.append(...views.map((view) => new Option(view.label)));
    const search = Object.assign(document.createElement("input"), {
      type: "search",
      placeholder: "Find by name",
      ariaLabel: "Find by name",
    });
    const key = document.createElement("div");
    controls.append(...(views.length > 1 ? [choice] : []), ...(many ? [search] : []), key);
    const grid = section.appendChild(document.createElement("div"));
    grid.className = `charts ${size}${many ? " many" : ""}`;

    const show = () => {
      const { charts } = views[choice.selectedIndex];
      const wanted = charts.filter((spec) =>
        spec.title.toLowerCase().includes(search.value.toLowerCase()),
      );
      key.replaceChildren(Charts.legend(charts.filter((spec) => "x" in spec)));
      grid.replaceChildren();
      const hosts = wanted.map((spec) => addChart(grid, spec, many));
      for (const host of hosts.slice(0, MANY)) undrawn.get(host)?.();
    };
    choice.addEventListener("change", show);
    search.addEventListener("input", show);
    show();
  }

  document.querySelectorAll("section.figure").forEach((section, i) => {
    addFigure(section, figures[i]);
  });
  window.addEventListener("beforeprint", () => {
    for (const draw of [...undrawn.values()]) draw();
  });
})();
