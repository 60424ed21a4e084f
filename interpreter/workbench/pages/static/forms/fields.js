// The control for one declared field.
import { el, select, t, textBox } from "../common/dom.js";

/** What an empty box shows, by the kind of its field. */
export const EXAMPLES = { date: t("年/月/日", "yyyy-mm-dd"), month: t("年/月", "yyyy-mm") };

/** The list or the box for a field. One that is left empty is not given, which is never the same as zero or no. */
export function control(field, value, changed, path) {
  const attributes = { "data-field": path, "aria-label": field.label };
  const options = field.kind === "flag" ? [["yes", t("はい", "Yes")], ["no", t("いいえ", "No")]] : field.options;
  if (options) return select([["", "—"], ...options], value ?? "", changed, attributes);
  return el("span", { class: "with-unit" },
    textBox(value, changed, { ...attributes, class: field.kind, placeholder: EXAMPLES[field.kind] }),
    field.unit && el("span", {}, field.unit));
}

/** A control under its label. `title` is shown when the mouse is over it. */
export const labelled = (text, content, title) => el("label", { class: "field", title }, el("span", {}, text), content);

/** Moves the focus to the control at that path, if there is one. */
export const focusOn = (within, path) => within.querySelector(`[data-field="${CSS.escape(path)}"]`)?.focus();
