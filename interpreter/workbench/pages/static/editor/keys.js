// The editor's keys. While an IME is composing, every key is the IME's.
import { toggleComments } from "./marking.js";

export function bindKeys(surface, completion) {
  let leaving = false;
  surface.area.addEventListener("keydown", (event) => {
    if (event.isComposing || event.keyCode === 229 || event.key === "Shift") return;
    const wasLeaving = leaving, plain = !(event.ctrlKey || event.metaKey || event.altKey);
    leaving = false;
    if (completion.takes(event.key)) event.preventDefault();
    else if (event.key === "Escape") leaving = true;
    else if (event.key === " " && event.ctrlKey) {
      event.preventDefault();
      completion.open(true);
    } else if (event.key === "/" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      toggleComments(surface);
    } else if (event.key === "Tab" && plain && !wasLeaving) {
      event.preventDefault();
      indent(surface, event.shiftKey);
    } else if (event.key === "Enter" && plain) {
      event.preventDefault();
      surface.type(`\n${surface.cursor.before.match(/^\s*/)[0]}`);
    }
  });
}

function indent(surface, outward) {
  const { selectionStart: start, selectionEnd: end } = surface.area;
  if (start === end && !outward) return surface.type("  ");
  const from = start - surface.cursor.before.length, lines = surface.text.slice(from, end);
  const moved = outward ? lines.replace(/^( {1,2}|\t|\u3000)/gm, "") : lines.replace(/^(?=.)/gm, "  ");
  surface.type(moved, from, end);
  if (start !== end) surface.area.setSelectionRange(from, from + moved.length);
}
