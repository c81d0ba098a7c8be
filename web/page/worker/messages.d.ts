// What the page and its workers say to each other.

/** A file as it was when the user chose it. */
interface KeptFile { id: string; name: string; bytes: ArrayBuffer }

/** A project file's content. The draft is JSON, and its files have no ids yet. */
interface ProjectContent { draft: string; files: [name: string, bytes: ArrayBuffer][] }

type Command =
  | { do: "start"; library: string }
  | { do: "check-size"; name: string; size: number }
  | { do: "keep"; file: KeptFile }
  | { do: "forget"; id: string }
  | { do: "recognise"; id: string }
  | { do: "open-project"; id: string }
  | { do: "declare"; id: string; typeName: string }
  | { do: "example"; isBritish: boolean; hasFaults: boolean }
  | { do: "show"; draft: string; view: string; now: number }
  | { do: "save"; draft: string; wanted: string; now: number };

type Reply = { share: number } | { done: unknown } | { refused: string } | { crashed: string };
