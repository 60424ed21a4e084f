// The inputs of a whole portfolio, which can be filled from a file of the folder.
import { address, el, fill, pageData, select, t } from "../common/dom.js";
import { problemNote } from "../common/problems.js";
import { get } from "../common/server.js";
import { inputList } from "./inputs.js";

/** Shows the inputs that all contracts share, and edits `state.inputs` in place. */
export function sharedInputs(host, terms, declared, state, changed) {
  const list = el("div");
  const notes = el("div");
  const { paths } = pageData.files.inputs;
  const fromFile = select(
    [["", t("フォルダーのファイルから写す…", "Fill from a file of the folder…")], ...paths.map((path) => [path, path])], "", fillFrom,
    { "aria-label": t("入力をファイルから写す", "Fill the inputs from a file"), hidden: !paths.length || !declared.length });

  function draw() {
    // A portfolio's usage is one of its tables, so a file for it is not asked for here.
    const asked = declared.filter(({ name }) => name !== pageData.usage_input || name in state.inputs);
    inputList(list, terms, asked, state.inputs, changed);
  }

  async function fillFrom(file) {
    fromFile.value = "";
    const answer = await get(address("/pages/inputs", { terms, file }));
    fill(notes, !answer.ok && answer.problems.map(problemNote));
    if (!answer.ok) return;
    Object.assign(state.inputs, answer.inputs);
    draw();
    changed();
  }

  draw();
  fill(host, list, fromFile, notes);
}
