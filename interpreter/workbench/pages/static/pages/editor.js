// The page on which a clause file is written.
import { $, afterPause, button, el, fill, inTurn, pageData, setOptions, t, whileBusy } from "../common/dom.js";
import { cancel, download, watch } from "../common/jobs.js";
import { problemNote } from "../common/problems.js";
import { post } from "../common/server.js";
import { colourer } from "../editor/colours.js";
import { Completion } from "../editor/completion.js";
import { bindKeys } from "../editor/keys.js";
import { Panes } from "../editor/panes.js";
import { OpenFile } from "../editor/saving.js";
import { Surface } from "../editor/surface.js";

const { file } = pageData.opened;
const colour = colourer(pageData.grammar);
const surface = new Surface($("#editor"), colour);
const panes = new Panes(surface, file);
const openFile = new OpenFile(surface, pageData.opened, showExamples);
bindKeys(surface, new Completion(surface, (before) => post("/pages/offers", { file, before })));

/** The server's answer about the text, or null if it failed or the text has changed since. */
async function askAboutText(path) {
  if (surface.composing) return null;
  const text = surface.text;
  const answer = await post(path, { file, text });
  if (text !== surface.text || answer.away) return null;
  if (!answer.ok) panes.faults(answer.problems.map((each) => ({ severity: "error", ...each, file })));
  return answer.ok ? answer : null;
}

// Errors are looked for at every keystroke, and if there are none, the other faults next.
// The outline and the words wait for a pause.
const review = inTurn(async () => {
  const answer = await askAboutText("/pages/examination");
  if (!answer) return;
  panes.faults(answer.faults);
  panes.outline(answer.articles);
  panes.words(answer.words);
});
let isFinding = false;
const reviewSoon = afterPause(600, () => {
  if (!isFinding) review();
});
const findErrors = inTurn(async () => {
  isFinding = true;
  const answer = await askAboutText("/pages/errors");
  const found = answer && !answer.faults.length ? await askAboutText("/pages/faults") : answer;
  if (found) panes.faults(found.faults);
  isFinding = false;
  reviewSoon();
});
for (const name of ["input", "compositionend"]) {
  surface.area.addEventListener(name, () => {
    if (surface.composing) return;
    findErrors();
    reviewSoon();
  });
}

const followCursor = () => panes.follow(surface.cursor.line);
for (const name of ["keyup", "click", "focus"]) surface.area.addEventListener(name, followCursor);
surface.host.addEventListener("scroll", afterPause(60, () => {
  const row = surface.copy.children[surface.cursor.line - 1];
  const top = row.offsetTop - surface.host.scrollTop;
  panes.follow(top >= 0 && top < surface.host.clientHeight ? surface.cursor.line : surface.topLine);
}));

let examplesJob;

/** Follows the job that runs the examples after a save, and shows what it found. */
async function showExamples({ job, problems }) {
  if (examplesJob) cancel(examplesJob);
  panes.tab("examples");
  if (!job) return fill($("#examples"), problems.map(problemNote));
  examplesJob = job;
  const answer = await watch(job, $("#examples"));
  if (!answer) return;
  examplesJob = null;
  if (answer.ok) $("#examples").innerHTML = answer.html; // The server's template has escaped it.
  else $("#examples").append(...answer.problems.map(problemNote));
}

const save = whileBusy($("#save"), () => openFile.save());
$("#save").addEventListener("click", save);
addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s") save(event);
});

$("#format").addEventListener("click", async () => {
  const text = surface.text;
  const answer = await post("/pages/layout", { file, text });
  fill($("#file-notes"), !answer.ok && problemNote({ cause: t("誤りを直すと、整形できます。", "Mend the errors first."), cure: answer.problems[0].cause }));
  if (answer.ok && text === surface.text) surface.replaceAll(answer.text);
});

$("#make-book")?.addEventListener("click", async () => {
  const started = await post("/pages/review", { terms: pageData.terms });
  if (!started.ok) return fill($("#book-files"), started.problems.map(problemNote));
  const answer = await watch(started.job, $("#book-files"));
  if (!answer) return;
  if (!answer.ok) return $("#book-files").append(...answer.problems.map(problemNote));
  fill($("#book-files"),
    !openFile.isSaved && el("p", { class: "notice" }, t("未保存の入力は、確認書に入っていません。", "What you have not saved is not in the book.")),
    el("p", {}, answer.summary), answer.warnings.map(problemNote),
    el("div", { class: "row" }, answer.files.map(([name, text]) => download(started.job, name, text))));
});

function showRecipe() {
  const [, text] = pageData.recipes[$("#recipe-list").value];
  fill($("#recipe-text"), text.split("\n").map((line) => [colour(line), "\n"]));
}
setOptions($("#recipe-list"), pageData.recipes.map(([title], position) => [position, title]));
$("#recipe-list").addEventListener("change", showRecipe);
showRecipe();

// What an import had to say is shown once, on the page that it leads to.
const account = JSON.parse(sessionStorage.getItem(`import ${file}`));
sessionStorage.removeItem(`import ${file}`);
if (account) {
  const close = button(t("閉じる", "Close"), () => fill($("#file-notes")), { class: "link push" });
  fill($("#file-notes"), el("p", { class: "notice row" }, el("b", {}, t("文書を読み込みました。", "The document is read.")),
    account.summary.map((line) => el("span", { class: "fact" }, line)), close), account.warnings.map(problemNote));
}

surface.goTo(Number(new URLSearchParams(location.search).get("line")) || 1);
review();
