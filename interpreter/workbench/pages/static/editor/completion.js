// The list of what may be typed next.
import { el, fill, t } from "../common/dom.js";

const SHOWN = 40;
const ENDS_IN_A_WORD = /[\p{L}\p{N}_.]$/u;

/** The offers that start with what is typed, and then those that hold it. Typing 基本料金 finds basic_charge. */
function matching(offers, typed) {
  const starts = ({ text }) => text.startsWith(typed);
  const holds = ({ text, detail, label }) => typed.length > 1 && detail && `${text} ${label}`.includes(typed);
  return [...offers.filter(starts), ...offers.filter((offer) => !starts(offer) && holds(offer))];
}

/** The list of offers under the cursor, and the keys that choose from it. */
export class Completion {
  #offers = [];
  #chosen = 0;
  #typed = "";
  #asked = 0;
  #isWanted = false;

  /** `offersFor` asks the server for the offers after a line up to the cursor. */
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

  /** Shows the offers for the word at the cursor. `onRequest` says that the analyst asked, and did not just type. */
  async open(onRequest = false) {
    const { before, line } = this.surface.cursor;
    const asked = ++this.#asked;
    if (!onRequest && !ENDS_IN_A_WORD.test(before)) return this.close();
    const { replaces = 0, offers = [] } = await this.offersFor(before);
    if (asked !== this.#asked) return;

    const characters = [...before];
    const start = characters.length - replaces;
    this.#typed = characters.slice(start).join("");
    this.#offers = matching(offers, this.#typed).slice(0, SHOWN);
    const isTypedOut = offers.some(({ text }) => text.length >= this.#typed.length && before.endsWith(text));
    if (!this.#offers.length || (isTypedOut && !onRequest)) return this.close();

    this.#isWanted = onRequest;
    fill(this.list, this.#offers.map(({ text, detail }, position) =>
      el("li", { id: `offer-${position}`, role: "option", onclick: () => this.#accept(position) },
        el("code", {}, text), el("span", {}, detail))));
    this.list.hidden = false;
    this.#placeAt(line, start);
    this.#choose(0);
  }

  /** Moves the list under that character of the text, or above it if there is no room below. */
  #placeAt(line, start) {
    const anchor = start ? this.surface.range(line, start + 1, start + 1) : this.surface.copy.children[line - 1];
    const box = anchor.getBoundingClientRect();
    const fitsBelow = box.bottom + this.list.offsetHeight < innerHeight;
    this.list.style.left = `${Math.min(box.left, innerWidth - this.list.offsetWidth - 8)}px`;
    this.list.style.top = `${fitsBelow ? box.bottom + 2 : box.top - this.list.offsetHeight - 2}px`;
  }

  close() {
    this.#asked++;
    this.list.hidden = true;
    this.surface.area.removeAttribute("aria-activedescendant");
  }

  /** Acts on a key, and says whether it was one for the list and so not for the text. */
  takes(key) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    const isOpen = !this.list.hidden;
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

  #choose(position) {
    this.#chosen = position;
    [...this.list.children].forEach((item, index) => (item.ariaSelected = index === position));
    this.list.children[position].scrollIntoView({ block: "nearest" });
    this.surface.area.setAttribute("aria-activedescendant", `offer-${position}`);
  }

  #accept(position) {
    const end = this.surface.area.selectionStart;
    this.surface.type(this.#offers[position].text, end - this.#typed.length, end);
    this.close();
  }
}
