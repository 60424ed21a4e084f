// The list of a contract's events.
import { button, el, fill, removeButton, select, t, textBox } from "../common/dom.js";
import { EXAMPLES, control, focusOn, labelled } from "./fields.js";

/** Shows a list that edits `events` in place. A field is shown if the event has a key for it. */
export function eventList(host, declared, events, changed) {
  const kinds = new Map(declared.map((kind) => [kind.name, kind]));
  const asOption = ({ name, label }) => [name, label];
  const kindOptions = [
    [t("契約と検針", "Contract and readings"), declared.filter((kind) => kind.usual).map(asOption)],
    [t("そのほか", "Others"), declared.filter((kind) => !kind.usual).map(asOption)],
  ];
  const blankFields = (name) => Object.fromEntries((kinds.get(name)?.first_fields ?? []).map((key) => [key, ""]));
  const setter = (target, key) => (value) => {
    target[key] = value;
    changed();
  };

  function redraw(focusPath) {
    draw();
    changed();
    focusOn(host, focusPath);
  }

  /** The list that changes an event's kind. What has been typed in its fields is kept. */
  function kindList(event, path) {
    return select(kindOptions, event.event, (name) => {
      const typed = Object.fromEntries(Object.entries(event.fields).filter(([, value]) => value));
      event.event = name;
      event.fields = { ...blankFields(name), ...typed };
      redraw(`${path}/event`);
    }, { "aria-label": t("出来事", "Event"), "data-field": `${path}/event` });
  }

  /** The list that adds one of the fields which an event does not show yet. */
  function fieldAdder(event, fields, path) {
    const unshown = fields.filter(({ name }) => !(name in event.fields));
    if (!unshown.length) return el("span");
    return select([["", t("＋ 項目", "+ Field")], ...unshown.map(asOption)], "", (name) => {
      event.fields[name] = "";
      redraw(`${path}/${name}`);
    }, { class: "more", "aria-label": t("項目を足す", "Add a field") });
  }

  function fieldControls(event, fields, path) {
    const shown = fields.filter(({ name }) => name in event.fields);
    // What was typed under another kind of event stays in sight, and is refused, until it is cleared.
    const strays = Object.keys(event.fields)
      .filter((key) => !fields.some(({ name }) => name === key))
      .map((name) => ({ name, label: name }));
    return [...shown, ...strays].map((field) => {
      const { name, label } = field;
      return labelled(label, control(field, event.fields[name], setter(event.fields, name), `${path}/${name}`), name);
    });
  }

  function row(event, position) {
    const path = `events/${position}`;
    const fields = kinds.get(event.event)?.fields ?? [];
    const date = textBox(event.date, setter(event, "date"), {
      class: "date", placeholder: EXAMPLES.date, "aria-label": t("日付", "Date"), "data-field": `${path}/date`,
    });
    const remove = removeButton(t("この出来事", "this event"), () => {
      events.splice(position, 1);
      redraw("add-event");
    });
    return el("li", { "data-field": path, "data-notes": true },
      el("div", { class: "head" }, date, kindList(event, path), fieldAdder(event, fields, path), remove),
      el("div", { class: "fields" }, fieldControls(event, fields, path)));
  }

  function addEvent() {
    const name = (declared.find((kind) => kind.closes_bill) ?? declared[0])?.name ?? "";
    events.push({ date: "", event: name, fields: blankFields(name) });
    redraw(`events/${events.length - 1}/date`);
  }

  function draw() {
    fill(host,
      el("ol", { class: "events" }, events.map(row)),
      button(t("＋ 出来事を足す", "+ Add an event"), addEvent, { "data-field": "add-event" }));
  }
  draw();
}
