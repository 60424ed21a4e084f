// The page that lists the folder's terms, and starts new ones.
import { $, address, fill, whileBusy } from "../common/dom.js";
import { bind, draft } from "../common/drafts.js";
import { dropZone, fileName } from "../common/files.js";
import { watch } from "../common/jobs.js";
import { placeProblems } from "../common/problems.js";
import { post } from "../common/server.js";

const form = $("#start");
const kept = draft("start");
const state = { source: "shipped", document: "", ...kept.read() };

/** Keeps the draft, and shows the part of the form for the chosen source. */
function changed() {
  kept.keep(state);
  for (const part of form.querySelectorAll("[data-source]")) part.hidden = part.dataset.source !== state.source;
  fill($("#document"), state.document && fileName(state.document));
}

$("#drop").append(dropZone("documents", $("#drop").dataset.prompt, (path) => {
  state.document = path;
  if (!state.name) $("#name").value = state.name = path.split("/").pop().replace(/\.\w+$/, "");
  changed();
}));
bind(form, state, changed);
changed();

form.addEventListener("submit", whileBusy($("#create"), async () => {
  const { source, name, effective } = state;
  let answer = await post("/pages/terms", { source, name, effective, origin: state[source] ?? "" });
  if (answer.job) answer = await watch(answer.job, $("#progress"));
  if (!answer.ok) return placeProblems(form, answer.problems, $("#progress"));
  kept.drop();
  if (answer.summary) sessionStorage.setItem(`import ${answer.file}`, JSON.stringify(answer));
  location.assign(address("/write", { file: answer.file }));
}));
