// Refusals and warnings, each shown beside what caused it.
import { address, el, t } from "./dom.js";

export function problemNote({ severity = "error", cause, cure, article, file, line, editable }) {
  const place = file && file + (line ? t(` ${line} 行目`, `, line ${line}`) : "");
  const where = editable ? el("a", { href: address("/write", { file, line: line ?? 1 }) }, place) : place;
  return el("div", { class: `problem ${severity}`, role: severity === "error" ? "alert" : "note" },
    el("p", {}, cause),
    (cure || article || place) && el("p", { class: "small soft" }, [cure, article, where].filter(Boolean).map((each) => el("span", {}, each))));
}

export function clearProblems(within) {
  for (const note of within.querySelectorAll(".problem.placed")) note.remove();
  for (const control of within.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/** A problem's `field` is a path, such as events/2/usage. It goes under that control, or the nearest above it. */
export function placeProblems(within, problems, elsewhere) {
  clearProblems(within);
  for (const problem of problems) {
    const note = problemNote(problem), host = hostOf(within, problem.field ?? "");
    note.classList.add("placed");
    if (host?.matches("input, select")) host.ariaInvalid = "true";
    host?.closest("details")?.setAttribute("open", "");
    (host?.closest("[data-notes]") ?? elsewhere)?.append(note);
  }
}

export function hostOf(within, field) {
  for (const parts = field.split("/"); parts.length; parts.pop()) {
    const found = within.querySelector(`[data-field="${CSS.escape(parts.join("/"))}"]`);
    if (found) return found;
  }
  return null;
}
