// The list of what may be typed next.
import { el, fill, t } from "../common/dom.js";

const SHOWN = 40;

export class Completion {
  #offers = [];
  #chosen = 0;
  #typed = "";
  #asked = 0;
  #isWanted = false;

  /** `offersFor` takes the line up to the cursor. */
  constructor(surface, offersFor) {
    Object.assign(this, { surface, offersFor });
    this.list = el("ul", { id: "offers", role: "listbox", "aria-label": t("候補", "Suggestions"), hidden: true, onmousedown: (event) => event.preventDefault() });
    document.body.append(this.list);
    const { area, host } = surface;
    area.addEventListener("input", (event) => {
      const goesOn = event.inputType === "insertText" || (event.inputType === "deleteContentBackward" && !this.list.hidden);
      if (goesOn && !surface.composing) this.open();
      else this.close();
    });
    area.addEventListener("compositionend", () => this.open());
    for (const name of ["blur", "click"]) area.addEventListener(name, () => this.close());
    host.addEventListener("wheel", () => this.close(), { passive: true });
  }

  async open(onRequest = false) {
    const { before, line } = this.surface.cursor, asked = ++this.#asked;
    if (!onRequest && !/[\p{L}\p{N}_.]$/u.test(before)) return this.close();
    const { replaces = 0, offers = [] } = await this.offersFor(before);
    if (asked !== this.#asked) return;
    const characters = [...before], start = characters.length - replaces;
    const typed = (this.#typed = characters.slice(start).join(""));
    // Typing the label, 基本料金, finds basic_charge.
    const rank = ({ text, detail }) => (text.startsWith(typed) ? 1 : typed.length > 1 && detail && `${text} ${detail.split(" · ")[0]}`.includes(typed) ? 2 : 0);
    this.#offers = offers.filter(rank).sort((a, b) => rank(a) - rank(b)).slice(0, SHOWN);
    if (!this.#offers.length || (!onRequest && offers.some(({ text }) => text.length >= typed.length && before.endsWith(text)))) return this.close();
    this.#isWanted = onRequest;
    fill(this.list, this.#offers.map(({ text, detail }, at) =>
      el("li", { id: `offer-${at}`, role: "option", onclick: () => this.#accept(at) }, el("code", {}, text), el("span", {}, detail))));
    this.list.hidden = false;
    const box = start ? this.surface.range(line, start + 1, start + 1).getBoundingClientRect() : this.surface.copy.children[line - 1].getBoundingClientRect();
    const fitsBelow = box.bottom + this.list.offsetHeight < innerHeight;
    this.list.style.left = `${Math.min(box.left, innerWidth - this.list.offsetWidth - 8)}px`;
    this.list.style.top = `${fitsBelow ? box.bottom + 2 : box.top - this.list.offsetHeight - 2}px`;
    this.#choose(0);
  }

  close() {
    this.#asked++;
    this.list.hidden = true;
    this.surface.area.removeAttribute("aria-activedescendant");
  }

  /** Whether the key was the list's. */
  takes(key) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[key], isOpen = !this.list.hidden;
    // Enter at the end of a line must not swap a word for one that only resembles it.
    const enters = key === "Enter" && (this.#isWanted || this.#offers[0]?.text.startsWith(this.#typed));
    if (isOpen && step) {
      this.#isWanted = true;
      this.#choose((this.#chosen + step + this.#offers.length) % this.#offers.length);
    } else if (isOpen && (enters || key === "Tab") && this.surface.cursor.before.endsWith(this.#typed)) this.#accept(this.#chosen);
    else {
      if (key.length > 1 && key !== "Backspace") this.close();
      return isOpen && key === "Escape";
    }
    return true;
  }

  #choose(at) {
    this.#chosen = at;
    [...this.list.children].forEach((item, own) => (item.ariaSelected = own === at));
    this.list.children[at].scrollIntoView({ block: "nearest" });
    this.surface.area.setAttribute("aria-activedescendant", `offer-${at}`);
  }

  #accept(at) {
    const end = this.surface.area.selectionStart;
    this.surface.type(this.#offers[at].text, end - this.#typed.length, end);
    this.close();
  }
}
