// Building elements. Strings become text nodes, so users' text stays text.

export const language = document.documentElement.lang;

/** The one of two texts that is in the page's language. */
export const t = (ja, en) => (language === "ja" ? ja : en);
export const $ = (selector, within = document) => within.querySelector(selector);

/** What the server put in the page for its script. */
export const pageData = JSON.parse($("#page-data").textContent);

/** The children, flattened, without the false and empty ones that `condition && child` leaves. */
const present = (children) => children.flat(Infinity).filter((each) => each || each === 0);

/** A new element: el("a", { href, onclick }, "text"). An attribute that is false or null is left out. */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...present(children));
  return node;
}

/** Replaces a node's children. */
export function fill(node, ...children) {
  node.replaceChildren(...present(children));
}

export const button = (text, onclick, attributes = {}) => el("button", { type: "button", onclick, ...attributes }, text);

/** A small × button, which a screen reader calls "Remove" and then `what`. */
export function removeButton(what, onclick) {
  const label = t(`${what}を除く`, `Remove ${what}`);
  return button("×", onclick, { class: "remove", "aria-label": label, title: label });
}

/** Fills a list. Each option is [value, text], or [group's label, options]. A value that is not among them is added. */
export function setOptions(node, options, value) {
  const option = ([key, text]) =>
    Array.isArray(text) ? text.length && el("optgroup", { label: key }, text.map(option)) : el("option", { value: key }, text);
  fill(node, options.map(option).filter(Boolean));
  if (value && ![...node.options].some((each) => each.value === value)) node.append(option([value, value]));
  if (value != null) node.value = value;
}

/** A list of options, which gives `onchange` each value that is chosen. */
export function select(options, value, onchange, attributes = {}) {
  const node = el("select", { ...attributes, onchange: () => onchange(node.value) });
  setOptions(node, options, value);
  return node;
}

/** A box of one line, which gives `oninput` its text at every keystroke. */
export function textBox(value, oninput, attributes = {}) {
  const node = el("input", { type: "text", autocomplete: "off", ...attributes, oninput: () => oninput(node.value) });
  node.value = value ?? "";
  return node;
}

/** A path with a query string. */
export const address = (path, query) => `${path}?${new URLSearchParams(query)}`;

/** A function that does `act` once it has not been called again for that long. */
export function afterPause(milliseconds, act) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(act, milliseconds);
  };
}

/** A function that does `act` one at a time. Calls that come meanwhile make one more run, when this one ends. */
export function inTurn(act) {
  let running = false;
  let again = false;
  return async function run() {
    if (running) {
      again = true;
      return;
    }
    running = true;
    try {
      await act();
    } finally {
      running = false;
    }
    if (again) {
      again = false;
      await run();
    }
  };
}

/** A handler that does `act` unless it is still under way. The button keeps its focus, as a disabled one would not. */
export function whileBusy(node, act) {
  return async (event) => {
    event?.preventDefault();
    if (node.ariaBusy === "true") return;
    node.ariaBusy = "true";
    try {
      await act();
    } finally {
      node.ariaBusy = "false";
    }
  };
}
