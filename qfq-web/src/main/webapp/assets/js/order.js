/** Drag and drop in a container with data-dnd-api, whose children carry data-dnd-id. Arrow keys work too. */
(() => {
  'use strict';

  /** @type {HTMLElement | null} */
  let dragged = null;
  let queue = Promise.resolve();

  /** @type {(event: Event) => HTMLElement | null} */
  const rowOf = (event) => (event.target instanceof Element ? event.target.closest('[data-dnd-api] > [data-dnd-id]') : null);

  /**
   * Tells the server of a move, and shows it once it is stored.
   * @param {HTMLElement} row The row that moves.
   * @param {Element | null} target The row beside which it goes.
   * @param {boolean} after Whether it goes behind that one.
   */
  async function move(row, target, after) {
    const list = row.parentElement;
    const hoverId = target?.getAttribute('data-dnd-id');
    if (!list || !target || !hoverId || target === row) {
      return;
    }
    const token = document.querySelector('meta[name="qfq-csrf"]')?.getAttribute('content') ?? '';
    const body = new URLSearchParams({ _csrf: token, dragId: row.dataset.dndId ?? '', hoverId, setTo: after ? 'after' : 'before' });
    /** @type {{problem?: string, numbers?: Record<string, string>}} */
    const answer = await fetch(list.dataset.dndApi ?? '', { method: 'POST', body }).then((response) => response.json())
      .catch(() => ({ problem: 'The server did not answer. Please try again.' }));
    document.querySelector('.qfq-dnd-problem')?.remove();
    if (!answer.numbers) {
      (list.closest('table') ?? list).before(Object.assign(document.createElement('div'), {
        className: 'alert alert-danger qfq-dnd-problem', role: 'alert', textContent: answer.problem,
      }));
      return;
    }
    const focused = document.activeElement;
    target.insertAdjacentElement(after ? 'afterend' : 'beforebegin', row);
    if (focused instanceof HTMLElement) {
      focused.focus();
    }
    for (const [id, number] of Object.entries(answer.numbers)) {
      document.getElementById(`qfq-dnd-ord-id-${id}`)?.replaceChildren(number);
      list.querySelector(`:scope > [data-dnd-id="${CSS.escape(id)}"] [data-dnd-ord]`)?.replaceChildren(number);
    }
  }

  document.addEventListener('pointerdown', (event) => rowOf(event)?.setAttribute('draggable', 'true'));

  document.addEventListener('dragstart', (event) => {
    dragged = rowOf(event);
    if (dragged) {
      event.dataTransfer?.setData('text/plain', '');
    }
  });

  document.addEventListener('dragover', (event) => dragged && rowOf(event)?.parentElement === dragged.parentElement && event.preventDefault());

  document.addEventListener('drop', (event) => {
    const [row, target] = [dragged, rowOf(event)];
    if (row && target?.parentElement === row.parentElement) {
      event.preventDefault();
      queue = queue.then(() => move(row, target, Boolean(row.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING)));
    }
  });

  document.addEventListener('dragend', () => {
    dragged = null;
  });

  document.addEventListener('keydown', (event) => {
    const row = rowOf(event);
    const onHandle = event.target === row || (event.target instanceof Element && event.target.matches('.qfq-dnd-handle'));
    if (row && onHandle && ['ArrowUp', 'ArrowDown'].includes(event.key)) {
      event.preventDefault();
      const down = event.key === 'ArrowDown';
      queue = queue.then(() => move(row, down ? row.nextElementSibling : row.previousElementSibling, down));
    }
  });

  document.querySelectorAll('[data-dnd-api] > [data-dnd-id]:not([tabindex], :has(.qfq-dnd-handle))').forEach((row) => row.setAttribute('tabindex', '0'));
})();
