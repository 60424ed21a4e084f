// The inputs of a whole portfolio, which can be filled from a file of the folder.
import { address, el, fill, pageData, select, t } from "../common/dom.js";
import { problemNote } from "../common/problems.js";
import { get } from "../common/server.js";
import { inputList } from "./inputs.js";

export function sharedInputs(host, terms, declared, state, changed) {
  const list = el("div"), notes = el("div"), { paths } = pageData.files.inputs;
  // A portfolio's usage is one of its tables, so a file for it is not asked for here.
  const draw = () => inputList(list, terms, declared.filter(({ name }) => name !== pageData.usage_input || name in state.inputs), state.inputs, changed);
  const known = select([["", t("フォルダーのファイルから写す…", "Fill from a file of the folder…")], ...paths.map((path) => [path, path])], "", async (file) => {
    known.value = "";
    const answer = await get(address("/pages/inputs", { terms, file }));
    fill(notes, !answer.ok && answer.problems.map(problemNote));
    if (!answer.ok) return;
    Object.assign(state.inputs, answer.inputs);
    draw();
    changed();
  }, { "aria-label": t("入力をファイルから写す", "Fill the inputs from a file"), hidden: !paths.length || !declared.length });
  draw();
  fill(host, list, known, notes);
}
