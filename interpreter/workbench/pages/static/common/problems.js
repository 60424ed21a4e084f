// Refusals and warnings, each shown beside what caused it.
import { address, el, t } from "./dom.js";

/** A note for one problem: its cause, and under it the cure, the article and the place. */
export function problemNote({ severity = "error", cause, cure, article, file, line, editable }) {
  const place = file && file + (line ? t(` ${line} 行目`, `, line ${line}`) : "");
  const where = editable ? el("a", { href: address("/write", { file, line: line ?? 1 }) }, place) : place;
  const details = [cure, article, where].filter(Boolean);
  return el("div", { class: `problem ${severity}`, role: severity === "error" ? "alert" : "note" },
    el("p", {}, cause),
    details.length > 0 && el("p", { class: "small soft" }, details.map((each) => el("span", {}, each))));
}

/** Removes the notes and the marks that `placeProblems` made. */
export function clearProblems(within) {
  for (const note of within.querySelectorAll(".problem.placed")) note.remove();
  for (const control of within.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/** Puts each problem under the control that its `field` names, or in `elsewhere` if there is none. */
export function placeProblems(within, problems, elsewhere) {
  clearProblems(within);
  for (const problem of problems) {
    const note = problemNote(problem);
    const host = hostOf(within, problem.field ?? "");
    note.classList.add("placed");
    if (host?.matches("input, select")) host.ariaInvalid = "true";
    host?.closest("details")?.setAttribute("open", "");
    (host?.closest("[data-notes]") ?? elsewhere)?.append(note);
  }
}

/** The control at a path such as events/2/usage, or else the nearest above it: events/2, then events. */
export function hostOf(within, field) {
  for (const parts = field.split("/"); parts.length; parts.pop()) {
    const found = within.querySelector(`[data-field="${CSS.escape(parts.join("/"))}"]`);
    if (found) return found;
  }
  return null;
}
