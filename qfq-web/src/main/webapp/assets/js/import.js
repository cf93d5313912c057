/** The preview of an import: what the server has understood of a file, and the visitor's corrections. */
(() => {
  'use strict';

  const { form, ask, enhance, make } = window.qfq;
  const POLL_MILLIS = 500;
  /** What people call the encodings. */
  const REGIONS = {
    'windows-1252': 'Western', 'windows-1250': 'Central European', 'windows-1251': 'Cyrillic', IBM850: 'Western, DOS',
    'x-MacRoman': 'Western, Mac', 'windows-1254': 'Turkish', 'windows-1253': 'Greek', 'windows-1257': 'Baltic',
    'ISO-8859-2': 'Central European', 'ISO-8859-15': 'Western', IBM437: 'US, DOS', IBM852: 'Central European, DOS',
    IBM866: 'Cyrillic, DOS', 'KOI8-R': 'Russian', 'ISO-8859-5': 'Cyrillic', 'ISO-8859-7': 'Greek', GB18030: 'Chinese, simplified',
    'windows-31j': 'Japanese', 'x-windows-949': 'Korean', Big5: 'Chinese, traditional', 'EUC-JP': 'Japanese',
    'windows-1255': 'Hebrew', 'windows-1256': 'Arabic', 'windows-1258': 'Vietnamese', 'x-windows-874': 'Thai',
  };

  /** @type {(name: string) => string} */
  const encodingLabel = (name) => (name in REGIONS ? `${REGIONS[/** @type {keyof REGIONS} */ (name)]} (${name})` : name);

  /**
   * A list that makes a correction. It has no name, so the form does not send it.
   * @param {string} key Names it across redrawings, which keeps the focus on it.
   * @param {string[][]} items Each with its value and its label.
   * @param {string} chosen The value in force.
   * @param {(value: string) => void} choose Called with another one.
   * @returns {HTMLSelectElement} The list.
   */
  function list(key, items, chosen, choose) {
    const select = make('select', { className: 'form-select form-select-sm', autocomplete: 'off' },
      ...items.map(([value, label]) => make('option', { value, selected: value === chosen }, label)));
    select.dataset.correction = key;
    select.addEventListener('change', () => choose(select.value));
    return select;
  }

  /**
   * @param {string} label Its text.
   * @param {() => void} press What it does.
   * @returns {HTMLButtonElement} A button that makes a correction.
   */
  function button(label, press) {
    return make('button', { type: 'button', className: 'btn btn-default btn-sm', onclick: press }, label);
  }

  /**
   * @param {QfqImportView} view Whose corrections are made.
   * @param {QfqImportPreview} preview From the server.
   * @returns {HTMLElement[]} The lists for the file as a whole.
   */
  function fileChoices({ text, correct }, { encoding, dateOrder }) {
    const choices = [];
    if (encoding) {
      const names = [...new Set([...encoding.offered, encoding.name])];
      choices.push(make('label', {}, text('encoding'),
        list('encoding', names.map((name) => [name, encodingLabel(name)]), encoding.name, (name) => correct({ encoding: name }))));
    }
    if (dateOrder !== undefined) {
      const orders = [['', text('unchosen')], ['dmy', `${text('dmy')} (31/05)`], ['mdy', `${text('mdy')} (05/31)`]];
      choices.push(make('label', {}, text('order'), list('dateOrder', orders, dateOrder, (order) => correct({ dateOrder: order }))));
    }
    return choices;
  }

  /**
   * @param {QfqImportView} view Whose corrections are made.
   * @param {QfqImportPart} part A region of the workbook.
   * @param {number} index Its place among the regions.
   * @returns {HTMLElement[]} The lists for its sheet and its heading row.
   */
  function partChoices({ text, correct }, part, index) {
    const sheets = part.sheets.map((sheet) => [String(sheet.index), sheet.hidden ? `${sheet.name} (${text('hidden')})` : sheet.name]);
    const rows = Object.entries(part.topRows).map(([number, start]) => [number, `${text('row')} ${number}: ${start}`]);
    // What was corrected in one sheet says nothing of another.
    const sheet = list(`${index}.sheet`, sheets, String(part.sheet), (chosen) => correct({ [`${index}.sheet`]: chosen }, `${index}.`));
    const heading = list(`${index}.heading`, [['0', text('noHeading')], ...rows], String(part.headingRow),
      (row) => correct({ [`${index}.heading`]: row }));
    const isText = sheets.length === 1 && sheets[0][1] === 'Worksheet';
    return [...(isText ? [] : [make('label', {}, text('sheet'), sheet)]), make('label', {}, text('heading'), heading)];
  }

  /**
   * @param {QfqImportView} view Whose corrections are made.
   * @param {QfqImportPart} part A region of the workbook.
   * @param {number} index Its place among the regions.
   * @param {QfqImportPart['columns'][0]} column One of its columns.
   * @returns {HTMLElement} The column's head, with the list of where it goes.
   */
  function columnHead({ text, correct }, part, index, column) {
    const unassigned = !column.target && !column.leftOut;
    const items = [...(unassigned ? [['?', text('unassigned')]] : []), ...part.targets.map((name) => [name, name]), ['', text('leaveOut')]];
    const select = list(`${index}.column.${column.number}`, items, unassigned ? '?' : column.target, (target) => {
      // A target that another column has is swapped with this one's. All others stay as they show.
      const moved = part.columns.filter((each) => each === column || each.target).map((each) => [
        `${index}.column.${each.number}`, each === column ? target : (each.target === target ? column.target : each.target)]);
      correct(Object.fromEntries(moved));
    });
    select.ariaLabel = `${text('column')} ${column.letters}`;
    return make('th', { scope: 'col' }, make('div', {}, make('span', { className: 'qfq-import-place' }, column.letters), ` ${column.heading}`), select);
  }

  /**
   * @param {QfqImportView} view Whose corrections are made.
   * @param {QfqImportPreview} preview From the server.
   * @param {number} index The region to draw.
   * @returns {HTMLElement[]} Its first rows, if it has any columns.
   */
  function firstRows(view, preview, index) {
    const part = preview.parts[index];
    const caption = view.text('firstRows', part.firstRows.length, part.rowCount);
    const rows = part.firstRows.map((row) => make('tr', {}, make('th', { scope: 'row', className: 'qfq-import-place' }, String(row.number)),
      ...part.columns.map((column) => {
        const bad = preview.badCells.find((cell) => cell.part === index && cell.row === row.number && cell.column === column.number);
        const className = bad ? 'qfq-import-bad' : (column.target ? '' : 'qfq-import-unused');
        return make('td', { className, title: bad?.text ?? '' }, row.values[column.number] ?? '');
      })));
    const head = make('tr', {}, make('th', { scope: 'col', className: 'qfq-import-place' }, view.text('row')),
      ...part.columns.map((column) => columnHead(view, part, index, column)));
    return part.columns.length === 0 ? [] : [
      make('div', { className: 'qfq-import-rows' }, make('table', { ariaLabel: caption }, make('thead', {}, head), make('tbody', {}, ...rows))),
      make('p', { className: 'qfq-import-caption' }, caption)];
  }

  /**
   * @param {QfqImportView} view Whose corrections are made.
   * @param {QfqImportPart['notes'][0]} note What is pointed out.
   * @param {number} index Its region.
   * @returns {HTMLElement} The note, with what mends it.
   */
  function noteOf({ text, correct }, { kind, row, text: message, warns }, index) {
    const note = make('div', { className: `qfq-import-note${warns ? ' qfq-import-warning' : ''}` }, make('span', {}, message));
    if (kind === 'TOTAL' || kind === 'LEFT_OUT') {
      const key = `${index}.skip.${row}`;
      const box = make('input', { type: 'checkbox', className: 'form-check-input', autocomplete: 'off', checked: kind === 'LEFT_OUT' });
      box.dataset.correction = key;
      box.addEventListener('change', () => correct({ [key]: box.checked ? '1' : null }));
      note.append(make('label', {}, box, ` ${text('skipRow')}`));
    } else if (text(kind)) {
      note.append(button(text(kind), () => correct({ [`${index}.heading`]: String(row) })));
    }
    return note;
  }

  /**
   * @param {QfqImportView} view Whose corrections are made.
   * @param {QfqImportPreview} preview From the server.
   * @returns {HTMLElement[]} What stands in the way of the import, or else what it will do.
   */
  function verdict({ text, correct }, { problem, encoding, badCells, badCount, counts }) {
    const found = [];
    if (problem) {
      found.push(make('div', { className: 'qfq-import-note qfq-import-problem' }, make('span', {}, problem),
        encoding && !encoding.certain ? button(text('confirm'), () => correct({ encoding: encoding.name })) : ''));
    }
    if (badCount > 0) {
      const listed = badCount > badCells.length ? ` ${text('listed', badCells.length)}` : '';
      found.push(make('div', { className: 'qfq-import-note qfq-import-problem' }, make('strong', {}, text('bad', badCount) + listed),
        make('ul', { tabIndex: 0 }, ...badCells.map((cell) => make('li', {}, cell.text)))));
    }
    return found.length > 0 ? found : [make('p', { className: 'qfq-import-result' }, text('result', ...counts))];
  }

  /** @param {HTMLElement} element The hidden input of an upload that imports. */
  function setUp(element) {
    const input = /** @type {HTMLInputElement} */ (element);
    const field = /** @type {HTMLElement} */ (input.closest('.qfq-field'));
    const texts = new URLSearchParams(input.dataset.qfqImport);
    const content = make('div');
    const outcome = make('div', { role: 'status' });
    const bar = make('progress');
    const count = make('span');
    const progress = make('div', { className: 'qfq-import-progress', hidden: true }, bar, count);
    const panel = make('section', { className: 'qfq-import', hidden: true, ariaLabel: texts.get('title') }, progress, content, outcome);
    let shown = '';
    let total = 0;
    let watching = 0;
    field.append(panel);

    /** @type {QfqImportView} */
    const view = {
      text: (name, ...numbers) => (texts.get(name) ?? '').replace(/\{(\d)\}/g, (_, i) => numbers[i].toLocaleString(document.documentElement.lang || 'en')),
      correct(changes, forgotten) {
        const [file, query] = input.value.split('?');
        const kept = [...new URLSearchParams(query)].filter(([key]) => !forgotten || !key.startsWith(forgotten));
        const all = Object.entries({ ...Object.fromEntries(kept), ...changes }).filter(([, value]) => value !== null);
        input.value = `${file}?${new URLSearchParams(/** @type {string[][]} */ (all))}`;
        input.dispatchEvent(new Event('change', { bubbles: true }));
      },
    };

    /** @param {string} phase Shows how far the server has read, until it is called with nothing. */
    const watch = async (phase) => {
      const turn = ++watching;
      progress.hidden = !phase;
      bar.removeAttribute('value');
      [bar.ariaLabel, count.textContent] = [view.text(phase), `${view.text(phase)} …`];
      while (phase && turn === watching) {
        await new Promise((resolve) => { setTimeout(resolve, POLL_MILLIS); });
        const { rows } = turn === watching ? await ask('progress', { _value: input.value }) : {};
        if (rows && turn === watching) {
          count.textContent = `${view.text(phase)}: ${total ? view.text('rowsOf', Math.min(rows, total), total) : view.text('rows', rows)}`;
          Object.assign(bar, total ? { max: total, value: rows } : {});
        }
      }
    };

    const refresh = async () => {
      const value = input.value;
      if (value === shown) {
        return;
      }
      if (value.split('?')[0] !== shown.split('?')[0]) {
        content.replaceChildren();
      }
      [shown, total, panel.hidden] = [value, 0, !value.startsWith('upload:')];
      outcome.replaceChildren();
      watch(panel.hidden ? '' : 'reading');
      const { preview, problem } = panel.hidden ? {} : await ask('preview', { _field: field.dataset.id ?? '', _value: value });
      if (value !== shown) {
        return;
      }
      watch('');
      if (!preview) {
        // The lists stay, since the last correction may be what went wrong.
        outcome.replaceChildren(make('div', { className: 'qfq-import-note qfq-import-problem' }, problem ?? ''));
        return;
      }
      const focused = /** @type {HTMLElement | null} */ (document.activeElement)?.dataset.correction;
      const choices = preview.parts.map((part, index) => partChoices(view, part, index));
      choices[0] = [...(choices[0] ?? []), ...fileChoices(view, preview)];
      content.replaceChildren(...choices.flatMap((lists, index) => [
        make('div', { className: 'qfq-import-choices' }, ...lists),
        ...(preview.parts[index] ? firstRows(view, preview, index) : []),
        ...(preview.parts[index]?.notes ?? []).map((note) => noteOf(view, note, index))]));
      outcome.replaceChildren(...verdict(view, preview));
      total = preview.parts.reduce((sum, part) => sum + part.rowCount, 0);
      window.qfq.all(`[data-correction="${focused}"]`, content)[0]?.focus();
    };

    // The form hears of a correction through the element's own input.
    for (const type of ['input', 'change']) {
      panel.addEventListener(type, (event) => event.stopPropagation());
    }
    input.addEventListener('change', refresh);
    input.addEventListener('qfq:patched', refresh);
    form.addEventListener('qfq:saving', () => panel.hidden || watch('saving'));
    form.addEventListener('qfq:answered', () => watch(''));
    refresh();
  }

  enhance('input[data-qfq-import]', setUp);
})();
