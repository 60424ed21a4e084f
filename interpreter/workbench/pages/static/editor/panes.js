// What stands around the text: the outline, the faults and the rules in words.
import { $, address, button, el, fill, t } from "../common/dom.js";
import { markDone } from "./marking.js";

const SEVERITIES = { error: t("誤り", "Error"), warning: t("警告", "Warning"), note: t("注記", "Note") };
const badge = (look, text) => el("span", { class: `badge ${look}` }, text);

/** The panes beside the editor, which follow its cursor and lead back to its lines. */
export class Panes {
  #articles = [];
  #line = 1;

  constructor(surface, file) {
    Object.assign(this, { surface, file });
    $("#only-to-do").addEventListener("change", () => this.outline(this.#articles));
    $("#words").addEventListener("click", (event) => {
      const line = event.target.closest("[data-line]")?.dataset.line;
      const { mark } = event.target.dataset;
      if (mark) markDone(surface, Number(event.target.value), mark === "idle");
      else if (line && getSelection().isCollapsed) surface.goTo(Number(line));
    });
    $("#outline").addEventListener("keydown", (event) => {
      const next = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
      if (!next) return;
      event.preventDefault();
      event.target[next]?.focus();
    });
    for (const tab of document.querySelectorAll("[data-tab]")) tab.addEventListener("click", () => this.tab(tab.dataset.tab));
  }

  /** Shows the pane of that name, and hides the others that share its place. */
  tab(name) {
    for (const tab of document.querySelectorAll("[data-tab]")) {
      tab.ariaPressed = tab.dataset.tab === name;
      $(`#${tab.dataset.tab}`).hidden = tab.dataset.tab !== name;
    }
  }

  /** Lists the faults, counts them by severity, and marks this file's in the text. */
  faults(problems) {
    this.surface.mark(problems.filter(({ file }) => file === this.file));
    const counts = Object.entries(SEVERITIES).map(([severity, word]) => {
      const count = problems.filter((problem) => problem.severity === severity).length;
      return count > 0 && badge(severity, `${word} ${count}`);
    });
    fill($("#fault-count"), counts, !problems.length && badge("good", t("問題はありません", "No faults")));
    fill($("#faults"), problems.map((problem) => this.#faultItem(problem)));
  }

  /** One fault. It leads to its line, in this file or in another that the editor may open. */
  #faultItem({ severity, file, line, column, cause, cure, editable }) {
    const isHere = file === this.file;
    const lineName = t(`${line ?? 1} 行`, `Line ${line ?? 1}`);
    /** Shows the rules in words. */
    const words = [
      badge(severity, SEVERITIES[severity]),
      el("span", { class: "soft" }, isHere ? lineName : `${file} ${lineName}`),
      el("span", {}, cause, " ", el("span", { class: "soft" }, cure)),
    ];
    if (isHere) return button(words, () => this.surface.goTo(line ?? 1, column || 1));
    return editable ? el("a", { href: address("/write", { file, line }) }, words) : el("div", {}, words);
  }

  /** Lists the articles, and says how many are still to do. */
  outline(articles) {
    this.#articles = articles;
    const left = articles.filter((article) => article.to_do);
    $("#left").textContent = left.length
      ? t(`未着手 ${left.length} / ${articles.length}`, `${left.length} of ${articles.length} to do`)
      : t(`${articles.length} 件、未着手なし`, `${articles.length}, none to do`);
    Object.assign($("#done"), { max: articles.length || 1, value: articles.length - left.length });
    $("#only-to-do").parentElement.hidden = !left.length;
    const listed = $("#only-to-do").checked && left.length ? left : articles;
    fill($("#outline"),
      listed.map((article) => this.#outlineItem(article)),
      !articles.length && el("p", { class: "soft small" }, t("article の行を書くと、ここに並びます。", "Each `article` line is listed here.")));
    this.follow(this.#line);
  }

  #outlineItem({ label, heading, line, depth, idle, faulty, to_do: toDo }) {
    const mark = faulty ? badge("error", SEVERITIES.error) : toDo && badge("warning", t("未着手", "To do"));
    return button([el("span", {}, el("b", {}, label), " ", heading), mark], () => this.surface.goTo(line), {
      class: `depth${Math.min(depth, 2)}${idle ? " idle" : ""}`, "data-line": line, tabindex: -1, title: `${label} ${heading}`,
    });
  }

  words(html) {
    $("#words").innerHTML = html; // The server's template has escaped it.
    this.follow(this.#line);
  }

  /** Brings the outline and the words to that line of the text. */
  follow(line) {
    this.#line = line;
    const nearest = (nodes) => [...nodes].findLast((each) => Number(each.dataset.line) <= line) ?? nodes[0];
    const items = $("#outline").querySelectorAll("button");
    const item = nearest(items);
    for (const each of items) Object.assign(each, { ariaCurrent: each === item ? "true" : null, tabIndex: each === item ? 0 : -1 });
    item?.scrollIntoView({ block: "nearest" });
    const pane = $("#words");
    const passage = nearest(pane.querySelectorAll("[data-line]"));
    $(".here", pane)?.classList.remove("here");
    if (!passage) return;
    passage.classList.add("here");
    const article = passage.closest("section").offsetTop;
    pane.scrollTop = passage.offsetTop - article < pane.clientHeight / 2 ? article - 8 : passage.offsetTop - 60;
  }
}
