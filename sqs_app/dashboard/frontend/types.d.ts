// What Python sends (screens/screen.py), and what the parts of the page share.

export interface Condition {
  column: string;
  values?: string[];
  low?: string;
  high?: string;
  /** The id of a theme, or else the condition's place in the opened file's filter. */
  theme?: number | null;
  saved?: number | null;
}

/** As in actions/action.py. */
export interface Action {
  key?: string;
  kind: string;
  theme?: number;
  into?: number;
  finding?: number;
  text?: string;
  row?: number;
  length?: number;
  image?: string;
  file?: string;
  columns?: string[];
  is_random?: boolean;
}

export interface View {
  serial: number;
  destination: string;
  conditions: Condition[];
  filtering: string;
  filter_query: string;
  pattern: string[];
  found: string;
  query: string;
  place: number;
  length: number;
  hop: number;
  turn: number;
  tab: string;
  listing: string;
  min_length: number;
  min_uses: number;
  gaps: string;
  sort: string;
  reversed: boolean;
  line_page: number;
  axis: string;
  only_selected: boolean;
  only_used: boolean;
  negated_of: string;
  beside: string;
  wants_csv: boolean;
  smooth: boolean;
  picking: boolean;
  one_document: boolean;
  sentences: number;
  theme: number;
  members: number;
  worst_first: boolean;
  checking: string;
  point: string;
  tone: number;
  themes_stopped: boolean;
  period: string;
  passages: number;
  by: string;
  grain: string;
  by_passages: boolean;
  groups: number;
  step: number;
}

export interface App {
  view: View;
  change(changes: Partial<View>, run?: string): void;
  filter(conditions: Condition[], others?: Partial<View>): void;
  narrow(condition: Condition, others?: Partial<View>): void;
  find(query: string, others?: Partial<View>, run?: string): void;
  read(place: number, length?: number): void;
  act(action: Action, others?: Partial<View>): void;
  reanalyse(action: Action, others?: Partial<View>): void;
  remedy(kind: string, value: string): void;
  unanswered(): Action[];
  onPress(listener: (event: PointerEvent) => void): void;
}

export interface Corpus {
  documents: number;
  direction: string;
  language: string | null;
  noun: string;
}

/** A word or phrase, and the query that finds it. */
export interface Term {
  text: string;
  query: string;
}

export interface Quotation {
  text: string;
  document: string;
  place: number;
  length: number;
}

export interface Point {
  phrase: string;
  query: string;
  count: number;
  /** 1 for praise, -1 for a complaint, 0 for neither. */
  tone: number;
}

export interface Theme {
  id: number;
  label: string;
  count: number;
  share: string;
  is_other: boolean;
  praise: number;
  complaints: number;
  spread: string;
  estimate: [count: number, low: number, high: number] | null;
  points: Point[];
  quotation: string;
}

export interface Member {
  name: string;
  /** The words round a clause. A whole text has none. */
  before?: string;
  text: string;
  after?: string;
  tone: number;
  times: number;
  length: number;
  place: number;
  row: number;
}

export interface OpenTheme {
  points: Point[];
  point: string | null;
  phrases: Term[];
  terms: [word: string, texts: number][];
  estimate: string;
  tone: string;
  raised_with: [id: number, label: string, texts: number][];
  sentences: Quotation[];
  members: Member[];
  more: number;
  place: number;
  condition: Condition;
}

export type Progress = [activity: string, fraction: number | null];

export interface Method {
  is_several: boolean;
  by_meaning: boolean;
  rating: string;
  ratings: [name: string, shortened: string][];
  megabytes: number;
  doubt: string;
}

export interface Offer {
  count: number;
  into: string;
  texts: string[];
}

export interface ThemeWork {
  progress: Progress | null;
  is_stopped: boolean;
  trouble: string;
}

/** Until they have been counted, there is only the `ThemeWork`. */
export interface Themes extends ThemeWork {
  unit: string;
  total: number;
  rows: Theme[];
  open: OpenTheme | null;
  offer: Offer | null;
  notes: string[];
  choices: [id: number, label: string][];
  has_tone: boolean;
  has_corrections: boolean;
  can_restart: boolean;
  method: Method;
  checking: Checking;
  warnings: string[];
  uncoded: string[];
  coding_columns: string[];
}

export interface Checking {
  said: string;
  is_possible: boolean;
  has_begun: boolean;
  has_learnt: boolean;
}

