// What a tab remembers of a project across a reload, and across a restart of the server.

/** @import { Action, View } from "./types.js" */

/** @typedef {{ view?: View, actions: Action[] }} Memory */

const TAB = "sqs-tab";

// A duplicated tab gets a copy of the storage. So the id is there only between two loads.
let tabId = sessionStorage.getItem(TAB);
sessionStorage.removeItem(TAB);
addEventListener("pagehide", () => tabId && sessionStorage.setItem(TAB, tabId));

/**
 * Gives the id under which this tab makes its edits.
 * @param {string} offered The server's choice, for a tab that has none yet.
 */
export function ownId(offered) {
  tabId ??= offered;
  return tabId;
}

/**
 * @param {string} project
 * @returns {Memory}
 */
export const recall = (project) =>
  JSON.parse(sessionStorage.getItem(`sqs-${project}`) ?? '{ "actions": [] }');

/**
 * @param {string} project
 * @param {Memory} memory
 */
export function remember(project, memory) {
  try {
    sessionStorage.setItem(`sqs-${project}`, JSON.stringify(memory));
  } catch {
    // The storage is small, and a kept chart may not fit. That matters only in a reload just now.
  }
}
