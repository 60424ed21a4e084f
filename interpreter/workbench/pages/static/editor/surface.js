// A text area over a coloured copy of its text. The browser does all the editing, so an IME and undo work as anywhere.
import { $, el } from "../common/dom.js";

/** The editor's text, with its colours, its cursor and the marks of its faults. */
export class Surface {
  #shown = [];
  composing = false;

  constructor(host, colour) {
    Object.assign(this, { host, colour, area: $("textarea", host), copy: $(".lines", host) });
    const compose = (isComposing) => () => {
      this.composing = isComposing;
      host.classList.toggle("composing", isComposing);
      this.#uncover();
    };
    this.area.addEventListener("compositionstart", compose(true));
    this.area.addEventListener("compositionend", compose(false));
    this.area.addEventListener("input", () => this.paint());
  }

  get text() {
    return this.area.value;
  }

  /** The cursor's line, from 1, and the text before it on that line. */
  get cursor() {
    const lines = this.text.slice(0, this.area.selectionStart).split("\n");
    return { line: lines.length, before: lines.at(-1) };
  }

  /** The first line that is in sight, from 1. */
  get topLine() {
    return 1 + [...this.copy.children].findIndex((row) => row.offsetTop + row.offsetHeight > this.host.scrollTop);
  }

  /** Sets the text that the editor starts with, which cannot be undone. */
  load(text) {
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.paint();
  }

  /** Replaces a stretch, by default the selection, as if it were typed, so that it can be undone. */
  type(text, from = this.area.selectionStart, to = this.area.selectionEnd) {
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(from, to);
    if (!text && from === to) return;
    if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
    this.area.setRangeText(text, from, to, "end");
    this.area.dispatchEvent(new Event("input"));
  }

  /** Changes the whole text to another, by retyping only the lines that differ. */
  replaceAll(text) {
    const old = this.text.split(/(?<=\n)/);
    const lines = text.split(/(?<=\n)/);
    const [head, tail] = sharedEnds(old, lines);
    const offset = (count) => old.slice(0, count).join("").length;
    this.type(lines.slice(head, lines.length - tail).join(""), offset(head), offset(old.length - tail));
  }

  /** Brings the coloured copy up to date, colouring only the lines that changed. */
  paint() {
    const lines = this.text.split("\n");
    const rows = [...this.copy.children];
    const [head, tail] = sharedEnds(this.#shown, lines);
    const fresh = document.createDocumentFragment();
    for (const line of lines.slice(head, lines.length - tail)) fresh.append(el("div", {}, this.colour(line), !line && el("br")));
    this.copy.insertBefore(fresh, rows[rows.length - tail] ?? null);
    for (const row of rows.slice(head, rows.length - tail)) row.remove();
    this.#shown = lines;
    this.#uncover();
    // The text area may have scrolled in the moment before the copy made room for a new line.
    this.host.scrollTop += this.area.scrollTop;
    this.area.scrollTop = 0;
  }

  /** Puts the cursor at a line and a column, both from 1, and scrolls to it. */
  goTo(line, column = 1) {
    line = Math.min(Math.max(line, 1), this.#shown.length);
    const offset = this.#shown.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0) + this.#units(line, column);
    this.area.setSelectionRange(offset, offset);
    this.area.focus({ preventScroll: true });
    this.host.scrollTop = this.copy.children[line - 1].offsetTop - 48;
  }

  /** Underlines each problem, and marks its line. */
  mark(problems) {
    for (const row of this.copy.querySelectorAll("[data-fault]")) delete row.dataset.fault;
    for (const severity of ["note", "warning", "error"]) {
      const marked = problems.filter((each) => each.severity === severity && this.copy.children[each.line - 1]);
      for (const { line } of marked) this.copy.children[line - 1].dataset.fault = severity;
      const ranges = marked.map((each) => this.range(each.line, each.column || 1, each.end_line === each.line ? each.end_column : Infinity));
      CSS.highlights?.set(severity, new Highlight(...ranges));
    }
  }

  /** The stretch of a line's coloured copy between two columns, which count characters from 1 as the checker's do. */
  range(line, from, to) {
    const row = this.copy.children[line - 1];
    const range = new Range();
    const point = (column) => {
      let left = this.#units(line, column);
      const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
      for (let node; (node = walker.nextNode()); left -= node.length) if (left <= node.length) return [node, left];
      return [row, 0];
    };
    range.setStart(...point(from));
    range.setEnd(...point(to));
    return range;
  }

  /** Shows the text area through the line that an IME is on, since the IME marks its clauses there. */
  #uncover() {
    $(".uncovered", this.copy)?.classList.remove("uncovered");
    if (this.composing) this.copy.children[this.cursor.line - 1]?.classList.add("uncovered");
  }

  /** The number of UTF-16 units that come before a column. */
  #units(line, column) {
    return [...this.#shown[line - 1]].slice(0, column - 1).join("").length;
  }
}

/** How many items two lists share at the start, and then at the end. */
function sharedEnds(a, b) {
  const most = Math.min(a.length, b.length);
  let head = 0, tail = 0;
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return [head, tail];
}
