// Modal questions.
import { button, el, t } from "./dom.js";

/** Each choice is [value, text, class]. Resolves to the value chosen, or to "" on Escape. */
export function ask(title, body, choices, kind = "") {
  const dialog = el("dialog", { class: kind, "aria-label": title },
    el("h2", {}, title),
    el("div", { class: "body" }, body),
    el("div", { class: "actions" }, choices.map(([value, text, look]) =>
      button(text, () => dialog.close(value), { class: look, autofocus: !value }))));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue);
  }));
}

/** Of a long stretch that both texts share, the lines next to what differs. */
function ends(text) {
  const lines = text.split("\n");
  return lines.length > 9 ? [...lines.slice(0, 3), "⋮", ...lines.slice(-4)].join("\n") : text;
}

/** `rows` are the stretches of both texts: [the disk's, the analyst's, whether they differ]. */
export function chooseVersion(title, why, rows, choices) {
  const table = el("table", { class: "versions" },
    el("thead", {}, el("tr", {}, [t("フォルダーにある内容", "In the folder"), t("この画面の内容", "On this page")].map((head) => el("th", {}, head)))),
    el("tbody", {}, rows.map(([theirs, mine, differ]) =>
      el("tr", { class: differ && "differs" }, [theirs, mine].map((text) => el("td", {}, differ ? text : ends(text)))))));
  const answer = ask(title, [el("p", {}, why), el("div", { class: "both", tabindex: 0 }, table)],
    [["", t("保存せずに戻る", "Go back, unsaved")], ...choices], "wide");
  table.querySelector(".differs")?.scrollIntoView({ block: "center" });
  return answer;
}
