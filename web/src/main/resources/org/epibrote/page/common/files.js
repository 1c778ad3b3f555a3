import { el } from "./dom.js";

/**
 * Hands a file to the browser's downloads.
 * @param {string} name
 * @param {Blob} content
 */
export function saveAs(name, content) {
  const address = URL.createObjectURL(content);
  el("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** A file's name without its extension. */
export function stem(name = "") {
  return name.replace(/\.[^.]*(\.gz)?$/i, "");
}

/** @param {Blob | Response} content */
export async function toBase64(content) {
  const bytes = new Uint8Array(await content.arrayBuffer());
  const pieces = [];
  // A call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 0x8000) {
    pieces.push(String.fromCharCode(...bytes.subarray(at, at + 0x8000)));
  }
  return btoa(pieces.join(""));
}

/** @param {string} code */
export function fromBase64(code) {
  return Uint8Array.from(atob(code), (letter) => letter.charCodeAt(0));
}
