// The project's components, as the library last gave them.

import { show } from "../engine.js";
import { project } from "../project.js";

/** @type {{ key: string, assets: Promise<cobie.SurveyAsset[]> } | null} */
let latest = null;

/** Their names and places, which only other files can change. Entries are left out, so that one which excludes a component can be taken back. */
export function namedAssets() {
  const draft = { ...project.draft, entries: {} }, key = JSON.stringify([project.number, draft.files, draft.options.files, draft.options.ifc]);
  if (latest?.key !== key) {
    const assets = show("Listing the components", draft, { show: "assets" }).then((answer) => /** @type {cobie.Assets} */ (answer).assets);
    assets.catch(() => (latest = null));
    latest = { key, assets };
  }
  return latest.assets;
}
