import { header } from "./parts/header.js";
import { readCases } from "./state/data-files.js";
import { openLink } from "./state/link.js";
import { followWork } from "./state/live.js";
import { loadSession } from "./state/session.js";
import { navigation } from "./views/navigation.js";

await loadSession();
await openLink();
addEventListener("hashchange", openLink);
document.body.append(header());
navigation();
readCases();
followWork();
