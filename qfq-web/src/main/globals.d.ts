/** What the server answers to a form's script. */
interface QfqAnswer {
  problem?: string;
  warning?: string;
  message?: string;
  errors?: Record<string, string>;
  forward?: 'STAY' | 'CLOSE' | 'GO' | 'REPLACE';
  next?: string;
  suggestions?: { id: string; label: string }[];
  /** What an upload element sends at the save, and the name that its file got. */
  value?: string;
  name?: string;
  preview?: QfqImportPreview;
  /** How many rows of an import have been read. */
  rows?: number;
  /** The fields of a dynamic update. */
  page?: Document;
  /** The session does not know the form any more. */
  expired?: boolean;
  /** The tokens of a resumed form, or the account that has to sign in first. */
  csrf?: string;
  ticket?: string;
  signInAs?: string;
  /** The markup that the sanitizer would drop. */
  lost?: string[];
}

/** A tag. One that was typed and not picked has the empty id. */
interface QfqTag {
  id: string;
  label: string;
  /** What was typed when it was picked. */
  term?: string;
}

/** What a save would import. The engine's ImportPreview explains the members. */
interface QfqImportPreview {
  encoding?: { name: string; certain: boolean; offered: string[] };
  dateOrder?: string;
  parts: QfqImportPart[];
  problem: string;
  badCells: { part: number; row: number; column: number; text: string }[];
  badCount: number;
  /** The rows to add, to change and to skip. */
  counts: number[];
}

/** One region of that preview. */
interface QfqImportPart {
  sheets: { index: number; name: string; hidden: boolean }[];
  sheet: number;
  headingRow: number;
  topRows: Record<string, string>;
  targets: string[];
  columns: { number: number; letters: string; heading: string; target: string; leftOut: boolean }[];
  firstRows: { number: number; values: Record<number, string> }[];
  rowCount: number;
  notes: { kind: string; row: number; text: string; warns: boolean }[];
}

/** What the parts of that preview need of their element. */
interface QfqImportView {
  text(name: string, ...numbers: number[]): string;
  /** Sets corrections; null takes one back. Earlier ones that begin with `forgotten` go. */
  correct(changes: Record<string, string | null>, forgotten?: string): void;
}

/** One object of a drawing, with the names that fabric.js gives its properties. */
interface QfqShape {
  type: string;
  stroke?: string;
  fill?: string | null;
  strokeWidth?: number;
  path?: (string | number)[][];
  left?: number;
  top?: number;
  width?: number;
  height?: number;
  text?: string;
  fontSize?: number;
}

/** What the scripts of a form offer each other, and the buttons that PrimeFaces draws. */
interface Window {
  navigation?: { canGoBack: boolean };
  tinymce?: any;
  CodeMirror?: any;
  jQuery: ((whenReady: () => void) => void) & ((table: Element) => { tablesorter(options: object): void });
  qfqCheck(field: HTMLElement): string;
  /** Gives the form a new session, and tells why if it cannot. Only with insist does it ask for a sign-in. */
  qfqResume(insist: boolean): Promise<string>;
  qfq: {
    /** How often one request asks for a new session. A browser without cookies would go on for ever. */
    MOST_RESUMPTIONS: number;
    /** What a save waits for. Each gives nothing if it is ready, and else whether to try again. */
    beforeSave: (() => Promise<boolean> | undefined)[];
    form: HTMLFormElement;
    option(name: string): string;
    all(selector: string, root?: ParentNode): HTMLElement[];
    /** The nearest match at or above an event's target. */
    near(event: Event, selector: string): HTMLElement | null;
    /** The input that holds a field's text, if it has one. */
    textInput(field: ParentNode): HTMLInputElement | HTMLTextAreaElement | null;
    /** A new element with these properties and this content. */
    make<K extends keyof HTMLElementTagNameMap>(tag: K, properties?: object, ...content: (Node | string)[]): HTMLElementTagNameMap[K];
    say(message: string): void;
    post(url: string, body: URLSearchParams, keepalive?: boolean): Promise<QfqAnswer>;
    /** The message of an error page. */
    problemOf(page: Document): string;
    /** Sends the form's fields with an action, again in a new session if need be. */
    ask(action: string, more?: Record<string, string>, insist?: boolean): Promise<QfqAnswer>;
    /** Gives the button that was pressed. Each is named by the option that has its text. */
    showDialog(text: string, buttons: string[], ...content: Node[]): Promise<string>;
    /** Runs once for each match, also for one that an update brings in. */
    enhance(selector: string, setUp: (element: HTMLElement) => void): void;
  };
  qfqForm: {
    /** Whether the request may go out. */
    start(isSave: boolean): boolean;
    finish(request?: { responseText?: string }, answer?: { outcome?: string }): void;
  };
}
