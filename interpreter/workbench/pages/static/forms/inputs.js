// The inputs that terms declare. Each is one value, values by month or day, files, or one of those for each area.
import { afterPause, button, el, fill, removeButton, select, t, textBox } from "../common/dom.js";
import { dropZone, fileName } from "../common/files.js";
import { problemNote } from "../common/problems.js";
import { post } from "../common/server.js";
import { control, focusOn, labelled } from "./fields.js";

const blank = (input) => ({ form: input.half_hourly || input.columns ? "file" : "value", value: "", rows: [], files: [], settings: {}, options: {} });
const SETTINGS = [
  { name: "sheet", label: t("シート", "Sheet") },
  { name: "column", label: t("値の列", "Column of values"), single: true },
  { name: "date_column", label: t("日付の列", "Column of dates") },
  { name: "unit", label: t("単位", "Unit"), single: true },
  { name: "stamps", label: t("時刻が指すもの", "Stamps mark"), halfHourly: true, options: [["start", t("30分の始まり", "The start")], ["end", t("30分の終わり", "The end")]] },
  { name: "by", label: t("値の区分", "Values are by"), halfHourly: false, options: [["month", t("請求月", "Bill month")], ["date", t("適用開始日", "First day")]] },
  { name: "zone", label: t("タイムゾーン", "Time zone"), halfHourly: true },
  { name: "encoding", label: t("文字コード", "Encoding") },
  { name: "notes", label: t("表の注記", "Notes"), options: [["read", t("読む", "Read")], ["ignore", t("無視する", "Ignore")]] },
];

/** `given` is changed in place. */
export function inputList(host, terms, declared, given, changed) {
  const isGiven = ({ value, rows, files, options }) => value || [...rows.flat(), ...files].some(Boolean) || Object.values(options).some(isGiven);
  const strays = Object.keys(given).filter((key) => isGiven(given[key]) && !declared.some(({ name }) => name === key));
  // One value of a price sheet is shown only where something replaces it.
  const shown = declared.filter(({ name, of_sheet: ofSheet }) => !ofSheet || (name in given && isGiven(given[name])));
  fill(host, shown.map((input) => source(input, (given[input.name] ??= blank(input)), `inputs/${input.name}`, input.label)),
    strays.map((name) => el("div", { class: "input", "data-field": `inputs/${name}`, "data-notes": true },
      el("div", { class: "head" }, el("b", {}, name), el("span", { class: "soft small" }, t("この約款にない入力", "Not in these terms")),
        removeButton(name, (event) => {
          delete given[name];
          event.target.closest(".input").remove();
          changed();
        })))),
    !declared.length && el("p", { class: "soft small" }, t("この約款に、入力はありません。", "These terms take no inputs.")));

  function source(input, state, path, label, remove) {
    const node = el("div", { class: "input", "data-field": path, "data-notes": true });
    const set = (target, key, then) => (value) => {
      target[key] = value;
      changed();
      then?.();
    };
    const redraw = (focus) => {
      draw();
      changed();
      focusOn(node, `${path}/${focus}`);
    };
    const forms = input.columns ? [["file", t("ファイル", "A file")], ["written", t("書き出す", "Written out")]] : [["value", t("一定の値", "One value")], ["rows", input.yearly ? t("年度ごと", "By year") : t("月・日付ごと", "By month or day")],
      ["file", t("ファイル", "A file")], ...(input.by && !remove ? [["options", t(`${input.by.label}ごと`, `By ${input.by.label.toLowerCase()}`)]] : [])];

    function rows() {
      if (!state.rows.length) state.rows.push(["", ""]);
      const key = input.yearly ? t("年度", "Year") : t("請求月か適用開始日", "Bill month or first day");
      return [state.rows.map((row, at) => el("div", { class: "row" },
        textBox(row[0], set(row, 0), { class: "date", placeholder: input.yearly ? t("年度", "yyyy") : t("年/月(/日)", "yyyy-mm"), "aria-label": key, title: key, "data-field": `${path}/${at}/key` }),
        control(input, row[1], set(row, 1), `${path}/${at}`),
        removeButton(t("この行", "this row"), () => (state.rows.splice(at, 1), redraw("add"))))),
      button(t("＋ 行を足す", "+ Add a row"), () => redraw(`${state.rows.push(["", ""]) - 1}/key`), { class: "link", "data-field": `${path}/add` })];
    }

    function files() {
      const account = el("div", { "aria-live": "polite" });
      const read = async () => {
        const asked = JSON.stringify(state), answer = await post("/pages/input", { terms, name: input.name, given: state });
        if (asked !== JSON.stringify(state)) return;
        if (answer.ok) account.innerHTML = answer.html; // The server's template has escaped it.
        else fill(account, el("div", { class: "own-problems" }, answer.problems.map(problemNote)));
      };
      const zone = dropZone("tables", t("CSV や Excel をここに置く", "Drop CSV or Excel here"), (file) => {
        if (!state.files.includes(file)) state.files.push(file);
        redraw("form");
      }, { several: true });
      if (!state.files.length) return [zone, input.columns && el("small", {}, t("表に要るもの: ", "It needs: "), input.columns.join(t("、", ", ")))];
      const readSoon = afterPause(400, read);
      read();
      return [state.files.map((file, at) => el("div", { class: "row" }, fileName(file), removeButton(file, () => (state.files.splice(at, 1), redraw("form"))))),
        account,
        el("details", { open: Object.values(state.settings).some(Boolean) }, el("summary", {}, t("読み方の指定、ファイルの追加", "Say how to read it, or add a file")),
          el("div", { class: "fields" }, SETTINGS.filter(({ halfHourly = input.half_hourly, single }) => halfHourly === input.half_hourly && !(single && input.columns)).map((each) =>
            labelled(each.label, control(each, state.settings[each.name], set(state.settings, each.name, readSoon), `${path}/${each.name}`), each.name))), zone)];
    }

    function written() {
      const area = el("textarea", { rows: 6, spellcheck: "false", "aria-label": label, oninput: () => set(state, "value")(area.value),
        placeholder: `- {${[t("適用日", "from"), ...input.columns].map((title) => `${title}: …`).join(", ")}}` });
      area.value = state.value;
      return area;
    }

    function options() {
      const labels = new Map(input.by.options), left = input.by.options.filter(([name]) => !(name in state.options));
      return [Object.entries(state.options).map(([name, own]) =>
        source(input, own, `${path}/${name}`, labels.get(name) ?? name, () => (delete state.options[name], redraw("form")))),
      left.length > 0 && select([["", `＋ ${input.by.label}`], ...left], "", (name) => {
        state.options[name] = blank(input);
        redraw(`${name}/form`);
      }, { "aria-label": input.by.label })];
    }

    function draw() {
      const body = { rows, file: files, options, written }[state.form];
      fill(node, el("div", { class: "head" },
        el("span", { class: "name" }, el("b", {}, label), !remove && label !== input.name && el("code", {}, input.name)),
        state.form === "value" && control(input, state.value, set(state, "value"), `${path}/value`),
        select(forms, state.form, (form) => ((state.form = form), redraw("form")), { class: "form", "aria-label": t(`${label}の与え方`, `How ${label} is given`), "data-field": `${path}/form` }),
        remove && removeButton(label, remove)),
      body && el("div", { class: "body" }, body()));
    }
    draw();
    return node;
  }
}
