/** Tables with the class tablesorter: sorting, and by further classes a filter, a pager and a choice of columns. */
(() => {
  'use strict';

  const PAGER = `
    <button type="button" class="btn btn-default btn-sm prev" aria-label="Previous page">‹</button>
    <span class="pagedisplay"></span>
    <button type="button" class="btn btn-default btn-sm next" aria-label="Next page">›</button>
    <select class="form-select form-select-sm pagesize" aria-label="Rows on a page">
      <option>10</option><option>25</option><option>100</option><option value="all">All</option>
    </select>`;

  /**
   * Offers a checkbox for each column that has a heading.
   * @param {HTMLTableElement} table The table.
   */
  function addColumnChoice(table) {
    const menu = Object.assign(document.createElement('details'), { className: 'qfq-dropdown qfq-columns' });
    menu.innerHTML = '<summary class="btn btn-default btn-sm">Columns</summary><div></div>';
    [...table.tHead?.rows[0].cells ?? []].forEach((heading, index) => {
      const box = Object.assign(document.createElement('input'), { type: 'checkbox', checked: true, className: 'form-check-input' });
      box.addEventListener('change', () => [...table.rows].forEach((row) => row.cells[index]?.classList.toggle('hidden', !box.checked)));
      const label = document.createElement('label');
      label.append(box, ` ${heading.textContent?.trim()}`);
      if (heading.textContent?.trim()) {
        menu.lastElementChild?.append(label);
      }
    });
    table.before(menu);
  }

  for (const table of document.querySelectorAll('table.tablesorter')) {
    if (!(table instanceof HTMLTableElement) || !table.tHead) {
      continue;
    }
    const widgets = ['filter', 'pager'].filter((widget) => table.classList.contains(`tablesorter-${widget}`));
    const pager = Object.assign(document.createElement('div'), { className: 'qfq-pager', innerHTML: PAGER });
    if (widgets.includes('pager')) {
      table.after(pager);
    }
    if (table.classList.contains('tablesorter-column-selector')) {
      addColumnChoice(table);
    }
    // The library would take these classes for the name of a theme.
    table.classList.remove('tablesorter-filter', 'tablesorter-pager', 'tablesorter-column-selector');
    window.jQuery(table).tablesorter({
      theme: 'qfq',
      dateFormat: 'ddmmyyyy',
      sortLocaleCompare: true,
      widgets,
      widgetOptions: {
        filter_cssFilter: 'form-control form-control-sm',
        pager_selectors: { container: pager },
        pager_output: '{startRow}–{endRow} of {filteredRows}',
        pager_savePages: false,
      },
      ...JSON.parse(table.dataset.tablesorterConfig ?? '{}'),
    });
  }
})();
