// The readings, each with its choices and what they would change.
import { el, fill, t } from "../common/dom.js";

/** One reading's choices, with an empty badge beside each for its effect. The first is the default. */
function readingItem({ name, label, article, options }, chosen, changed) {
  const marks = new Map(options.map(([key]) => [key, el("span", { class: "badge effect" })]));
  const [[defaultKey]] = options;

  function choice([key, text]) {
    const onchange = () => {
      if (key === defaultKey) delete chosen[name];
      else chosen[name] = key;
      changed();
    };
    const checked = (chosen[name] ?? defaultKey) === key;
    return el("label", {},
      el("input", { type: "radio", name: `reading-${name}`, value: key, checked, onchange }),
      el("span", {}, text, key === defaultKey && el("span", { class: "soft" }, t("（既定）", " (default)"))),
      marks.get(key));
  }

  const node = el("fieldset", { class: "reading", "data-field": `readings/${name}`, "data-notes": true },
    el("legend", {}, label, " ", el("span", { class: "cite" }, article)),
    options.map(choice));
  return { name, node, marks };
}

/** Shows a list that edits `chosen` in place. Gives a function that shows the effects of a result. */
export function readingList(host, declared, chosen, changed) {
  for (const name of Object.keys(chosen)) {
    if (!declared.some((reading) => reading.name === name)) delete chosen[name];
  }
  let effects = {};
  const all = el("input", { type: "checkbox", onchange: () => show(effects) });
  const none = el("p", { class: "soft small" });
  const items = declared.map((reading) => readingItem(reading, chosen, changed));
  const showAll = t(`すべての解釈（${declared.length} 件）を表示`, `Show all ${declared.length} readings`);
  fill(host, none, items.map(({ node }) => node), declared.length > 0 && el("label", { class: "check small" }, all, showAll));

  function show(latest) {
    effects = latest;
    for (const { name, node, marks } of items) {
      node.hidden = !(all.checked || name in chosen || name in effects || node.contains(document.activeElement));
      for (const [key, mark] of marks) mark.textContent = effects[name]?.[key] ?? "";
    }
    none.hidden = items.some(({ node }) => !node.hidden);
    none.textContent = declared.length ? host.dataset.none : t("この約款に、解釈の分かれる点はありません。", "These terms declare no readings.");
  }
  show({});
  return show;
}
