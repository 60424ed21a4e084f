// The page on which a month is billed.
import { $, address, afterPause, el, fill, inTurn, pageData, t } from "../common/dom.js";
import { ask } from "../common/dialogs.js";
import { showDocument } from "../common/documents.js";
import { bind, draft } from "../common/drafts.js";
import { cancel, downloads, watch } from "../common/jobs.js";
import { problemNote } from "../common/problems.js";
import { keptRun } from "../common/runs.js";
import { get, post } from "../common/server.js";
import { readingList } from "../forms/readings.js";
import { sharedInputs } from "../forms/shared_inputs.js";
import { tableList } from "../forms/tables.js";

const { terms, declared } = pageData;
$("#terms").addEventListener("change", ({ target }) => location.assign(address("/month", { terms: target.value })));

if (declared) {
  const form = $("#run");
  const kept = draft("month", terms);
  const state = { tables: [], inputs: {}, readings: {}, ...kept.read() };
  const view = { table: "bills", page: 0 };
  const request = () => ({ ...state, terms, job: undefined, asked: undefined });

  function changed() {
    kept.keep(state);
    noteChanges();
  }

  const showRows = inTurn(async () => {
    const answer = await get(address(`/pages/months/${state.job}/rows`, { ...view, find: $("#find").value }));
    const focused = document.activeElement.dataset.turn;
    if (answer.ok) $("#rows").innerHTML = answer.html; // The server's template has escaped it.
    else fill($("#rows"), answer.problems.map(problemNote));
    if (focused) ($(`[data-turn="${focused}"]:enabled`) ?? $("[data-turn]:enabled"))?.focus();
    for (const tab of document.querySelectorAll("[data-table]")) tab.ariaPressed = tab.dataset.table === view.table;
  });

  function showFirstPage(table) {
    Object.assign(view, { table, page: 0 });
    return showRows();
  }

  /** Shows a report of the job, and says whether it brought the bills. They come before the workbooks, and are shown once. */
  async function show(answer, job) {
    fill($("#downloads"), downloads(job, answer.files));
    if (!answer.tables || !$("#outcome").hidden) return false;
    $("#summary").innerHTML = answer.html; // The server's template has escaped it.
    fill($("#tabs"), answer.tables.map(([name, text, count]) =>
      el("button", { type: "button", "data-table": name, onclick: () => showFirstPage(name) },
        text, " ", el("span", { class: "badge" }, count.toLocaleString("en")))));
    await showFirstPage(answer.first_table);
    return true;
  }

  /** Shows the working of one bill in a dialog. Closing that cancels its job. */
  async function explain({ contract, month }) {
    const progress = el("div");
    const statement = el("div", { id: "statement" });
    const closed = ask(t(`契約 ${contract} の計算過程`, `The working for contract ${contract}`), [progress, statement], [["", t("閉じる", "Close")]], "wide tall");
    const started = await post(`/pages/months/${state.job}/statements`, { contract, month });
    if (started.ok) closed.then(() => cancel(started.job));
    const answer = started.ok ? await watch(started.job, progress) : started;
    if (!answer.ok) return progress.append(...answer.problems.map(problemNote));
    progress.append(...answer.warnings.map(problemNote));
    showDocument(statement, answer.statement, answer.is_own_terms && terms);
  }

  bind(form, state, changed);
  tableList($("#tables"), declared.events, state.tables, changed, { billed: true });
  sharedInputs($("#inputs"), terms, declared.inputs, state, changed);
  readingList($("#readings"), declared.readings, state.readings, changed);
  $("#find").addEventListener("input", afterPause(200, () => showFirstPage(view.table)));
  $("#rows").addEventListener("click", (event) => {
    const { dataset } = event.target.closest("button") ?? {};
    if (dataset?.contract) explain(dataset);
    else if (dataset?.turn) {
      view.page += Number(dataset.turn);
      showRows();
    }
  });
  const noteChanges = keptRun({ form, starter: $("#bill"), path: "/pages/months", request, state, kept, show });
}
