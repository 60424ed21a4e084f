// A long job: its progress, its cancelling and its end.
import { button, el, fill, t } from "./dom.js";
import { get, post } from "./server.js";

export const cancel = (id) => post(`/pages/jobs/${id}/cancel`);
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

const POLL_MS = 250;
const RETRY_MS = 2000;
const ENDINGS = {
  cancelled: t("中止しました。何も変わっていません。", "Cancelled. Nothing has changed."),
  gone: t("前回の結果は、もう残っていません。もう一度実行してください。", "The last result is no longer kept. Run it again."),
};

/**
 * Shows a job's progress in `host`, and hands each report to `meanwhile`. Resolves to the last report,
 * or to null if another job has taken the host.
 */
export async function watch(id, host, meanwhile) {
  const { panel, showProgress } = progressPanel(id);
  fill(host, panel);
  for (;;) {
    const answer = await get(`/pages/jobs/${id}`);
    if (!host.contains(panel)) return null;
    if (answer.ok && answer.state === "running") {
      showProgress(answer);
      await meanwhile?.(answer);
    } else if (!answer.away) {
      const words = ENDINGS[answer.state];
      fill(host, words && el("p", { class: "notice", role: "status" }, words));
      return { ...answer, ok: answer.state === "done", problems: answer.problems ?? [] };
    }
    await pause(answer.away ? RETRY_MS : POLL_MS);
  }
}

/** A job's stage, bar and Cancel button, and the function that brings them up to date from a report. */
function progressPanel(id) {
  const stage = el("b", {}, t("準備中", "Starting"));
  const time = el("span", { class: "soft small" });
  const bar = el("progress", { max: 1, "aria-label": t("進み具合", "Progress") });
  const panel = el("div", { class: "job" },
    el("p", { role: "status" }, stage), time, bar, button(t("中止", "Cancel"), () => cancel(id)));

  function showProgress({ stage: words, done, of: total, seconds }) {
    if (words && stage.textContent !== words) stage.textContent = words;
    if (total) bar.value = done / total;
    else bar.removeAttribute("value");
    const percent = total ? `${Math.floor(bar.value * 100)}% · ` : "";
    time.textContent = percent + t(`${seconds} 秒`, `${seconds} s`);
  }
  return { panel, showProgress };
}

/** A button that downloads one of a job's files. */
export function download(id, name, text, look = "") {
  const href = `/pages/jobs/${id}/files/${encodeURIComponent(name)}`;
  return el("a", { class: `button ${look}`, href, download: name }, text);
}

/** A button for each file that a job has made so far, with the first as the main one. */
export function downloads(id, files = []) {
  return files.map(([name, text], position) => download(id, name, text, position === 0 ? "primary" : ""));
}
