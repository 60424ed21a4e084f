// Modal questions.
import { button, el, t } from "./dom.js";

/** Asks a question. Each choice is [value, text, class]. Resolves to the value chosen, or to "" on Escape. */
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

/** A stretch that both texts share, cut down to the lines next to what differs if it is long. */
function abridged(text) {
  const lines = text.split("\n");
  return lines.length > 9 ? [...lines.slice(0, 3), "⋮", ...lines.slice(-4)].join("\n") : text;
}

/** Asks which of two texts to keep. `rows` are their stretches: [the disk's, the typed, whether they differ]. */
export function chooseVersion(title, why, rows, choices) {
  const table = el("table", { class: "versions" },
    el("thead", {}, el("tr", {}, [t("フォルダーにある内容", "In the folder"), t("この画面の内容", "On this page")].map((head) => el("th", {}, head)))),
    el("tbody", {}, rows.map(([onDisk, typed, differ]) =>
      el("tr", { class: differ && "differs" }, [onDisk, typed].map((text) => el("td", {}, differ ? text : abridged(text)))))));
  const answer = ask(title, [el("p", {}, why), el("div", { class: "both", tabindex: 0 }, table)],
    [["", t("保存せずに戻る", "Go back, unsaved")], ...choices], "wide");
  table.querySelector(".differs")?.scrollIntoView({ block: "center" });
  return answer;
}
