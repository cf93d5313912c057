/** The annotate element on a text: a line's number adds a remark, and one's own can be changed. */
(() => {
  'use strict';

  const { enhance, make } = window.qfq;
  /** @type {Record<string, [string, string]>} What begins a comment, and the keywords. */
  const LANGUAGES = {
    javascript: ['//', 'async|await|break|case|catch|class|const|else|export|for|function|if|import|let|new|return|switch|throw|try|var|while'],
    python: ['#', 'and|as|class|def|elif|else|except|for|from|if|import|in|is|lambda|not|or|raise|return|try|while|with|yield'],
    matlab: ['%', 'break|case|catch|else|elseif|end|for|function|if|otherwise|return|switch|try|while'],
    qfq: ['^\\s*#', 'AND|AS|BY|FROM|GROUP|JOIN|LIMIT|ON|OR|ORDER|SELECT|WHERE|sql|head|tail|rbeg|rend|fbeg|fend'],
  };

  /** @typedef {{line: number, text: string, name?: string, avatar?: string}} Remark */

  /**
   * Colours the comments, strings and keywords of one line.
   * @param {string} line Plain text.
   * @param {string} language A key of LANGUAGES; any other leaves the line as it is.
   * @returns {(Node | string)[]} Its pieces.
   */
  function highlighted(line, language) {
    if (!LANGUAGES[language]) {
      return [line];
    }
    const [comment, keywords] = LANGUAGES[language];
    const kinds = ['', 'qfq-code-comment', 'qfq-code-string', 'qfq-code-keyword'];
    return line.split(new RegExp(`(${comment}.*)|("[^"]*"|'[^']*')|\\b(${keywords})\\b`))
      .map((piece, index) => (piece && index % 4 ? make('span', { className: kinds[index % 4] }, piece) : piece ?? ''));
  }

  enhance('input[data-qfq-remarks]', (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    const words = new URLSearchParams(input.dataset.words);
    const box = make('div', { className: 'qfq-lines' });
    /** @type {Remark[]} */
    let own = [];
    const store = () => {
      const written = own.filter((remark) => remark.text.trim());
      input.value = written.length > 0 ? JSON.stringify(written) : '';
      input.dispatchEvent(new Event('input', { bubbles: true }));
    };

    /** @type {(remark: Remark, isWritable: boolean) => HTMLElement} */
    const view = (remark, isWritable) => {
      const row = make('div', { className: 'qfq-remark' }, remark.avatar ? make('img', { src: remark.avatar, alt: '' }) : '', make('b', {}, remark.name ?? ''));
      const text = make('textarea', { className: 'form-control', rows: 1, value: remark.text, ariaLabel: `${words.get('remark')} ${remark.line}` });
      /** @type {(value: string) => void} */
      const set = (value) => {
        remark.text = value;
        store();
      };
      text.addEventListener('input', () => set(text.value));
      const remove = make('button', { type: 'button', className: 'btn btn-default', ariaLabel: words.get('remove') }, make('span', { className: 'bi bi-trash', ariaHidden: 'true' }));
      remove.addEventListener('click', () => {
        set('');
        row.remove();
      });
      row.append(...(isWritable ? [text, remove] : [remark.text]));
      return row;
    };

    const draw = () => {
      const isWritable = !input.hasAttribute('readonly');
      /** @type {Remark[]} */
      const others = JSON.parse(input.dataset.qfqRemarks ?? '[]');
      const lines = (input.dataset.text ?? '').replace(/\n$/, '').split('\n');
      own = JSON.parse(input.value || '[]');
      box.hidden = input.dataset.text === undefined;
      box.replaceChildren();
      lines.forEach((text, index) => {
        const line = index + 1;
        // If the text has become shorter, the remarks past its end stand at its last line.
        /** @type {(remark: Remark) => boolean} */
        const here = (remark) => Math.min(remark.line, lines.length) === line;
        const add = make('button', { type: 'button', disabled: !isWritable, ariaLabel: `${words.get('addRemark')} ${line}` }, String(line));
        const block = make('div', {}, make('div', { className: 'qfq-line' }, add, make('span', {}, ...highlighted(text, input.dataset.language ?? ''))),
          ...others.filter(here).map((remark) => view(remark, false)), ...own.filter(here).map((remark) => view(remark, isWritable)));
        add.addEventListener('click', () => {
          const remark = { line, text: '', name: input.dataset.author };
          own.push(remark);
          block.appendChild(view(remark, true)).querySelector('textarea')?.focus();
        });
        box.append(block);
      });
    };
    input.addEventListener('qfq:patched', draw);
    input.after(box);
    draw();
  });
})();
