// The page on which an edition is revised, and compared with the one before.
import { $, address, el, fill, pageData, setOptions, t, whileBusy } from "../common/dom.js";
import { showDocument } from "../common/documents.js";
import { bind, draft } from "../common/drafts.js";
import { dropZone, fileName } from "../common/files.js";
import { downloads, watch } from "../common/jobs.js";
import { clearProblems, placeProblems } from "../common/problems.js";
import { keptRun } from "../common/runs.js";
import { post } from "../common/server.js";
import { sharedInputs } from "../forms/shared_inputs.js";
import { tableList } from "../forms/tables.js";

const { terms, editions, declared } = pageData;
$("#terms").addEventListener("change", ({ target }) => location.assign(address("/revise", { terms: target.value })));

const form = $("#revision");
const kept = draft("revision", terms);
const ids = editions.map(({ id }) => id);
const state = {
  source: ids.length > 1 ? "edition" : "copy",
  on: pageData.has_examples ? "examples" : "search",
  document: "",
  tables: [],
  inputs: {},
  ...kept.read(),
};
if (!ids.includes(state.old)) state.old = ids.at(-2) ?? ids[0];
if (!ids.includes(state.new)) state.new = ids.at(-1);

/** Keeps the draft, and shows the parts whose `data-when`, such as "on tables search", the state now meets. */
function changed() {
  kept.keep(state);
  for (const part of document.querySelectorAll("[data-when]")) {
    const [key, ...values] = part.dataset.when.split(" ");
    part.hidden = !values.includes(state[key]);
  }
  fill($("#document"), state.document && fileName(state.document));
  const { file, to_do: toDo } = editions.find(({ id }) => id === state.new);
  fill($("#edit"), file && el("a", { href: address("/write", { file }) }, t("この版をエディターで直す", "Edit this edition")),
    toDo > 0 && el("span", { class: "badge warning" }, t(`未着手 ${toDo}`, `${toDo} to do`)));
  noteChanges();
}

function request() {
  const { old, source, document, on, tables, inputs, examples = "" } = state;
  return { terms, old, new: source === "edition" ? state.new : "", document: source === "document" ? document : "", on, tables, inputs, examples };
}

/** Shows a report of the job, and says whether it brought the comparison. That comes before its files, and is shown once. */
function show(answer, job) {
  fill($("#downloads"), downloads(job, answer.files));
  if (!answer.comparison || !$("#outcome").hidden) return false;
  $("#impact").innerHTML = answer.html; // The server's template has escaped it.
  showDocument($("#comparison"), answer.comparison);
  return true;
}

const noteChanges = keptRun({ form, starter: $("#compare"), path: "/pages/revisions", request, state, kept, show });
for (const id of ["old", "new"]) setOptions($(`#${id}`), editions.map((each) => [each.id, each.label]));
bind(form, state, changed);
$("#drop").append(dropZone("documents", $("#drop").dataset.prompt, (path) => {
  state.document = path;
  changed();
}));
if (declared) {
  tableList($("#tables"), declared.events, state.tables, changed);
  sharedInputs($("#inputs"), terms, declared.inputs, state, changed);
}
changed();

$("#create").addEventListener("click", whileBusy($("#create"), async () => {
  clearProblems(form);
  const { old, source, effective, document } = state;
  let answer = await post("/pages/editions", { terms, old, effective, document: source === "document" ? document : null });
  if (answer.job) answer = await watch(answer.job, $("#creating"));
  if (!answer.ok) return placeProblems(form, answer.problems, $("#creating"));
  // Shipped terms are copied into the folder first, so the work goes on under the copy.
  draft("revision", answer.terms).keep({ ...state, source: "edition", new: answer.edition, effective: "", document: "", job: null });
  if (answer.summary) sessionStorage.setItem(`import ${answer.file}`, JSON.stringify(answer));
  location.assign(address("/write", { file: answer.file }));
}));
