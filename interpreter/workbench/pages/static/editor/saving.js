// The open file: its draft, and saving it without losing anybody's work.
import { $, button, el, fill, t } from "../common/dom.js";
import { ask, chooseVersion } from "../common/dialogs.js";
import { draft } from "../common/drafts.js";
import { problemNote } from "../common/problems.js";
import { post } from "../common/server.js";

/** The file in the editor: what the disk has of it, and what has been typed since. */
export class OpenFile {
  /** `opened` is what the folder held when the page was made; `saved` is told of each save's answer. */
  constructor(surface, opened, saved) {
    Object.assign(this, { surface, saved, file: opened.file, onDisk: opened.text, version: opened.version });
    this.draft = draft("text", opened.file);
    const kept = this.draft.read();
    const restored = kept && kept.text !== opened.text;
    // A draft keeps the version that it began from, so a change on disk since then is still noticed.
    if (restored) this.version = kept.version;
    else this.draft.drop();
    surface.load(restored ? kept.text : opened.text);
    if (restored) {
      fill($("#file-notes"), el("p", { class: "notice" }, t("保存していない入力を復元しました。", "Your unsaved typing is restored."), " ",
        button(t("捨てて、保存済みの内容に戻す", "Discard it, and show what is saved"), () => this.#take(opened), { class: "link" })));
    }
    this.#show();
    surface.area.addEventListener("input", () => this.#keep());
  }

  get isSaved() {
    return this.surface.text === this.onDisk;
  }

  /** Saves the text. If the file has changed, or its encoding cannot hold the text, the analyst is asked what to do. */
  async save(more = {}) {
    const text = this.surface.text;
    const answer = await post("/pages/save", { file: this.file, text, version: this.version, ...more });
    fill($("#file-notes"));
    if (answer.ok) {
      Object.assign(this, { onDisk: text, version: answer.version });
      $("#encoding").textContent = answer.encoding;
      this.#keep();
      this.saved(answer);
    } else if (answer.conflict) await this.#resolve(answer.problems[0], answer.conflict, more);
    else if (answer.problems[0].code === "unencodable") {
      const choices = [["", t("戻って直す", "Go back")], ["utf8", t("UTF-8 に変えて保存", "Save as UTF-8"), "primary"]];
      if (await ask(t("この文字コードでは保存できません", "This encoding cannot hold the text"), answer.problems.map(problemNote), choices)) {
        await this.save({ ...more, as_utf8: true });
      }
    } else fill($("#file-notes"), answer.problems.map((each) => problemNote({ ...each, cause: `${t("保存できていません。", "It is not saved. ")}${each.cause}` })));
  }

  /** Shows the typed text beside the one that is now on the disk, and keeps the one that is chosen. */
  async #resolve(problem, conflict, more) {
    const choice = await chooseVersion(t("ファイルがほかで変更されています", "The file was changed elsewhere"), problem.cause, conflict.rows, [
      ...(conflict.version ? [["take", t("フォルダーの内容にする", "Take the folder's")]] : []),
      ["overwrite", t("この画面の内容で上書きする", "Save mine over it"), "primary"]]);
    if (choice === "overwrite") await this.save({ ...more, version: conflict.version });
    if (choice === "take") this.#take(conflict);
  }

  /** Puts a text from the disk in place of what has been typed. */
  #take({ text, version }) {
    Object.assign(this, { onDisk: text, version });
    this.surface.replaceAll(text);
    fill($("#file-notes"));
    this.#keep();
  }

  /** Keeps the draft while there is anything unsaved. */
  #keep() {
    if (this.isSaved) this.draft.drop();
    else this.draft.keep({ text: this.surface.text, version: this.version });
    this.#show();
  }

  #show() {
    $("#state").textContent = this.isSaved ? t("保存済み", "Saved") : t("未保存", "Unsaved");
    $("#state").className = `badge ${this.isSaved ? "good" : "warning"}`;
  }
}
