// The page on which one contract is tried.
import { $, address, afterPause, button, el, fill, inTurn, pageData, t, whileBusy } from "../common/dom.js";
import { ask, chooseVersion } from "../common/dialogs.js";
import { showDocument } from "../common/documents.js";
import { bind, draft } from "../common/drafts.js";
import { clearProblems, hostOf, placeProblems, problemNote } from "../common/problems.js";
import { post } from "../common/server.js";
import { eventList } from "../forms/events.js";
import { inputList } from "../forms/inputs.js";
import { readingList } from "../forms/readings.js";

const { terms, example, declared, contract } = pageData;
$("#terms").addEventListener("change", ({ target }) => location.assign(address("/try", { terms: target.value })));
$("#example")?.addEventListener("change", ({ target }) => location.assign(address("/try", { terms, example: target.value })));

/** Moves a statement's bills to its top, since the form already shows the events. One bill comes before its chart. */
function billsFirst(statement) {
  const order = statement.querySelectorAll("#bills .bill").length > 1 ? ["bills", "months"] : ["months", "bills"];
  for (const id of order.filter((each) => statement.getElementById(each))) {
    $("header", statement).after(statement.getElementById(id));
    $("nav", statement).prepend($(`nav [href="#${id}"]`, statement));
  }
}

if (contract) {
  const form = $("#contract");
  const kept = draft("contract", terms, example);
  const restored = kept.read();
  const state = restored ?? structuredClone(contract);
  let edits = 0;
  const compute = inTurn(async () => {
    const asked = edits;
    if (state.events.every(({ date }) => !date.trim())) return show("empty");
    $("#result").ariaBusy = "true";
    const answer = await post("/pages/bills", { terms, contract: state });
    if (asked !== edits) return;
    placeProblems(form, answer.ok ? answer.warnings : answer.problems);
    showEffects(answer.effects ?? {});
    show(answer.ok ? "statement" : "refusal");
    if (answer.ok) {
      showDocument($("#statement"), answer.statement, terms);
      billsFirst($("#statement").shadowRoot);
      fill($("#total"), answer.total && [t("請求の合計 ", "All bills "), el("b", {}, answer.total)], answer.moved && el("span", { class: "badge effect" }, answer.moved));
    } else fill($("#reasons"), answer.problems.map(reason));
  });
  const computeSoon = afterPause(350, compute);

  /** The note for a refusal, with a button that goes to the control at fault. */
  function reason(problem) {
    const note = problemNote(problem);
    const host = hostOf(form, problem.field ?? "");
    if (host) {
      note.append(button(t("該当の欄へ", "Go to the field"), () => {
        const found = hostOf(form, problem.field);
        (found.matches("input, select") ? found : $("input:not([hidden]), select", found))?.focus();
      }, { class: "link" }));
    }
    return note;
  }

  /** Shows one of the three parts of the result: "empty", "refusal" or "statement". */
  function show(part) {
    for (const id of ["empty", "refusal", "statement"]) $(`#${id}`).hidden = id !== part;
    $("#result").ariaBusy = "false";
    $("#save").disabled = $("#download").disabled = part !== "statement";
    if (part !== "statement") fill($("#total"));
    if (part === "empty") clearProblems(form);
  }

  function changed() {
    edits++;
    kept.keep(state);
    $("#result").ariaBusy = "true";
    $("#reset").hidden = false;
    fill($("#saved"));
    computeSoon();
  }

  /** Saves the form as an example, and asks before it replaces one. */
  async function save(more = {}) {
    const answer = await post("/pages/examples", { terms, contract: state, ...more });
    if (answer.conflict) {
      const choices = [["over", t("この画面の内容で上書きする", "Save mine over it"), "primary"]];
      if (await chooseVersion(t("同じ名前の計算例があります", "There is an example of that name"), answer.problems[0].cause, answer.conflict.rows, choices)) {
        await save({ ...more, version: answer.conflict.version });
      }
    } else if (!answer.ok) fill($("#saved"), answer.problems.map(problemNote));
    else {
      fill($("#saved"), el("p", { class: "notice good" }, t("計算例として保存しました: ", "Saved as a worked example: "),
        el("a", { href: address("/try", { terms, example: answer.file }) }, answer.file)));
      Object.assign(state, { saved: { file: answer.file, version: answer.version }, savedTitle: state.title });
      if (answer.file === example) kept.drop();
      else kept.keep(state);
    }
  }

  bind(form, state, changed);
  eventList($("#events"), declared.events, state.events, changed);
  inputList($("#inputs"), terms, declared.inputs, state.inputs, changed);
  const showEffects = readingList($("#readings"), declared.readings, state.readings, changed);
  // Under its own title an example is replaced, once both have been seen. Under another, it is a new one.
  function target() {
    if (state.title === state.savedTitle) return state.saved;
    return example && state.title === contract.title ? { file: example } : {};
  }
  $("#save").addEventListener("click", whileBusy($("#save"), () => save(target())));
  $("#download").addEventListener("click", whileBusy($("#download"), async () => {
    const answer = await post("/pages/statement", { terms, contract: state });
    if (!answer.ok) return fill($("#saved"), answer.problems.map(problemNote));
    const href = URL.createObjectURL(new Blob([answer.html], { type: "text/html" }));
    el("a", { href, download: `${t("計算書", "statement")}.html` }).click();
  }));
  $("#reset").hidden = !restored;
  $("#reset").addEventListener("click", async () => {
    const choices = [["", t("やめる", "Keep it")], ["yes", t("入力を捨てる", "Discard"), "primary"]];
    if (!(await ask(t("入力を元に戻しますか", "Start again?"), t("この画面で入力した内容は消えます。", "What you typed on this page will be lost."), choices))) return;
    kept.drop();
    location.reload();
  });
  addEventListener("focus", computeSoon); // The terms may have been saved in another tab.
  compute();
}
