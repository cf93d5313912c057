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
  /** The fields of a dynamic update. */
  page?: Document;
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
  qfq: {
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
    ask(action: string, more?: Record<string, string>): Promise<QfqAnswer>;
    /** Runs once for each match, also for one that an update brings in. */
    enhance(selector: string, setUp: (element: HTMLElement) => void): void;
  };
  qfqForm: {
    /** Whether the request may go out. */
    start(isSave: boolean): boolean;
    finish(request?: { responseText?: string }, answer?: { outcome?: string }): void;
  };
}
