// The tables of a portfolio, each with a choice of what it holds.
import { el, fill, removeButton, select, t } from "../common/dom.js";
import { dropZone, fileName } from "../common/files.js";

/** `tables` is changed in place. What a table holds is never guessed. */
export function tableList(host, events, tables, changed, { billed = false } = {}) {
  const kinds = [["", t("中身を選んでください", "Say what it holds")],
    ["events", t("いろいろな出来事", "Mixed events")],
    ["usage", t("30分使用量", "Half-hour usage")],
    ...(billed ? [["billed", t("照合する請求済みの額", "Billed amounts, to check")]] : []),
    [t("1種類の出来事", "One kind of event"), events.map(({ name, label }) => [`event:${name}`, label])]];
  const list = el("ul", { class: "tables" });

  function draw() {
    fill(list, tables.map((table, at) => el("li", { "data-field": `tables/${at}`, "data-notes": true }, el("div", { class: "head" },
      fileName(table.file),
      select(kinds, table.holds, (holds) => ((table.holds = holds), changed()), { "aria-label": t(`${table.file} の中身`, `What ${table.file} holds`), "data-field": `tables/${at}/holds` }),
      removeButton(table.file, () => (tables.splice(at, 1), draw(), changed()))))));
  }
  draw();
  fill(host, list, dropZone("tables", t("CSV、Excel、Parquet の表をここに置く（複数可）", "Drop CSV, Excel or Parquet tables here"), (file) => {
    tables.push({ file, holds: "" });
    draw();
    changed();
    list.lastChild.querySelector("select").focus();
  }, { several: true }));
}
