// The editor's keys. While an IME is composing, every key is the IME's.
import { toggleComments } from "./marking.js";

const IME_KEY = 229;

/** Binds Tab, Enter, Escape, Ctrl+Space and Ctrl+/ in the editor. */
export function bindKeys(surface, completion) {
  let leaving = false; // After Escape, Tab leaves the editor instead of indenting.
  surface.area.addEventListener("keydown", (event) => {
    if (event.isComposing || event.keyCode === IME_KEY || event.key === "Shift") return;
    const wasLeaving = leaving;
    const plain = !(event.ctrlKey || event.metaKey || event.altKey);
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

/** Moves the selected lines in by two spaces, or `outward` by as many. */
function indent(surface, outward) {
  const { selectionStart: start, selectionEnd: end } = surface.area;
  if (start === end && !outward) return surface.type("  ");
  const from = start - surface.cursor.before.length;
  const lines = surface.text.slice(from, end);
  const moved = outward ? lines.replace(/^( {1,2}|\t|\u3000)/gm, "") : lines.replace(/^(?=.)/gm, "  ");
  surface.type(moved, from, end);
  if (start !== end) surface.area.setSelectionRange(from, from + moved.length);
}
