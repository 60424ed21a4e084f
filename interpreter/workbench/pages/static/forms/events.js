// The list of a contract's events.
import { button, el, fill, removeButton, select, t, textBox } from "../common/dom.js";
import { EXAMPLES, control, focusOn, labelled } from "./fields.js";

/** `events` is changed in place. A field is shown if the event has a key for it. */
export function eventList(host, declared, events, changed) {
  const kinds = new Map(declared.map((each) => [each.name, each]));
  const groups = [[t("契約と検針", "Contract and readings"), true], [t("そのほか", "Others"), false]]
    .map(([label, usual]) => [label, declared.filter((each) => each.usual === usual).map((each) => [each.name, each.label])]);
  const blanks = (name) => Object.fromEntries((kinds.get(name)?.first_fields ?? []).map((key) => [key, ""]));

  function rebuilt(path) {
    draw();
    changed();
    focusOn(host, path);
  }

  function row(event, at) {
    const path = `events/${at}`, fields = kinds.get(event.event)?.fields ?? [];
    const others = fields.filter(({ name }) => !(name in event.fields));
    // What was typed under another kind of event stays in sight, and is refused, until it is cleared.
    const strays = Object.keys(event.fields).filter((key) => !fields.some(({ name }) => name === key)).map((name) => ({ name, label: name }));
    const set = (target, key) => (value) => {
      target[key] = value;
      changed();
    };
    return el("li", { "data-field": path, "data-notes": true },
      el("div", { class: "head" },
        textBox(event.date, set(event, "date"), { class: "date", placeholder: EXAMPLES.date, "aria-label": t("日付", "Date"), "data-field": `${path}/date` }),
        select(groups, event.event, (name) => {
          Object.assign(event, { event: name, fields: { ...blanks(name), ...Object.fromEntries(Object.entries(event.fields).filter(([, value]) => value)) } });
          rebuilt(`${path}/event`);
        }, { "aria-label": t("出来事", "Event"), "data-field": `${path}/event` }),
        others.length ? select([["", t("＋ 項目", "+ Field")], ...others.map(({ name, label }) => [name, label])], "", (name) => {
          event.fields[name] = "";
          rebuilt(`${path}/${name}`);
        }, { class: "more", "aria-label": t("項目を足す", "Add a field") }) : el("span"),
        removeButton(t("この出来事", "this event"), () => {
          events.splice(at, 1);
          rebuilt("add-event");
        })),
      el("div", { class: "fields" }, [...fields.filter(({ name }) => name in event.fields), ...strays].map((field) =>
        labelled(field.label, control(field, event.fields[field.name], set(event.fields, field.name), `${path}/${field.name}`), field.name))));
  }

  function draw() {
    fill(host, el("ol", { class: "events" }, events.map(row)), button(t("＋ 出来事を足す", "+ Add an event"), () => {
      const name = (declared.find((each) => each.closes_bill) ?? declared[0])?.name ?? "";
      events.push({ date: "", event: name, fields: blanks(name) });
      rebuilt(`events/${events.length - 1}/date`);
    }, { "data-field": "add-event" }));
  }
  draw();
}
