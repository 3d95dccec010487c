/**
 * @typedef {{kind: string, region: string, day: number}} Action
 *
 * @typedef {object} Wish what the viewer has chosen, which is all that a run depends on
 * @property {string} scenario
 * @property {Record<string, number>} parameters
 * @property {Action[]} actions
 * @property {string | null} seed
 * @property {string | null} counterfactual
 *
 * @typedef {Record<string, number[][]>} Series by measure, region and day; all regions come last
 * @typedef {{name: string, label: string, from: number, to: number, step: number}} Slider
 *
 * @typedef {object} Epidemic the server's answer
 * @property {string} name
 * @property {string} description
 * @property {string} start
 * @property {number} days
 * @property {string} seed
 * @property {string} r0
 * @property {string[]} ids
 * @property {Area[]} areas
 * @property {boolean} travel
 * @property {boolean} relocates
 * @property {{name: string, role: string}[]} states
 * @property {{boxes: {name: string, states: number[]}[], edges: [number, number][], reinfections: [number, number][]}} graph
 * @property {{title: string, question: string, toTry: string, notice: string, region: string}} lesson
 * @property {string[]} curves
 * @property {boolean} daily whether the first curve counts events, and not people
 * @property {Slider[]} sliders
 * @property {Record<string, number>} values
 * @property {string[]} counterfactuals
 * @property {string} counterfactual
 * @property {Series} run
 * @property {Series} [baseline]
 * @property {Series} [meanField]
 * @property {number[][]} others the first curve of other replicates
 * @property {number[]} [offspring] of those who infected anybody, most first
 * @property {{people: number[], homes: number[], changes: number[][], visits: number[][]}} [dots]
 * @property {{matrices: number[][][], byDay: number[]}} [flows]
 */

// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const Address = (() => {
  const FIRST = "example/five-towns";

  /** @returns {Wish} */
  function read() {
    const query = new URLSearchParams(location.hash.slice(1));
    return {
      scenario: query.get("scenario") ?? FIRST,
      seed: query.get("seed"),
      counterfactual: query.get("with"),
      parameters: Object.fromEntries(
        [...query]
          .filter(([key]) => key.startsWith("set."))
          .map(([key, value]) => [key.slice(4), Number(value)]),
      ),
      actions: query.getAll("do").map((text) => {
        const [kind, day, ...region] = text.split(".");
        return { kind, day: Number(day), region: region.join(".") };
      }),
    };
  }

  /** @param {Wish} wish */
  function write({ scenario, seed, counterfactual, parameters, actions }) {
    const query = new URLSearchParams({ scenario });
    if (seed != null) query.set("seed", seed);
    if (counterfactual != null) query.set("with", counterfactual);
    for (const [name, value] of Object.entries(parameters)) query.set(`set.${name}`, String(value));
    for (const { kind, day, region } of actions) query.append("do", `${kind}.${day}.${region}`);
    history.replaceState(null, "", `#${query.toString().replaceAll("%2F", "/")}`);
  }

  /**
   * Yields each line of the server's answer. Aborting it ends the run on the server too.
   * @template T
   * @param {string} task
   * @param {object} body
   * @param {AbortSignal} [signal]
   * @returns {AsyncGenerator<T>}
   */
  async function* ask(task, body, signal) {
    const response = await fetch(`api/${task}`, {
      method: "POST",
      body: JSON.stringify(body),
      signal,
    }).catch((error) => {
      throw signal?.aborted
        ? error
        : new Error("The server does not answer. Is 'itinera serve' still running?");
    });
    if (!response.ok || !response.body) throw new Error((await response.json()).error);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const lines = (rest + part.value).split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines) {
        const answer = JSON.parse(line);
        if (answer.error) throw new Error(answer.error);
        yield answer;
      }
    }
  }

  /**
   * @template T
   * @param {string} task
   * @param {object} body
   * @param {AbortSignal} [signal]
   * @returns {Promise<T>}
   */
  async function one(task, body, signal) {
    /** @type {T[]} */
    const answers = [];
    for await (const answer of ask(task, body, signal)) answers.push(answer);
    if (answers.length === 0) throw new Error("The server's answer was cut short.");
    return answers[0];
  }

  return { ask, one, read, write };
})();
