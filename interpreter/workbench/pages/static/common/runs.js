// A form whose job outlasts a reload: starting it, following it, and saying when its result is out of date.
import { $ } from "./dom.js";
import { cancel, watch } from "./jobs.js";
import { clearProblems, placeProblems, problemNote } from "./problems.js";
import { post } from "./server.js";

/**
 * Makes the `starter` button run the form as a job, whose id is kept with the draft.
 * `request` gives what to send to `path`. `show` is given each report from the job, the last too, and says
 * whether there is now a result on the page. Gives a function to call when the form changes.
 */
export function keptRun({ form, starter, path, request, state, kept, show }) {
  let filesChanged = false;
  const noteChanges = () => {
    const isOutdated = filesChanged || state.asked !== JSON.stringify(request());
    $("#outdated").hidden = $("#outcome").hidden || !isOutdated;
  };

  async function showReport(answer) {
    if (await show(answer, state.job)) $("#outcome").hidden = false;
    filesChanged = answer.outdated;
    noteChanges();
  }

  async function follow() {
    $("#empty").hidden = $("#outcome").hidden = $("#outdated").hidden = true;
    const answer = await watch(state.job, $("#progress"), showReport);
    if (answer?.ok) await showReport(answer);
    else if (answer) {
      $("#outcome").hidden = $("#outdated").hidden = true;
      delete state.job;
      kept.keep(state);
      placeProblems(form, answer.problems);
      $("#progress").append(...answer.problems.map(problemNote));
    }
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  starter.addEventListener("click", async () => {
    for (const part of [form, $("#start-notes")]) clearProblems(part);
    const asked = request();
    const before = JSON.stringify(asked); // The form may change while the request is under way.
    const answer = await post(path, asked);
    if (!answer.ok) {
      placeProblems(form, answer.problems, $("#start-notes"));
      return $(".problem.placed")?.scrollIntoView({ block: "nearest" });
    }
    if (state.job) cancel(state.job);
    Object.assign(state, { job: answer.job, asked: before });
    kept.keep(state);
    follow();
  });
  if (state.job) follow();
  return noteChanges;
}
