// A statement or a 新旧対照表 inside a page, with its own style, and with citations that open their articles.
import { $, address, el, t } from "./dom.js";
import { ask } from "./dialogs.js";
import { problemNote } from "./problems.js";
import { get } from "./server.js";

const FITTED = `main { max-width: none; padding: 0; } h1 { font-size: 1.3em; } h2 { margin-top: 1.6em; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }`;

/** Shows a whole page of HTML inside `host`. With `terms`, a citation opens its article in a dialog. */
export function showDocument(host, html, terms) {
  const page = new DOMParser().parseFromString(html, "text/html"); // The server's templates have escaped it.
  const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync($("style", page).textContent + FITTED);
  root.adoptedStyleSheets = [sheet];

  // What the reader opened stays open when the figures are computed again.
  const wasOpen = new Map(folds(root).map(([key, fold]) => [key, fold.open]));
  root.replaceChildren(...page.body.childNodes);
  for (const [key, fold] of folds(root)) fold.open = wasOpen.get(key) ?? fold.open;
  root.firstElementChild.addEventListener("click", (event) => followLink(event, root, terms));
}

/** Follows a link within the document, which the browser does not do inside a shadow root. */
function followLink(event, root, terms) {
  const link = event.target.closest("a[href^='#']");
  const target = link && root.getElementById(link.getAttribute("href").slice(1));
  if (!target) return;
  event.preventDefault();
  if (target.dataset.article && terms) return showArticle(terms, target.dataset);
  target.closest("details")?.setAttribute("open", "");
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: "start" });
}

/** Each part of a document that can be opened, with a key that finds it again in the next document. */
const folds = (root) => [...root.querySelectorAll("details")].map((each) =>
  [`${each.parentElement.id}/${each.dataset.name ?? $(":scope > div", each)?.id}`, each]);

/** Shows an article's wording and its rules in words, with a way to open it in the editor. */
async function showArticle(terms, { edition, article }) {
  const answer = await get(address("/pages/article", { terms, edition, article }));
  const body = el("div", {}, !answer.ok && answer.problems.map(problemNote));
  if (answer.ok) body.innerHTML = answer.html;
  const open = answer.link ? [["open", t("エディターで開く", "Open in the editor"), "primary"]] : [];
  if (await ask(answer.title ?? article, body, [["", t("閉じる", "Close")], ...open], "article")) location.assign(answer.link);
}
