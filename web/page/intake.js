// What becomes of the files that the user chooses or drops.

import { listFrom } from "./declarations.js";
import { countOf, make } from "./dom.js";
import { receiptParts } from "./downloads.js";
import { keep, keptFile, load, notesOn, recognise, save, unpack } from "./engine.js";
import { nameFacility } from "./entries.js";
import { addFile, allNamed, freeName, namesake, removeFile, ROLES, setList } from "./inputs.js";
import { clearOutcomes, noteList, reasonOf, tell } from "./messages.js";
import { change, dropUnusedFiles, edited, emptyDraft, isOpen, listed, open, project, setOption } from "./project.js";
import { purposeOf } from "./purpose.js";
import { ask, mayLeave } from "./views/ask.js";
import { goTo } from "./views/navigation.js";

const ENTRIES_STAY = "Your entries and settings are kept. If one no longer finds its type or component, a notice says so.";

/** The files of one drop, on their way into a copy of the project. */
class Intake {
  /** A first project starts in today's year, however long the page has stood open. */
  draft = isOpen() ? structuredClone(project.draft) : emptyDraft();
  isNewProject = false;
  /** Whether the user has all of a new project on disk. */
  isSaved = true;
  /** @type {string | null} */
  nextScreen = null;
  /** @type {(Node | false | null)[]} */
  said = [];
  /** @type {import("./messages.js").Tone} */
  tone = "good";
  /** The names of the tables that were taken. @type {string[]} */
  tables = [];

  /** @param {string} text */
  say(text) {
    this.said.push(make("p", "", text));
  }

  /** @param {unknown} reason */
  refuse(reason) {
    this.tone = "error";
    this.say(reasonOf(reason));
  }

  /** @param {Node} content */
  warn(content) {
    if (this.tone === "good") this.tone = "warning";
    this.said.push(content);
  }

  /** @param {KeptFile} file */
  renamed(file) {
    const twin = this.twinOf(file);
    if (twin) return twin;
    const name = freeName(file.name, this.draft);
    if (name === file.name) return file;
    this.say(`The new ${file.name} is called ${name} here.`);
    return keep(name, file.bytes);
  }

  /** The project's file of the same name and content. @param {KeptFile} file */
  twinOf({ name, bytes }) {
    const earlier = keptFile(this.draft.files[namesake(name, this.draft) ?? ""]), own = new Uint8Array(bytes);
    return earlier?.bytes.byteLength === own.length && new Uint8Array(earlier.bytes).every((byte, index) => byte === own[index]) ? earlier : undefined;
  }

  /** A trade's workbook that is only kept with the project may be dropped again. @param {KeptFile} file */
  isInUse(file) {
    const twin = this.twinOf(file);
    return twin !== undefined && allNamed(this.draft).includes(twin.name);
  }

  /** @param {cobie.Draft} draft */
  async begin(draft) {
    if (!await mayLeave()) return false;
    [this.draft, this.isNewProject] = [draft, true];
    return true;
  }

  /** Whether the user went through with it. @param {KeptFile[]} files @param {string | undefined} wish @returns {Promise<boolean>} */
  async addWorkbooks(files, wish) {
    const present = listed("workbooks", this.draft), purpose = await purposeOf(files, present, wish), [first] = files;
    if (!purpose || !first) return false;
    if (purpose === "new") return await this.begin(emptyDraft()) && this.addWorkbooks(files, undefined);
    this.isNewProject ||= !isOpen();
    if (purpose === "earlier" || purpose === "later") this.nextScreen = "compare";
    if (purpose === "earlier") addFile(this.draft, "since", this.renamed(first));
    else if (purpose === "later") this.succeed(present[0] ?? "", first);
    else if (purpose === "replace") return this.replaceOne(present, first);
    else {
      for (const file of files) addFile(this.draft, "workbooks", this.renamed(file));
      if (purpose === "merge") await this.merge();
      else if (listed("workbooks", this.draft).length > 1) this.becomeEstate();
    }
    return true;
  }

