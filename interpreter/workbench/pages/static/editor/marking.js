// Edits that an analyst makes to every article of an imported document.

// The words `to do` at the end of a line, or before its comment.
const TO_DO = /\s+to\s+do(?=\s*(#[^"]*)?$)/;

/** Takes `to do` off the article that starts on that line. An `idle` one has nothing to compute. */
export function markDone(surface, line, idle) {
  const lines = surface.text.split("\n");
  const found = lines[line - 1]?.match(TO_DO);
  if (!found) return surface.goTo(line);
  const from = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, found.index);
  surface.type(idle ? " has nothing to compute" : "", from, from + found[0].length);
  const next = lines.findIndex((each, index) => index >= line && /^article\s/.test(each) && TO_DO.test(each));
  surface.goTo(next < 0 ? line : next + 1);
}

/** Turns the selected lines into comments, or back into rules, as the rules that an import offers need. */
export function toggleComments(surface) {
  const { text, area: { selectionStart: start, selectionEnd: end } } = surface;
  const from = start - surface.cursor.before.length;
  const to = `${text}\n`.indexOf("\n", end > start && text[end - 1] === "\n" ? end - 1 : end);
  const lines = text.slice(from, to).split("\n");
  const filled = lines.filter((each) => each.trim());
  const depth = Math.min(...filled.map((each) => each.search(/\S/)));
  const toggled = filled.every((each) => /^\s*#(?!>)/.test(each))
    ? lines.map((each) => each.replace(/# ?/, ""))
    : lines.map((each) => (each.trim() ? `${each.slice(0, depth)}# ${each.slice(depth)}` : each));
  surface.type(toggled.join("\n"), from, to);
  if (start !== end) surface.area.setSelectionRange(from, from + toggled.join("\n").length);
}
