/** @import { Work } from "../common/types.js" */
import { fromBase64, toBase64 } from "../common/files.js";
import { t } from "../common/texts.js";
import { toast } from "../parts/toast.js";
import { open, work } from "./work.js";

const MARK = "#link=";
const LARGEST = 4 << 20;

/** An address that holds the model and its settings. A browser never sends that part of it. */
export async function link() {
  const { tables: _, ...shared } = work.value;
  const packed = new Blob([JSON.stringify(shared)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const code = await toBase64(new Response(packed));
  return `${location.origin}/${MARK}${code.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Opens the model in the page's address, if it holds one. */
export async function openLink() {
  if (location.hash.startsWith(MARK)) {
    try {
      open(checked(JSON.parse(await unpack(location.hash.slice(MARK.length)))));
    } catch {
      toast(t("page.link.broken"));
    }
    location.replace("#simulate");
  }
}

/** @param {string} code */
async function unpack(code) {
  const bytes = fromBase64(code.replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    if (text.length > LARGEST) {
      throw new RangeError("too large");
    }
  }
  return text;
}

/** @param {Work} shared */
export function checked({ name, text, settings, scenario, until }) {
  const sound =
    [name, text, scenario].every((each) => typeof each === "string") &&
    [...Object.values(settings), until ?? 0].every(Number.isFinite);
  if (!sound) {
    throw new TypeError("not a model");
  }
  return { name, text, settings, scenario, until };
}
