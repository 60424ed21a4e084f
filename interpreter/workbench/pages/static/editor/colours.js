// Colours a line by the TextMate grammar that other editors use.
import { el } from "../common/dom.js";

const LETTERS = "\\p{L}\\p{N}_";
const EDGE = `(?:(?<=[${LETTERS}])(?![${LETTERS}])|(?<![${LETTERS}])(?=[${LETTERS}]))`;

/** A TextMate pattern as a RegExp. There \w, \d and \b know Japanese, and in JavaScript they do not. */
function compiled(source) {
  // Each class of characters, [...], and each escape outside one.
  const wide = source.replace(/\[(?:\\.|[^\]\\])*\]|\\./g, (part) => {
    if (part === "[^\\W\\d]") return "[\\p{L}_]";
    if (part[0] === "[") return part.replaceAll("\\w", LETTERS).replaceAll("\\d", "\\p{Nd}");
    return { "\\w": `[${LETTERS}]`, "\\d": "\\p{Nd}", "\\b": EDGE }[part] ?? part;
  });
  return new RegExp(wide, "yud");
}

/** Gives a function from a line to its nodes. No construct of the grammar runs past a line's end. */
export function colourer(grammar) {
  const rules = grammar.patterns.map((rule) => {
    const inside = (rule.patterns ?? []).map((each) => `${each.match}|`).join("");
    return { ...rule, pattern: compiled(rule.match ?? `${rule.begin}(?:${inside}.)*?(?:${rule.end})`) };
  });
  const span = (scope, ...content) => (scope ? el("span", { class: scope.split(".").map((each) => `s-${each}`).join(" ") }, content) : content);

  /** The node for the token that starts at this position, and the position after it. */
  function token(line, position) {
    for (const rule of rules) {
      rule.pattern.lastIndex = position;
      const found = rule.pattern.exec(line);
      if (!found?.[0]) continue;
      const parts = [];
      const end = position + found[0].length;
      for (const [group, { name }] of Object.entries(rule.captures ?? {})) {
        if (!found[group]) continue;
        parts.push(line.slice(position, found.indices[group][0]), span(name, found[group]));
        position = found.indices[group][1];
      }
      return [span(rule.name, ...parts, line.slice(position, end)), end];
    }
    const character = String.fromCodePoint(line.codePointAt(position));
    return [character, position + character.length];
  }

  return (line) => {
    const nodes = [];
    let position = 0;
    while (position < line.length) {
      const [node, end] = token(line, position);
      nodes.push(node);
      position = end;
    }
    return nodes;
  };
}
