// Taking files: dropped, picked from the computer, or chosen among those of the folder.
import { button, el, fill, pageData, select, t } from "./dom.js";
import { problemNote } from "./problems.js";
import { upload } from "./server.js";

/** A zone that takes files of a `kind`, "tables" or "documents". `taken` is given each one's path in the folder. */
export function dropZone(kind, prompt, taken, { several = false } = {}) {
  const { endings, paths } = pageData.files[kind];
  const notes = el("div");
  const picker = el("input", {
    type: "file", hidden: true, multiple: several, accept: endings.join(), onchange: () => take([...picker.files]),
  });
  const fromFolder = select(
    [["", t("フォルダーから選ぶ…", "From the folder…")], ...paths.map((path) => [path, path])], "", chosen,
    { "aria-label": t("フォルダーから選ぶ", "Choose from the folder"), hidden: !paths.length });
  const zone = el("div", { class: "drop", ondragover: dragged, ondragleave: dragged, ondrop: dropped },
    el("p", {}, prompt),
    el("div", { class: "row" }, button(t("ファイルを選ぶ", "Choose a file"), () => picker.click()), fromFolder),
    picker,
    notes);

  function chosen(path) {
    fromFolder.value = "";
    fill(notes);
    if (path) taken(path);
  }

  function dragged(event) {
    event.preventDefault();
    zone.classList.toggle("over", event.type === "dragover");
  }

  function dropped(event) {
    dragged(event);
    take([...event.dataTransfer.files]);
  }

  async function take(files) {
    picker.value = "";
    if (files.length > 1 && !several) {
      return fill(notes, problemNote({ cause: t("ファイルは1つずつ置いてください。", "Drop one file at a time.") }));
    }
    const refused = [];
    for (const file of files) {
      fill(notes, el("progress", { "aria-label": file.name }));
      const answer = await upload(file);
      if (answer.ok) {
        if (!paths.includes(answer.path)) paths.push(answer.path);
        taken(answer.path);
      } else {
        refused.push(...answer.problems.map((problem) => ({ ...problem, file: file.name })));
      }
    }
    fill(notes, refused.map(problemNote));
  }
  return zone;
}

/** A file's name, which shows its whole path when the mouse is over it. */
export const fileName = (path) => el("span", { class: "file", title: path }, path.split("/").pop());

// A file that misses a zone would otherwise replace the page.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
}
