// The inputs that terms declare. Each is one value, values by month or day, files, or one of those for each area.
import { afterPause, button, el, fill, removeButton, select, t, textBox } from "../common/dom.js";
import { dropZone, fileName } from "../common/files.js";
import { problemNote } from "../common/problems.js";
import { post } from "../common/server.js";
import { control, focusOn, labelled } from "./fields.js";

const READ_DELAY_MS = 400;

/** What may be said of how a file is read. One that has `halfHourly` or `single` suits only some inputs. */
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

/** The state of an input with nothing filled in. Only a price sheet has `columns`. */
function blank(input) {
  const form = input.half_hourly || input.columns ? "file" : "value";
  return { form, value: "", rows: [], files: [], settings: {}, options: {} };
}

/** Whether anything has been typed or dropped for an input, in any of its forms. */
function isGiven({ value, rows, files, options }) {
  return value || [...rows.flat(), ...files].some(Boolean) || Object.values(options).some(isGiven);
}

/** Shows the declared inputs, and edits `given` in place. */
export function inputList(host, terms, declared, given, changed) {
  const strays = Object.keys(given).filter((key) => isGiven(given[key]) && !declared.some(({ name }) => name === key));
  // One value of a price sheet is shown only where something replaces it.
  const shown = declared.filter(({ name, of_sheet: ofSheet }) => !ofSheet || (name in given && isGiven(given[name])));
  const editors = shown.map((input) => {
    const state = (given[input.name] ??= blank(input));
    return new InputEditor({ terms, input, state, changed, path: `inputs/${input.name}`, label: input.label }).node;
  });
  fill(host,
    editors,
    strays.map((name) => strayInput(name, given, changed)),
    !declared.length && el("p", { class: "soft small" }, t("この約款に、入力はありません。", "These terms take no inputs.")));
}

/** An input that is filled in, but that the terms no longer declare. It can only be removed. */
function strayInput(name, given, changed) {
  const remove = removeButton(name, () => {
    delete given[name];
    node.remove();
    changed();
  });
  const why = el("span", { class: "soft small" }, t("この約款にない入力", "Not in these terms"));
  const node = el("div", { class: "input", "data-field": `inputs/${name}`, "data-notes": true },
    el("div", { class: "head" }, el("b", {}, name), why, remove));
  return node;
}

/** The controls for one input, or for its value under one option such as an area. Only the latter has `remove`. */
class InputEditor {
  constructor({ terms, input, state, changed, path, label, remove }) {
    Object.assign(this, { terms, input, state, changed, path, label, remove });
    this.node = el("div", { class: "input", "data-field": path, "data-notes": true });
    this.#draw();
  }

