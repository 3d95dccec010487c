// biome-ignore lint/correctness/noUnusedVariables: the page's other scripts use it.
const Dom = {
  /** @param {string} id */
  get: (id) => /** @type {HTMLInputElement} */ (document.getElementById(id)),

  /**
   * An element whose content is only ever text or other elements.
   * @param {string} tag
   * @param {string} className
   * @param {...(string | Node)} content
   */
  make(tag, className, ...content) {
    const element = Object.assign(document.createElement(tag), { className });
    element.append(...content);
    return element;
  },

  /**
   * @param {string} label
   * @param {() => void} action
   * @param {string} [className]
   */
  button(label, action, className = "") {
    const button = Dom.make("button", className, label);
    button.addEventListener("click", action);
    return button;
  },

  /** How much larger than in a report the charts are drawn. */
  zoom: () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 12.5,

  count: d3.format(",.0f"),

  /**
   * @param {Epidemic} epidemic
   * @param {number} day
   */
  date: (epidemic, day) =>
    d3.utcFormat("%-d %b %Y")(new Date(Date.parse(epidemic.start) + day * 86400000)),
};