/** Its offsets count characters as Python does, in which an emoji is one. */
export interface CardMention {
  theme: number;
  start: number;
  end: number;
  tone: number;
  is_corrected: boolean;
}

export interface Card {
  id: string;
  name: string;
  text: string;
  was_checked: boolean;
  mentions: CardMention[];
}

/** With `trouble`, the rest may be missing. */
export interface Checker {
  trouble: string;
  is_ordering: boolean;
  themes: [id: number, label: string][];
  cards: Card[];
  unit: string;
  total: number;
  checked: number;
  sampled: number;
}

export interface Passages {
  rows: { text: string; count: number; places: Quotation[] }[];
  total: number;
}

export interface Summary {
  note: string | null;
  waiting?: string;
  phrases: Term[];
  start: number;
  sentences: Quotation[];
  most: number;
  picker: object | null;
  unit: string;
  themes: Themes | null;
  checker?: Checker;
  passages: Passages | null;
}

export interface Marker extends Term {
  rate: number;
  other_rate: number;
  spread: string;
  example: { left: string; match: string; right: string; place: number };
}

export interface Group {
  label: string;
  size: string;
  markers: Marker[];
  about: Term[];
  condition: Condition | null;
}

export interface Scatter {
  labels: string[];
  points: (Term & { x: number; y: number; group: number })[];
}

export interface ThemesAcross {
  axis_name: string;
  is_time: boolean;
  labels: string[];
  unit: string;
  bases: number[];
  conditions: (Condition | null)[];
  period: string | null;
  periods: string[];
  rows: {
    id: number;
    label: string;
    is_other: boolean;
    cells: [bin: number, count: number, place: number][];
  }[];
}

export interface Comparison {
  across: [string, string][];
  themes?: ThemesAcross;
  waiting?: string;
  columns: [string, string][];
  by: string;
  grain: string | null;
  notes: string[];
  offers_passages: boolean;
  groups: Group[];
  more: number;
  scatter: Scatter | null;
  movers: { title: string; terms: Term[] }[];
  charted: string;
}

export interface Trend {
  axes: [string, string][];
  axis: string;
  axis_name: string;
  kind: "time" | "sequence" | "category";
  labels: string[];
  reach: number;
  step: string;
  /** What the chart does not show, in sentences; empty if it shows all. */
  left_out: string;
  /** Null while they are being looked for. */
  breaks: { label: string; bin: number }[] | null;
  series: {
    term: string;
    counts: number[];
    rates: (number | null)[];
    smoothed: (number | null)[] | null;
    thin: number[];
    places: number[];
  }[];
}

export interface Companion extends Term {
  sentences: number;
}

export interface Together {
  both: string[];
  total: number;
  sentences: (Quotation & { runs: string[] })[];
  csv: string | null;
  page: number;
  pages: number;
}

export interface Selection {
  phrase: string;
  style: number;
  counts: {
    all: number | null;
    used: number | null;
    negated: { count: number; words: string[]; more: boolean; of: string } | null;
    scope: "all" | "used" | "negated";
    has_gaps: boolean;
  };
}

export interface FilterMenu {
  columns: [string, string][];
  column: string;
  values: { value: string; size: number }[];
  matching: number;
  range: [string, string] | null;
}

export interface Filter {
  conditions: string[];
  can_filter: boolean;
  ignored: [phrase: string, shortened: string][];
  without_copies: boolean;
  menu: FilterMenu | null;
}

export interface Finding {
  id: number;
  text: string;
  source: string;
  note: string;
}

export interface Work {
  revision: number;
  undo: string;
  redo: string;
  message: string;
  task: Progress | null;
  autosaves: boolean;
  trouble: string;
  is_at_risk: boolean;
}

export interface Data {
  work: Work;
  whereabouts: string;
  findings: Finding[];
  view: View;
  corpus: Corpus;
  filter: Filter;
  summary: Summary;
  comparison: Comparison;
  selection: Selection;
  panel: Trend;
  status: object;
  replay: object;
}

export interface Colours {
  accent: string;
  text: string;
  paper: string;
  line: string;
  font: string;
}

/** Plotly's traces and layout, with what a download needs beside them. */
export interface Figure {
  name: string;
  table: (string | number)[][];
  traces: object[];
  [layout: string]: unknown;
}

export type Build = (colours: Colours, width: number, isDownload?: boolean) => Figure;
