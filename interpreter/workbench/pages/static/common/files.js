// Taking files: dropped, picked from the computer, or chosen among those of the folder.
import { button, el, fill, pageData, select, t } from "./dom.js";
import { problemNote } from "./problems.js";
import { upload } from "./server.js";

/** `kind` is "tables" or "documents". `taken` is given each file's path in the folder. */
export function dropZone(kind, prompt, taken, { several = false } = {}) {
  const { endings, paths } = pageData.files[kind];
  const notes = el("div");
  const picker = el("input", { type: "file", hidden: true, multiple: several, accept: endings.join(), onchange: () => take([...picker.files]) });
  const known = select([["", t("フォルダーから選ぶ…", "From the folder…")], ...paths.map((path) => [path, path])], "", (path) => {
    known.value = "";
    fill(notes);
    if (path) taken(path);
  }, { "aria-label": t("フォルダーから選ぶ", "Choose from the folder"), hidden: !paths.length });
  const over = (is) => (event) => {
    event.preventDefault();
    zone.classList.toggle("over", is);
  };
  const zone = el("div", { class: "drop", ondragover: over(true), ondragleave: over(false), ondrop: (event) => {
    over(false)(event);
    take([...event.dataTransfer.files]);
  } }, el("p", {}, prompt), el("div", { class: "row" }, button(t("ファイルを選ぶ", "Choose a file"), () => picker.click()), known), picker, notes);

  async function take(files) {
    picker.value = "";
    const refused = [];
    if (files.length > 1 && !several) refused.push({ cause: t("ファイルは1つずつ置いてください。", "Drop one file at a time.") });
    for (const file of refused.length ? [] : files) {
      fill(notes, el("progress", { "aria-label": file.name }));
      const answer = await upload(file);
      if (!answer.ok) refused.push(...answer.problems.map((each) => ({ ...each, file: file.name })));
      else {
        if (!paths.includes(answer.path)) paths.push(answer.path);
        taken(answer.path);
      }
    }
    fill(notes, refused.map(problemNote));
  }
  return zone;
}

export const fileName = (path) => el("span", { class: "file", title: path }, path.split("/").pop());

// A file that misses a zone would otherwise replace the page.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
