// The readings, each with its choices and what they would change.
import { el, fill, t } from "../common/dom.js";

/** `chosen` is changed in place. Gives a function that shows the effects of a result. */
export function readingList(host, declared, chosen, changed) {
  for (const name of Object.keys(chosen)) if (!declared.some((each) => each.name === name)) delete chosen[name];
  let effects = {};
  const all = el("input", { type: "checkbox", onchange: () => show(effects) }), none = el("p", { class: "soft small" });
  const items = declared.map(({ name, label, article, options }) => {
    const marks = new Map(options.map(([key]) => [key, el("span", { class: "badge effect" })]));
    const node = el("fieldset", { class: "reading", "data-field": `readings/${name}`, "data-notes": true },
      el("legend", {}, label, " ", el("span", { class: "cite" }, article)),
      options.map(([key, text], at) => el("label", {},
        el("input", { type: "radio", name: `reading-${name}`, value: key, checked: (chosen[name] ?? options[0][0]) === key, onchange: () => {
          if (at) chosen[name] = key;
          else delete chosen[name];
          changed();
        } }),
        el("span", {}, text, !at && el("span", { class: "soft" }, t("（既定）", " (default)"))), marks.get(key))));
    return { name, node, marks };
  });
  fill(host, none, items.map(({ node }) => node),
    declared.length > 0 && el("label", { class: "check small" }, all, t(`すべての解釈（${declared.length} 件）を表示`, `Show all ${declared.length} readings`)));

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
