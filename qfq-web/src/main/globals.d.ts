/** What the scripts of a form offer each other, and the buttons that PrimeFaces draws. */
interface Window {
  navigation?: { canGoBack: boolean };
  qfqCheck(field: HTMLElement): string;
  qfqForm: {
    /** Whether the request may go out. */
    start(isSave: boolean): boolean;
    finish(request?: { responseText?: string }, answer?: { outcome?: string }): void;
  };
}
