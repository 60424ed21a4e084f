// The tables of a portfolio, each with a choice of what it holds.
import { el, fill, removeButton, select, t } from "../common/dom.js";
import { dropZone, fileName } from "../common/files.js";

/** Shows a list that edits `tables` in place. What a table holds is never guessed. */
export function tableList(host, events, tables, changed, { billed = false } = {}) {
  const kinds = [["", t("中身を選んでください", "Say what it holds")],
    ["events", t("いろいろな出来事", "Mixed events")],
    ["usage", t("30分使用量", "Half-hour usage")],
    ...(billed ? [["billed", t("照合する請求済みの額", "Billed amounts, to check")]] : []),
    [t("1種類の出来事", "One kind of event"), events.map(({ name, label }) => [`event:${name}`, label])]];
  const list = el("ul", { class: "tables" });

  function row(table, position) {
    const holds = select(kinds, table.holds, (kind) => {
      table.holds = kind;
      changed();
    }, { "aria-label": t(`${table.file} の中身`, `What ${table.file} holds`), "data-field": `tables/${position}/holds` });
    const remove = removeButton(table.file, () => {
      tables.splice(position, 1);
      draw();
      changed();
    });
    return el("li", { "data-field": `tables/${position}`, "data-notes": true },
      el("div", { class: "head" }, fileName(table.file), holds, remove));
  }

  function add(file) {
    tables.push({ file, holds: "" });
    draw();
    changed();
    list.lastChild.querySelector("select").focus();
  }

  const draw = () => fill(list, tables.map(row));
  const prompt = t("CSV、Excel、Parquet の表をここに置く（複数可）", "Drop CSV, Excel or Parquet tables here");
  draw();
  fill(host, list, dropZone("tables", prompt, add, { several: true }));
}
