// What stands around the text: the outline, the faults and the rules in words.
import { $, address, button, el, fill, t } from "../common/dom.js";
import { markDone } from "./marking.js";

const SEVERITIES = { error: t("誤り", "Error"), warning: t("警告", "Warning"), note: t("注記", "Note") };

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

  tab(name) {
    for (const tab of document.querySelectorAll("[data-tab]")) {
      tab.ariaPressed = tab.dataset.tab === name;
      $(`#${tab.dataset.tab}`).hidden = tab.dataset.tab !== name;
    }
  }

  faults(problems) {
    const isOwn = (each) => each.file === this.file;
    this.surface.mark(problems.filter(isOwn));
    const counts = Object.entries(SEVERITIES).map(([severity, word]) => [severity, word, problems.filter((each) => each.severity === severity).length]);
    fill($("#fault-count"), counts.map(([severity, word, count]) => count > 0 && el("span", { class: `badge ${severity}` }, `${word} ${count}`)),
      !problems.length && el("span", { class: "badge good" }, t("問題はありません", "No faults")));
    fill($("#faults"), problems.map((each) => {
      const words = [el("span", { class: `badge ${each.severity}` }, SEVERITIES[each.severity]),
        el("span", { class: "soft" }, `${isOwn(each) ? "" : `${each.file} `}${t(`${each.line ?? 1} 行`, `Line ${each.line ?? 1}`)}`),
        el("span", {}, each.cause, " ", el("span", { class: "soft" }, each.cure))];
      if (isOwn(each)) return button(words, () => this.surface.goTo(each.line ?? 1, each.column || 1));
      return el(each.editable ? "a" : "div", { href: each.editable && address("/write", { file: each.file, line: each.line }) }, words);
    }));
  }

  outline(articles) {
    this.#articles = articles;
    const left = articles.filter((each) => each.to_do), only = $("#only-to-do").checked && left.length;
    $("#left").textContent = left.length
      ? t(`未着手 ${left.length} / ${articles.length}`, `${left.length} of ${articles.length} to do`)
      : t(`${articles.length} 件、未着手なし`, `${articles.length}, none to do`);
    Object.assign($("#done"), { max: articles.length || 1, value: articles.length - left.length });
    $("#only-to-do").parentElement.hidden = !left.length;
    fill($("#outline"), (only ? left : articles).map((each) =>
      button([el("span", {}, el("b", {}, each.label), " ", each.heading),
        each.faulty ? el("span", { class: "badge error" }, SEVERITIES.error) : each.to_do && el("span", { class: "badge warning" }, t("未着手", "To do"))],
      () => this.surface.goTo(each.line),
      { class: `depth${Math.min(each.depth, 2)}${each.idle ? " idle" : ""}`, "data-line": each.line, tabindex: -1, title: `${each.label} ${each.heading}` })),
    !articles.length && el("p", { class: "soft small" }, t("article の行を書くと、ここに並びます。", "Each `article` line is listed here.")));
    this.follow(this.#line);
  }

  words(html) {
    $("#words").innerHTML = html; // The server's template has escaped it.
    this.follow(this.#line);
  }

  /** Brings the outline and the words to that line of the text. */
  follow(line) {
    this.#line = line;
    const at = (nodes) => [...nodes].findLast((each) => Number(each.dataset.line) <= line) ?? nodes[0];
    const items = $("#outline").querySelectorAll("button"), item = at(items);
    for (const each of items) Object.assign(each, { ariaCurrent: each === item ? "true" : null, tabIndex: each === item ? 0 : -1 });
    item?.scrollIntoView({ block: "nearest" });
    const pane = $("#words"), passage = at(pane.querySelectorAll("[data-line]"));
    $(".here", pane)?.classList.remove("here");
    if (!passage) return;
    passage.classList.add("here");
    const article = passage.closest("section").offsetTop;
    pane.scrollTop = passage.offsetTop - article < pane.clientHeight / 2 ? article - 8 : passage.offsetTop - 60;
  }
}
