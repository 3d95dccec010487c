/**
 * @typedef {{day: number, person: number, home: number, place: number, setting: string}} Meeting
 *
 * @typedef {object} Story
 * @property {number} person
 * @property {number} home
 * @property {Meeting[]} infectedBy
 * @property {Meeting[]} infected
 * @property {{day: number, state: number, region: number}[]} changes
 */

// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const Inspector = (() => {
  /** @type {Record<string, string>} */
  const ACTIONS = { cordon: "Cordon", trips: "Halve travel", contacts: "Halve contacts" };
  const { make, button } = Dom;

  /** @param {string} setting empty if the scenario has none */
  const where = (setting) =>
    setting === "community" ? " out and about" : setting && ` at ${setting}`;

  /**
   * @param {Epidemic} epidemic
   * @param {Story} story
   * @param {(person: number) => void} follow
   */
  function person(epidemic, story, follow) {
    const { areas, states } = epidemic;
    /** @param {number} id */
    const link = (id) => button(`person ${Dom.count(id)}`, () => follow(id), "link");
    const life = story.changes.filter(
      (change, k) => change.state !== (story.changes[k - 1]?.state ?? 0),
    );
    const origins = story.infectedBy.map(({ day, person: other, home, place, setting }) =>
      make(
        "p",
        "",
        `Infected on ${Dom.date(epidemic, day)}${where(setting)} in ${areas[place].name}, `,
        ...(other < 0 ? ["from outside."] : ["by ", link(other), ` of ${areas[home].name}.`]),
      ),
    );
    const others = story.infected.flatMap((one, k) => [
      k ? ", " : "",
      link(one.person),
      where(one.setting),
      one.place === story.home ? "" : ` in ${areas[one.place].name}`,
    ]);
    return [
      make(
        "p",
        "",
        make("strong", "", `Person ${Dom.count(story.person)}`),
        ` lives in ${areas[story.home].name}. `,
        origins.length ? "" : life[0]?.day === 0 ? "One of the first cases." : "Never infected.",
      ),
      ...origins,
      make(
        "p",
        "",
        ...(others.length
          ? [`Infects ${story.infected.length}: `, ...others, "."]
          : [origins.length ? "Infects nobody." : ""]),
      ),
      make(
        "p",
        "quiet",
        life.map(({ day, state }) => `${states[state].name} from day ${day}`).join(", "),
      ),
    ];
  }

  /**
   * What can be done to a region, and what has been done to any.
   * @param {Epidemic} epidemic
   * @param {number} region -1 for none
   * @param {Action[]} actions
   * @param {{act: (kind: string) => void, undo: (action: Action) => void}} does
   */
  function policy(epidemic, region, actions, does) {
    const kinds = Object.keys(ACTIONS).filter(
      (kind) => region >= 0 && (epidemic.travel || kind === "contacts"),
    );
    return [
      make(
        "div",
        "row wrap",
        ...kinds.map((kind) =>
          Object.assign(
            button(ACTIONS[kind], () => does.act(kind)),
            { id: `do-${kind}` },
          ),
        ),
      ),
      ...actions.map((action) =>
        make(
          "p",
          "quiet",
          `${ACTIONS[action.kind]}: ${epidemic.areas[epidemic.ids.indexOf(action.region)]?.name}, from day ${action.day}. `,
          button("Undo", () => does.undo(action), "link"),
        ),
      ),
    ].filter((part) => part.childNodes.length > 0);
  }

  /**
   * What a lesson counts over the whole run.
   * @param {Epidemic} epidemic
   */
  function tally({ others, offspring, run, curves, states }) {
    const lines = [];
    if (others.length) {
      const peaks = [run[curves[0]].at(-1) ?? [], ...others].map((curve) => d3.max(curve) ?? 0);
      const small = peaks.filter((peak) => peak < 30).length;
      lines.push(`${small} of ${peaks.length} runs die out before the curve reaches 30.`);
    }
    if (offspring?.length) {
      const people = d3.sum(states, ({ name }) => run[name].at(-1)?.[0]);
      const cases = people - (run[states[0].name].at(-1)?.at(-1) ?? 0);
      const top = d3.sum(offspring.slice(0, Math.ceil(cases / 10))) / d3.sum(offspring);
      const percent = d3.format(".0%");
      lines.push(
        `In this run ${percent(1 - offspring.length / cases)} of the cases infect nobody. The busiest tenth cause ${percent(top)} of the infections, and one person infects ${offspring[0]}.`,
      );
    }
    return lines.map((line) => make("p", "", line));
  }

  return { person, policy, tally };
})();
