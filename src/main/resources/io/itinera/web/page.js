(() => {
  const { get, make } = Dom;
  const LEARNING = "abc";
  const UPLOAD = "upload/";

  let wish = Address.read();
  /** @type {Epidemic | undefined} */
  let epidemic;
  /** @type {Story | undefined} */
  let story;
  let region = -1;

  /** Days since the start. While paused it is a noon. */
  let time = 0.5;
  let playing = false;
  let pending = new AbortController();

  /** Whether the next answer is of another scenario, so that the controls have to be built again. */
  let fresh = true;

  /** @type {(phase: number) => void} */
  let drawMap = () => {};
  /** @type {((day: number) => void)[]} */
  let followers = [];

  /** Whether a slider has moved since the last request. A drag asks for one run at a time. */
  let outdated = false;

  const isWaiting = () => document.body.ariaBusy === "true";
  const today = () => Math.floor(time);

  /** An uploaded scenario is too long for the address, so the tab keeps it. */
  const request = () => ({
    ...wish,
    text: wish.scenario.startsWith(UPLOAD) ? sessionStorage.getItem(wish.scenario) : null,
  });

  /** @param {unknown} [error] */
  function report(error) {
    if (error instanceof DOMException && error.name === "AbortError") return;
    Object.assign(get("problem"), {
      hidden: !error,
      textContent: error instanceof Error ? error.message : "",
    });
  }

  async function load() {
    outdated = false;
    pending.abort();
    pending = new AbortController();
    const { signal } = pending;
    const learning = wish.scenario === LEARNING;
    Address.write(wish);
    get("menu").value = wish.scenario;
    get("epidemic").hidden = learning;
    get("learning").hidden = !learning;
    get("save-scenario").disabled = learning;
    get("save-summary").disabled = learning;
    document.body.ariaBusy = "true";
    try {
      if (learning) {
        report();
        play(false);
        await Learning.run(wish.seed, signal);
      } else {
        epidemic = await Address.one("run", request(), signal);
        report();
        if (epidemic) adopt(epidemic);
      }
    } catch (error) {
      report(error);
    }
    if (signal.aborted) return;
    if (outdated) load();
    else document.body.ariaBusy = "false";
  }

  /** @param {Epidemic} answer */
  function adopt(answer) {
    story = undefined;
    wish.seed = answer.seed;
    Address.write(wish);
    if (fresh) buildControls(answer);
    get("r0").value = answer.r0;
    get("seed").value = answer.seed;
    get("counterfactual").value = answer.counterfactual;
    redraw();
    if (fresh) play(!matchMedia("(prefers-reduced-motion: reduce)").matches);
    fresh = false;
  }

  /** @param {Epidemic} answer */
  function buildControls({
    lesson,
    name,
    description,
    sliders,
    values,
    counterfactuals,
    areas,
    ids,
    days,
    dots,
  }) {
    document.title = `${lesson.title || name} \u2013 Itinera`;
    get("lesson").replaceChildren(
      make("h2", "", lesson.question || name),
      lesson.toTry ? make("p", "", make("strong", "", "Try: "), lesson.toTry) : "",
      make("p", "quiet", description),
    );
    Object.assign(get("reveal"), { hidden: !lesson.notice, open: false });
    get("notice").textContent = lesson.notice;
    get("sliders").replaceChildren(
      ...sliders.map((slider) => buildSlider(slider, values[slider.name])),
    );
    get("what-if").hidden = counterfactuals.length === 0;
    get("counterfactual").replaceChildren(
      new Option("nothing more is done", ""),
      ...counterfactuals.map((one) => new Option(one, one)),
    );
    get("region").replaceChildren(
      new Option("All regions", "-1"),
      ...areas.map((area, i) => new Option(area.name, String(i))),
    );
    const each = d3.sum(areas, (area) => area.people) / (dots?.people.length ?? 1);
    get("sample").textContent = !dots
      ? "The equations have no individuals."
      : each > 1
        ? `The dots are 1 person in ${Charts.readable(each)}.`
        : "Every person is a dot.";
    get("somebody").disabled = !dots;
    get("day").max = String(days - 1);
    [region, time] = [ids.indexOf(lesson.region), 0.5];
  }

  /**
   * @param {Slider} slider
   * @param {number} value
   */
  function buildSlider({ name, label, from, to, step }, value) {
    const shown = make("output", "", Charts.readable(value));
    const input = Object.assign(document.createElement("input"), {
      type: "range",
      name,
      min: from,
      max: to,
      step,
      ariaLabel: label,
    });
    input.value = String(value);
    input.addEventListener("input", () => {
      shown.textContent = input.value;
      wish.parameters[name] = Number(input.value);
      if (isWaiting()) outdated = true;
      else load();
    });
    return make("div", "", make("span", "row", label, shown), input);
  }

  function redraw() {
    const shown = epidemic;
    if (wish.scenario === LEARNING) Learning.draw();
    if (!shown || wish.scenario === LEARNING) return;
    const map = LiveMap.create(get("map"), shown, { region: chooseRegion, person: follow });
    drawMap = (phase) => {
      const limited = wish.actions
        .filter((action) => action.day <= today())
        .map((action) => action.region);
      map.show(today(), phase, { region, person: story?.person ?? -1, limited });
    };
    // The curves take the room that the others leave.
    inspect(shown);
    followers = [DiseaseGraph.create(get("graph"), shown)];
    followers.push(Curves.create(get("curves"), shown, region));
    get("region").value = String(region);
    showDay(shown);
  }

  /** @param {Epidemic} shown */
  function showDay(shown) {
    get("date").textContent = `Day ${today()} \u00b7 ${Dom.date(shown, today())}`;
    get("day").value = String(today());
    for (const follower of followers) follower(today());
    drawMap(time % 1);
  }

  /** @param {Epidemic} shown */
  function inspect(shown) {
    /** @param {Action[]} actions */
    const change = (actions) => {
      wish.actions = actions;
      load();
    };
    const hint =
      region < 0
        ? "Click a region to act on it, or a dot for that person's story."
        : `From the day on the map, in ${shown.areas[region].name}:`;
    const policy = Inspector.policy(shown, region, wish.actions, {
      act: (kind) => change([...wish.actions, { kind, region: shown.ids[region], day: today() }]),
      undo: (action) => change(wish.actions.filter((other) => other !== action)),
    });
    const focused = document.activeElement?.id;
    get("inspector").replaceChildren(
      ...(story
        ? [...Inspector.person(shown, story, follow), ...policy]
        : [...Inspector.tally(shown), make("p", region < 0 ? "quiet" : "", hint), ...policy]),
    );
    if (focused?.startsWith("do-")) get(focused)?.focus();
  }

  /** @param {number} index */
  function chooseRegion(index) {
    [region, story] = [index, undefined];
    redraw();
  }

  /** @param {number} person */
  async function follow(person) {
    try {
      story = await Address.one("person", { ...request(), person }, pending.signal);
      redraw();
    } catch (error) {
      report(error);
    }
  }

  /** Somebody who has been infected, as near to today as there is one. */
  function followSomebody() {
    const { people = [], changes = [] } = epidemic?.dots ?? {};
    const cases = d3
      .range(people.length)
      .filter(
        (dot) =>
          people[dot] !== story?.person &&
          changes[dot].some((state, k) => k % 3 === 1 && state > 0),
      );
    const nearest = d3.least(cases, (dot) => Math.abs(changes[dot][0] - today()) + Math.random());
    if (nearest != null) follow(people[nearest]);
  }

  /** @param {number} day */
  function goTo(day) {
    if (!epidemic) return;
    time = Math.max(0, Math.min(epidemic.days - 1, day)) + 0.5;
    play(false);
  }

  /** @param {boolean} on */
  function play(on) {
    playing = on;
    get("play").textContent = on ? "Pause" : "Play";
    if (!epidemic) return;
    time = on && today() >= epidemic.days - 1 ? 0 : today() + 0.5;
    showDay(epidemic);
  }

  let previous = 0;
  /** @param {number} now */
  function animate(now) {
    if (playing && epidemic && !isWaiting()) {
      const before = today();
      time += (Math.min(200, now - previous) / 1000) * Number(get("speed").value);
      if (time >= epidemic.days - 0.5) goTo(epidemic.days);
      else if (today() === before) drawMap(time % 1);
      else showDay(epidemic);
    }
    previous = now;
    requestAnimationFrame(animate);
  }

  /** @param {Wish} next */
  function open(next) {
    [wish, fresh] = [next, true];
    const menu = get("menu");
    if (
      next.scenario.startsWith(UPLOAD) &&
      ![...menu.querySelectorAll("option")].some((one) => one.value === next.scenario)
    ) {
      menu.append(new Option(next.scenario.slice(UPLOAD.length), next.scenario));
    }
    load();
  }

  /** @param {string} scenario */
  const openAsWritten = (scenario) =>
    open({ scenario, parameters: {}, actions: [], seed: null, counterfactual: null });

  /**
   * @param {string} name
   * @param {Blob} content
   */
  function save(name, content) {
    const link = Object.assign(document.createElement("a"), {
      download: name,
      href: URL.createObjectURL(content),
    });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  /** @param {string} task */
  async function download(task) {
    try {
      /** @type {{name: string, content: string}} */
      const file = await Address.one(task, request());
      save(file.name, new Blob([Uint8Array.from(atob(file.content), (c) => c.charCodeAt(0))]));
    } catch (error) {
      report(error);
    }
  }

  function saveCharts() {
    const main = get(wish.scenario === LEARNING ? "learning" : "epidemic");
    save(
      "charts.svg",
      Curves.asFile(
        [...main.querySelectorAll("#graph > svg, .plot > svg")],
        [...main.querySelectorAll(".legend li")],
      ),
    );
  }

  /** @param {string} seed */
  function reseed(seed) {
    wish.seed = seed;
    load();
  }
  const nextSeed = () =>
    reseed(/^\d{1,15}$/.test(wish.seed ?? "1") ? String(Number(wish.seed ?? 1) + 1) : "1");

  /** @type {Record<string, () => void>} */
  const clicks = {
    play: () => play(!playing),
    back: () => goTo(today() - 1),
    forward: () => goTo(today() + 1),
    reseed: nextSeed,
    again: nextSeed,
    somebody: followSomebody,
    open: () => get("upload").click(),
    "save-scenario": () => download("scenario"),
    "save-summary": () => download("summary"),
    "save-charts": saveCharts,
  };
  /** @type {Record<string, (value: string) => void>} */
  const changes = {
    menu: openAsWritten,
    seed: (value) => reseed(value.trim()),
    region: (value) => chooseRegion(Number(value)),
    counterfactual: (value) => {
      wish.counterfactual = value;
      load();
    },
    upload: async () => {
      const file = get("upload").files?.[0];
      if (!file) return;
      if (file.size > 1000000)
        return report(
          new Error("The file is larger than 1 MB. Put it in the folder that is served."),
        );
      sessionStorage.setItem(UPLOAD + file.name, await file.text());
      get("upload").value = "";
      openAsWritten(UPLOAD + file.name);
    },
  };
  for (const [id, action] of Object.entries(clicks)) get(id).addEventListener("click", action);
  for (const [id, action] of Object.entries(changes))
    get(id).addEventListener("change", () => action(get(id).value));
  get("day").addEventListener("input", () => goTo(Number(get("day").value)));
  window.addEventListener("hashchange", () => open(Address.read()));
  window.addEventListener("resize", redraw);
  document.addEventListener("keydown", (event) => {
    const action = { " ": clicks.play, ArrowLeft: clicks.back, ArrowRight: clicks.forward }[
      event.key
    ];
    const control =
      event.key === " " ? "input:not([type=range]), select, button, summary" : "input, select";
    if (
      !action ||
      event.altKey ||
      wish.scenario === LEARNING ||
      document.activeElement?.matches(control)
    )
      return;
    event.preventDefault();
    action();
  });

  Address.one("catalogue", {}).then(
    (/** @type {Record<string, {id: string, title: string}[]>} */ groups) => {
      const calibration = [{ id: LEARNING, title: "Watch ABC learn" }];
      for (const [label, items] of Object.entries({
        Lessons: groups.lessons,
        Calibration: calibration,
        Examples: groups.examples,
        "Your files": groups.files,
      })) {
        if (items.length)
          get("menu").append(
            Object.assign(
              make("optgroup", "", ...items.map(({ id, title }) => new Option(title, id))),
              { label },
            ),
          );
      }
      get("menu").value = wish.scenario;
    },
    report,
  );
  open(wish);
  requestAnimationFrame(animate);
})();