  /** Makes the present workbook the earlier delivery. @param {string} name @param {KeptFile} later */
  succeed(name, later) {
    const earlier = keptFile(this.draft.files[name]);
    removeFile(this.draft, name);
    const isSameName = name.toLowerCase() === later.name.toLowerCase();
    if (earlier) addFile(this.draft, "since", isSameName ? keep(freeName(`earlier ${name}`, this.draft), earlier.bytes) : earlier);
    addFile(this.draft, "workbooks", this.renamed(later));
    this.say(`${later.name} is now the project’s workbook. ${ENTRIES_STAY}`);
  }

  /** @param {string[]} present @param {KeptFile} later */
  async replaceOne(present, later) {
    const name = await ask(`Which building is ${later.name} of?`, "", present.map((value, index) =>
      ({ value, label: value, about: project.status?.verdicts?.[index]?.facility ?? "" })));
    if (!name) return false;
    removeFile(this.draft, name);
    const file = this.renamed(later);
    addFile(this.draft, "workbooks", file);
    setList(this.draft, "workbooks", present.map((other) => (other === name ? file.name : other)));
    this.say(`${file.name} has taken the place of ${name}. ${ENTRIES_STAY}`);
    return true;
  }

  becomeEstate() {
    const earlier = this.draft.options.files?.since;
    this.say(`The project has ${countOf(listed("workbooks", this.draft).length, "building")}. Each is checked alone, and all share one plan.`);
    if (!earlier) return;
    removeFile(this.draft, earlier);
    this.say(`An estate is not compared with an earlier delivery, so ${earlier} is taken out.`);
  }

  async merge() {
    const names = listed("workbooks", this.draft), merged = await save(this.draft, { kind: "merged", building: 0 });
    const conflicts = merged.has_conflicts && await save(this.draft, { kind: "conflicts", building: 0 });
    // The trades' own workbooks stay in the project file, so that nothing is lost.
    setList(this.draft, "workbooks", []);
    addFile(this.draft, "workbooks", keep(freeName(merged.name, this.draft), merged.bytes.buffer));
    this.isSaved = false;
    this.say(`${names.join(", ")} are merged into ${merged.name}, which you can download under Files. They stay there too.`);
    if (conflicts) {
      const list = keep(freeName(conflicts.name, this.draft), conflicts.bytes.buffer);
      this.draft.files[list.name] = list.id;
      this.warn(make("p", "", `They disagree. ${list.name}, also under Files, lists each value that was dropped. Go through it.`));
    }
    this.said.push(...receiptParts(merged));
  }

  /** @param {KeptFile} given @param {string[]} keys @param {string} noun */
  async addTable(given, keys, noun) {
    const earlier = namesake(given.name, this.draft), isTable = earlier && !listed("workbooks", this.draft).includes(earlier);
    const choice = isTable ? await ask(`The project has another ${earlier}`, "", [
      { value: "replace", label: "Replace it", about: "The new file is a corrected copy." },
      { value: "both", label: "Keep both", about: "Where they disagree, the new one counts." },
    ]) : "both";
    if (!choice) return;
    if (earlier && choice === "replace" && earlier === given.name) {
      this.draft.files[earlier] = given.id;
      this.tables.push(earlier);
      return this.say(`${earlier} is replaced, and keeps its place.`);
    }
    if (earlier && choice === "replace") removeFile(this.draft, earlier);
    const file = this.renamed(given), before = Object.keys(this.draft.files);
    for (const key of keys) addFile(this.draft, key, file);
    this.tables.push(file.name);
    const replaced = before.filter((name) => !namesake(name, this.draft));
    this.isSaved = false;
    this.say(`${file.name} is taken as ${noun}${replaced.length > 0 ? `, in place of ${replaced.join(", ")}` : ""}. It is listed under Files.`);
  }

  /** @param {KeptFile} file @param {string} product */
  async addDeclaration(file, product) {
    const made = await listFrom(this.draft, file, product);
    if (typeof made === "string") return this.warn(make("p", "", made));
    if (this.isInUse(made.list)) return this.say(`${file.name} is in the project already, for ${made.typeName}.`);
    await this.addTable(made.list, ["catalogues"], `a price list with the impacts of ${made.typeName}`);
    this.said.push(...receiptParts(made.receipt));
  }

