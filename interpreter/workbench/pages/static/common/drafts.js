// What has been typed and not yet saved. The browser keeps it, so it outlasts a reload and a stopped server.
// Each tab also keeps its own, so that two tabs on one file lose nothing to each other.
import { $, pageData } from "./dom.js";

/** The draft of one form or file, to read, keep or drop. The parts of `name` tell it from the others. */
export function draft(...name) {
  const key = JSON.stringify(["yakkan", pageData.folder, ...name]);
  return {
    read() {
      try {
        return JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key));
      } catch {
        return null;
      }
    },
    keep(value) {
      try {
        for (const store of [localStorage, sessionStorage]) store.setItem(key, JSON.stringify(value));
        $("#unkept").hidden = true;
      } catch {
        $("#unkept").hidden = false;
      }
    },
    drop() {
      try {
        const inThisTab = sessionStorage.getItem(key);
        const isAnotherTabs = inThisTab !== null && inThisTab !== localStorage.getItem(key);
        if (!isAnotherTabs) localStorage.removeItem(key);
        sessionStorage.removeItem(key);
      } catch {
        // A browser that keeps nothing has nothing to drop.
      }
    },
  };
}

/** Ties each control that has `data-keeps` to that key of the state. */
export function bind(within, state, changed) {
  for (const control of within.querySelectorAll("[data-keeps]")) {
    const key = control.dataset.keeps;
    const property = ["checkbox", "radio"].includes(control.type) ? "checked" : "value";
    if (control.type === "radio") control.checked = state[key] === control.value;
    else if (key in state) control[property] = state[key];
    else state[key] = control[property];
    control.oninput = () => {
      state[key] = control.type === "checkbox" ? control.checked : control.value;
      changed(key);
    };
  }
}

// If the browser could not keep the typing, it asks before the page is left.
addEventListener("beforeunload", (event) => {
  if (!$("#unkept").hidden) event.preventDefault();
});
