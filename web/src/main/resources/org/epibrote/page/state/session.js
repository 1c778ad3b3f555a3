/** @import { Command } from "../common/types.js" */
import { useTexts } from "../common/texts.js";
import { address } from "../server/requests.js";

/** What the server says once, as the page opens. */
export const session = {
  /** @type {{name: string, title: string, text: string}[]} */
  models: [],
  /** @type {string[]} */
  functions: [],
  /** @type {Command[]} */
  commands: [],
  largestUpload: 0,
};

export async function loadSession() {
  const { texts, ...facts } = await (await fetch(address("start"))).json();
  useTexts(texts);
  Object.assign(session, facts);
}