  #draw() {
    const { input, state, path, label, remove } = this;
    const formList = select(this.#forms(), state.form, (form) => {
      state.form = form;
      this.#redraw("form");
    }, { class: "form", "aria-label": t(`${label}の与え方`, `How ${label} is given`), "data-field": `${path}/form` });
    const body = this.#body();
    fill(this.node,
      el("div", { class: "head" },
        el("span", { class: "name" }, el("b", {}, label), !remove && label !== input.name && el("code", {}, input.name)),
        state.form === "value" && control(input, state.value, this.#setter(state, "value"), `${path}/value`),
        formList,
        remove && removeButton(label, remove)),
      body && el("div", { class: "body" }, body));
  }

  #redraw(focusPath) {
    this.#draw();
    this.changed();
    focusOn(this.node, `${this.path}/${focusPath}`);
  }

  #setter(target, key, afterwards) {
    return (value) => {
      target[key] = value;
      this.changed();
      afterwards?.();
    };
  }

  /** The forms in which this input may be given, as the options of a list. */
  #forms() {
    const { columns, yearly, by } = this.input;
    const file = ["file", t("ファイル", "A file")];
    if (columns) return [file, ["written", t("書き出す", "Written out")]];
    const rows = ["rows", yearly ? t("年度ごと", "By year") : t("月・日付ごと", "By month or day")];
    const forms = [["value", t("一定の値", "One value")], rows, file];
    if (by && !this.remove) forms.push(["options", t(`${by.label}ごと`, `By ${by.label.toLowerCase()}`)]);
    return forms;
  }

  /** The controls under the heading. One value needs none: its box stands in the heading. */
  #body() {
    switch (this.state.form) {
      case "rows": return this.#rows();
      case "file": return this.#files();
      case "options": return this.#options();
      case "written": return this.#written();
      default: return null;
    }
  }

  #rows() {
    const { input, path, state: { rows } } = this;
    if (!rows.length) rows.push(["", ""]);
    const title = input.yearly ? t("年度", "Year") : t("請求月か適用開始日", "Bill month or first day");
    const placeholder = input.yearly ? t("年度", "yyyy") : t("年/月(/日)", "yyyy-mm");
    const lines = rows.map((row, position) => el("div", { class: "row" },
      textBox(row[0], this.#setter(row, 0), {
        class: "date", placeholder, "aria-label": title, title, "data-field": `${path}/${position}/key`,
      }),
      control(input, row[1], this.#setter(row, 1), `${path}/${position}`),
      removeButton(t("この行", "this row"), () => {
        rows.splice(position, 1);
        this.#redraw("add");
      })));
    const add = button(t("＋ 行を足す", "+ Add a row"), () => {
      rows.push(["", ""]);
      this.#redraw(`${rows.length - 1}/key`);
    }, { class: "link", "data-field": `${path}/add` });
    return [lines, add];
  }

  #files() {
    const { input: { columns }, state: { files, settings } } = this;
    const zone = dropZone("tables", t("CSV や Excel をここに置く", "Drop CSV or Excel here"), (file) => {
      if (!files.includes(file)) files.push(file);
      this.#redraw("form");
    }, { several: true });
    if (!files.length) {
      return [zone, columns && el("small", {}, t("表に要るもの: ", "It needs: "), columns.join(t("、", ", ")))];
    }
    const lines = files.map((file, position) => el("div", { class: "row" },
      fileName(file),
      removeButton(file, () => {
        files.splice(position, 1);
        this.#redraw("form");
      })));
    const account = el("div", { "aria-live": "polite" });
    this.#showAccount(account);
    const more = el("details", { open: Object.values(settings).some(Boolean) },
      el("summary", {}, t("読み方の指定、ファイルの追加", "Say how to read it, or add a file")),
      el("div", { class: "fields" }, this.#settings(afterPause(READ_DELAY_MS, () => this.#showAccount(account)))),
      zone);
    return [lines, account, more];
  }

  /** The controls for the settings that suit this input. */
  #settings(afterwards) {
    const { input, path, state: { settings } } = this;
    const suits = ({ halfHourly = input.half_hourly, single }) =>
      halfHourly === input.half_hourly && !(single && input.columns);
    return SETTINGS.filter(suits).map((setting) => {
      const { name, label } = setting;
      return labelled(label, control(setting, settings[name], this.#setter(settings, name, afterwards), `${path}/${name}`), name);
    });
  }

  /** Asks the server how it reads the files, and shows the answer unless the input has changed meanwhile. */
  async #showAccount(account) {
    const { terms, input, state } = this;
    const asked = JSON.stringify(state);
    const answer = await post("/pages/input", { terms, name: input.name, given: state });
    if (asked !== JSON.stringify(state)) return;
    if (answer.ok) account.innerHTML = answer.html; // The server's template has escaped it.
    else fill(account, el("div", { class: "own-problems" }, answer.problems.map(problemNote)));
  }

  /** The box in which a price sheet is written out as YAML. */
  #written() {
    const entries = [t("適用日", "from"), ...this.input.columns].map((title) => `${title}: …`);
    const setValue = this.#setter(this.state, "value");
    const area = el("textarea", {
      rows: 6, spellcheck: "false", "aria-label": this.label, placeholder: `- {${entries.join(", ")}}`,
      oninput: () => setValue(area.value),
    });
    area.value = this.state.value;
    return area;
  }

  /** An editor for each option that has a value of its own, and a list that adds another. */
  #options() {
    const { terms, input, changed, path, state: { options } } = this;
    const labels = new Map(input.by.options);
    const editors = Object.entries(options).map(([name, state]) => {
      const remove = () => {
        delete options[name];
        this.#redraw("form");
      };
      const label = labels.get(name) ?? name;
      return new InputEditor({ terms, input, state, changed, path: `${path}/${name}`, label, remove }).node;
    });
    const unused = input.by.options.filter(([name]) => !(name in options));
    const add = select([["", `＋ ${input.by.label}`], ...unused], "", (name) => {
      options[name] = blank(input);
      this.#redraw(`${name}/form`);
    }, { "aria-label": input.by.label });
    return [editors, unused.length > 0 && add];
  }
}
