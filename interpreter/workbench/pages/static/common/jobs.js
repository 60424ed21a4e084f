// A long job: its progress, its cancelling and its end.
import { button, el, fill, t } from "./dom.js";
import { get, post } from "./server.js";

export const cancel = (id) => post(`/pages/jobs/${id}/cancel`);
export const fileOf = (id, name) => `/pages/jobs/${id}/files/${encodeURIComponent(name)}`;
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Shows progress in `host` until the job ends, and hands each word from it to `meanwhile`.
 * Gives null if another job has taken the host.
 */
export async function watch(id, host, meanwhile) {
  const stage = el("b", {}, t("準備中", "Starting")), time = el("span", { class: "soft small" });
  const bar = el("progress", { max: 1, "aria-label": t("進み具合", "Progress") });
  const panel = el("div", { class: "job" },
    el("p", { role: "status" }, stage), time, bar, button(t("中止", "Cancel"), () => cancel(id)));
  fill(host, panel);
  for (;;) {
    const answer = await get(`/pages/jobs/${id}`);
    if (!host.contains(panel)) return null;
    if (answer.ok && answer.state === "running") {
      if (answer.stage && stage.textContent !== answer.stage) stage.textContent = answer.stage;
      if (answer.of) bar.value = answer.done / answer.of;
      else bar.removeAttribute("value");
      time.textContent = (answer.of ? `${Math.floor(bar.value * 100)}% · ` : "") + t(`${answer.seconds} 秒`, `${answer.seconds} s`);
      await meanwhile?.(answer);
    } else if (!answer.away) {
      const words = {
        cancelled: t("中止しました。何も変わっていません。", "Cancelled. Nothing has changed."),
        gone: t("前回の結果は、もう残っていません。もう一度実行してください。", "The last result is no longer kept. Run it again."),
      }[answer.state];
      fill(host, words && el("p", { class: "notice", role: "status" }, words));
      return { ...answer, ok: answer.state === "done", problems: answer.problems ?? [] };
    }
    await pause(answer.away ? 2000 : 250);
  }
}

export function download(id, name, text, look = "") {
  return el("a", { class: `button ${look}`, href: fileOf(id, name), download: name }, text);
}
