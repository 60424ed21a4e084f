// Building elements. Strings become text nodes, so users' text stays text.

export const language = document.documentElement.lang;
export const t = (ja, en) => (language === "ja" ? ja : en);
export const $ = (selector, within = document) => within.querySelector(selector);
export const pageData = JSON.parse($("#page-data").textContent);

const present = (children) => children.flat(Infinity).filter((each) => each || each === 0);

export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...present(children));
  return node;
}

export function fill(node, ...children) {
  node.replaceChildren(...present(children));
}

export const button = (text, onclick, attributes = {}) => el("button", { type: "button", onclick, ...attributes }, text);

export function removeButton(what, onclick) {
  const label = t(`${what}を除く`, `Remove ${what}`);
  return button("×", onclick, { class: "remove", "aria-label": label, title: label });
}

/** Each option is [value, text], or [group's label, options]. A value that is not offered is kept, and shown. */
export function setOptions(node, options, value) {
  const option = ([key, text]) =>
    Array.isArray(text) ? text.length && el("optgroup", { label: key }, text.map(option)) : el("option", { value: key }, text);
  fill(node, options.map(option).filter(Boolean));
  if (value && ![...node.options].some((each) => each.value === value)) node.append(option([value, value]));
  if (value != null) node.value = value;
}

export function select(options, value, onchange, attributes = {}) {
  const node = el("select", { ...attributes, onchange: () => onchange(node.value) });
  setOptions(node, options, value);
  return node;
}

export function textBox(value, oninput, attributes = {}) {
  const node = el("input", { type: "text", autocomplete: "off", ...attributes, oninput: () => oninput(node.value) });
  node.value = value ?? "";
  return node;
}

export const address = (path, query) => `${path}?${new URLSearchParams(query)}`;

export function afterPause(milliseconds, act) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(act, milliseconds);
  };
}

/** Runs one at a time. Calls that come meanwhile make one more run, when this one ends. */
export function inTurn(act) {
  let running = false, again = false;
  return async function run() {
    if (running) return void (again = true);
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

/** Keeps a button from being pressed twice, without taking the focus from it. */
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