  /** Whether there is one for a file to bear on. @param {KeptFile} file @param {string} noun */
  hasWorkbookFor(file, noun) {
    const hasOne = listed("workbooks", this.draft).length > 0;
    if (!hasOne) this.refuse(`${file.name} is ${noun}. Open a building’s workbook first, or drop both together.`);
    return hasOne;
  }

  /** @param {File[]} chosen @param {string | undefined} wish What the button that was pressed asks for. */
  async take(chosen, wish) {
    /** @type {{ file: KeptFile, roles: cobie.InputRole[] }[]} */
    const inputs = [];
    /** @type {{ file: KeptFile, product: string }[]} */
    const declarations = [];
    for (const one of chosen) {
      try {
        const file = await load(one);
        // An import sheet has another system's columns, so it is not known by them.
        if (wish === "template") return await this.addTable(file, ["template"], "your system’s import sheet, for the asset register");
        const found = await recognise(file);
        if (found.is === "input") inputs.push({ file, roles: found.roles });
        else if (found.is === "declaration") declarations.push({ file, product: found.product });
        else if (this.isNewProject) this.refuse(`${file.name}: Only one project is open at a time.`);
        else if (!await this.begin(await unpack(file))) return;
      } catch (fault) {
        this.refuse(fault);
      }
    }
    for (const { file } of inputs.filter((input) => this.isInUse(input.file))) this.say(`${file.name} is in the project already.`);
    const fresh = inputs.filter(({ file }) => !this.isInUse(file));
    const workbooks = fresh.filter(({ roles }) => roles.includes("workbook")).map(({ file }) => file);
    if (workbooks.length > 0 && !await this.addWorkbooks(workbooks, wish)) return;
    // Each goes before those that came earlier, so the newest comes last.
    const changedAt = (/** @type {KeptFile} */ file) => chosen.find(({ name }) => name === file.name)?.lastModified ?? 0;
    for (const { file, roles } of fresh.filter((input) => !workbooks.includes(input.file)).sort((a, b) => changedAt(a.file) - changedAt(b.file))) {
      const noun = roles.map((role) => ROLES[role].noun).join(", and ");
      if (this.hasWorkbookFor(file, noun)) await this.addTable(file, roles.map((role) => ROLES[role].key), noun);
    }
    for (const { file, product } of declarations) {
      if (this.hasWorkbookFor(file, "a product declaration")) await this.addDeclaration(file, product);
    }
  }
}

let queue = Promise.resolve();

/** A file that cannot be used is named, and the project stays as it is. @param {File[]} files @param {HTMLElement | null} control */
async function takeNow(files, control) {
  clearOutcomes();
  const intake = new Intake(), before = project.draft;
  try {
    await intake.take(files, control?.dataset.choose);
    if (intake.isNewProject) open(intake.draft, intake.isSaved);
    else change("adding files", (draft) => Object.assign(draft, withFilesOf(intake.draft, before)));
    if (intake.nextScreen) goTo(intake.nextScreen);
  } catch (fault) {
    intake.said = [];
    intake.refuse(fault);
  }
  dropUnusedFiles();
  // If the project cannot be worked out, its screens say why.
  const notes = intake.tables.length > 0 ? await notesOn(project.draft, intake.tables).catch(() => []) : [];
  if (notes.length > 0) intake.warn(noteList(notes));
  if (intake.said.length > 0) tell(control, intake.tone, ...intake.said);
}

/** The project with another draft's files. What was typed while they were read stays.
 * @param {cobie.Draft} other @param {cobie.Draft} before The project when the other was copied from it. */
function withFilesOf({ files, options }, before) {
  if (JSON.stringify([files, options.files]) === JSON.stringify([before.files, before.options.files])) return project.draft;
  return edited((draft) => {
    [draft.files, draft.options.files] = [files, options.files];
    if (listed("workbooks", before).length === 1 && listed("workbooks", draft).length > 1) nameFacility(draft, project.status?.verdicts?.[0]?.facility);
    if (options.files?.budget) setOption(draft, "plan.budget", undefined);
  });
}

/** @param {File[]} files @param {HTMLElement | null} control */
export function takeFiles(files, control) {
  queue = queue.then(() => takeNow(files, control));
}
