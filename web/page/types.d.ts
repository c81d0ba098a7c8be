// What passes between the page, its worker and the library (web/src).

type Mark = "comma" | "point";
type Tab = "check" | "lives" | "plan" | "compare";

/** A file as it was when the user chose it. */
interface Source { id: number; kind: "workbook" | "catalogue"; name: string; bytes: ArrayBuffer }

/** A request to the library. The numbers in it that are named here are files' ids. */
interface Wish { workbook: number; old?: number; new?: number; catalogues?: number[]; [option: string]: unknown }

type Order =
  | { do: "start"; library: string }
  | { do: "admit"; name: string; size: number }
  | { do: "read"; source: Source }
  | { do: "forget"; id: number }
  | { do: "example"; british: boolean }
  | { do: "show" | "save"; wish: string };

type Reply = { share: number } | { done: unknown } | { refused: string } | { crashed: string };

interface Edit { life: string; cost: string }
interface Figure { lower: number; likely: number; upper: number }
interface Note { severity: string; file: string; message: string; remedy: string; places: string[]; count: number }
interface Doubt { file: string; place: string; text: string; comma: string | null; point: string | null; assumed: string | null }
interface Question { examples: Doubt[]; left_out: number }
interface Rendered { html: string; question: Question | null }
interface Saved { name: string; bytes: Uint8Array<ArrayBuffer>; counts: [string, number][]; listing: string | null; notes: Note[] }

interface Inventory {
  project: string | null;
  site: string | null;
  floors: number;
  spaces: number;
  systems: number;
  documents: number;
  components: number;
  types: { name: string; components: string[] }[];
}

interface KnownValue { text: string; unit: string; source: string; from_catalogue: boolean; indicative: boolean }

interface TypeRow {
  name: string;
  category: string;
  description: string;
  components: number;
  life: KnownValue | null;
  cost: KnownValue | null;
  life_fault: string | null;
  cost_fault: string | null;
  suggestion: { asset: string; years: number; source: string } | null;
}

interface Total { indicator: string; unit: string; total: Figure | null; covered: number; incomplete: number }

interface Lives {
  types: TypeRow[];
  period: number;
  components: number;
  with_life: number;
  indicative: number;
  totals: Total[];
  unmatched: { file: string; row: number; label: string }[];
  notes: Note[];
  question: Question | null;
}

interface Explanation {
  subjects: { title: string; sections: { title: string; steps: { label: string; text: string; cells: string[] }[] }[] }[];
  notes: Note[];
}
