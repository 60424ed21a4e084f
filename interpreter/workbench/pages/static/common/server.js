// Requests to the workbench. None throws: a failure is an answer with `problems`.
import { $, language, t } from "./dom.js";

let retry;

/** The JSON of an answer, with `ok`. `away` says that the server has stopped, or now has another token. */
async function send(path, options) {
  let response, answer;
  try {
    response = await fetch(path, { ...options, headers: { "Accept-Language": language, ...options.headers } });
    answer = await response.json().catch(() => ({}));
  } catch {
    response = { ok: false, status: 0 };
  }
  const away = [0, 401].includes(response.status);
  $("#away").hidden = !away;
  clearTimeout(retry);
  // The banner goes once the server is back. No job has this name, so the answer costs nothing.
  if (!response.status) retry = setTimeout(() => get("/pages/jobs/none"), 2000);
  if (response.ok) return { ...answer, ok: true };
  const cause = away
    ? t("ワークベンチにつながりません。", "The workbench cannot be reached.")
    : t(`処理できませんでした（${response.status}）。`, `This could not be done (${response.status}).`);
  return { problems: [{ cause }], ...(away ? {} : answer), ok: false, away, status: response.status };
}

export const get = (path) => send(path, {});

export const post = (path, body = {}) =>
  send(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

/** Sends a file to be stored in the folder. The answer has its `path`. */
export const upload = (file) =>
  send(`/pages/uploads?${new URLSearchParams({ name: file.name })}`, {
    method: "POST",
    headers: { "Content-Type": "application/octet-stream" },
    body: file,
  });
