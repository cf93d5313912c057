/** The editor for a page's report and a form's JSON. */
(() => {
  'use strict';

  const area = /** @type {HTMLTextAreaElement} */ (document.querySelector('[data-qfq-source]'));
  const form = /** @type {HTMLFormElement} */ (area.form);
  const sqlWords = /\b(?:SELECT|FROM|WHERE|AS|AND|OR|NOT|NULL|IN|IS|LIKE|JOIN|LEFT|ON|GROUP|ORDER|BY|HAVING|LIMIT|OFFSET|UNION|INSERT|INTO|VALUES|UPDATE|SET|DELETE|CASE|WHEN|THEN|ELSE|END|DESC)\b/;
  const anywhere = [
    { regex: /\{\{[\w.&-]+(?::[^{}]*)?\}\}|\{\{!?|\}\}/, token: 'variable-3' },
    { regex: sqlWords, token: 'keyword' },
    { regex: /<\/?[a-zA-Z][\w-]*/, token: 'tag' },
    { regex: /\b\d+\b/, token: 'number' },
    { regex: /\w+/, token: null },
  ];
  const own = {
    page: [
      { regex: /\s*#\s*@.*/, token: 'def', sol: true },
      { regex: /\s*#.*/, token: 'comment', sol: true },
      { regex: /\s*[\w.-]+(?=\s*(?:=|\{\s*$))/, token: 'attribute', sol: true },
      { regex: /'[^'{]*'/, token: 'string' },
    ],
    form: [{ regex: /"\w+"(?=\s*:)/, token: 'attribute' }],
  };
  window.CodeMirror.defineSimpleMode('qfq', { start: [...own[area.dataset.qfqSource === 'form' ? 'form' : 'page'], ...anywhere] });

  const editor = window.CodeMirror.fromTextArea(area, {
    mode: 'qfq',
    lineNumbers: true,
    lineWrapping: true,
    screenReaderLabel: 'Source',
    // Tab moves the focus, so that the keyboard can leave the editor.
    extraKeys: { Tab: false, 'Shift-Tab': false, 'Ctrl-S': () => form.requestSubmit(), 'Cmd-S': () => form.requestSubmit() },
  });

  /** Goes to the line that a finding's link names. */
  function showLine() {
    const line = Number(/^#line-(\d+)$/.exec(location.hash)?.[1]);
    if (line > 0) {
      editor.setSelection({ line: line - 1, ch: 0 }, { line: line - 1 });
      editor.focus();
    }
  }
  window.addEventListener('hashchange', showLine);
  showLine();

  let leaving = false;
  form.addEventListener('submit', () => {
    leaving = true;
  });
  window.addEventListener('beforeunload', (event) => {
    if (!leaving && (!editor.isClean() || document.querySelector('[data-qfq-unsaved]'))) {
      event.preventDefault();
    }
  });
})();
