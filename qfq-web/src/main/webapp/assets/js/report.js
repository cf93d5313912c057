/** What some special columns need in the browser: more, copy, menus and monitors. */
(() => {
  'use strict';

  /**
   * Folds the rest of a long text behind a button.
   * @param {Element} rest What QMORE has cut off.
   */
  function fold(rest) {
    const button = Object.assign(document.createElement('button'), { type: 'button', className: 'qfq-more-button' });
    /** @type {(open: boolean) => void} */
    const show = (open) => {
      rest.toggleAttribute('hidden', !open);
      button.textContent = open ? 'less' : '… more';
      button.setAttribute('aria-expanded', String(open));
    };
    button.addEventListener('click', () => show(rest.hasAttribute('hidden')));
    show(false);
    rest.after(button);
  }

  /**
   * Copies a link's text, or the file that it leads to.
   * @param {HTMLAnchorElement} link The link.
   */
  async function copy(link) {
    const text = link.dataset.qfqCopy || await (await fetch(link.href)).text();
    const note = Object.assign(document.createElement('div'), { className: 'qfq-notice', role: 'status', textContent: 'Copied.' });
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      note.textContent = 'The browser does not allow copying here.';
    }
    document.body.append(note);
  }

  /**
   * Keeps an element showing the end of a file, until the server refuses.
   * @param {DOMStringMap} monitor The column's settings.
   * @param {string} offset Where the last answer ended.
   */
  async function poll(monitor, offset) {
    const appends = monitor.append === '1';
    const answer = await fetch(`${monitor.qfqMonitor}&offset=${appends ? offset : ''}`).catch(() => null);
    const target = document.getElementById(monitor.target ?? '');
    if (!target || (answer && !answer.ok)) {
      return;
    }
    if (answer) {
      target.textContent = (appends && offset ? target.textContent : '') + await answer.text();
    }
    setTimeout(poll, Math.max(200, Number(monitor.interval) || 1000), monitor, answer?.headers.get('Qfq-Offset') ?? offset);
  }

  document.querySelectorAll('.qfq-more-text').forEach(fold);
  for (const monitor of document.querySelectorAll('[data-qfq-monitor]')) {
    if (monitor instanceof HTMLElement) {
      poll(monitor.dataset, '');
    }
  }

  document.addEventListener('click', (event) => {
    const clicked = event.target instanceof Element ? event.target : null;
    const link = clicked?.closest('[data-qfq-copy]');
    if (link instanceof HTMLAnchorElement) {
      event.preventDefault();
      copy(link);
    }
    for (const menu of document.querySelectorAll('.qfq-dropdown[open]')) {
      menu.toggleAttribute('open', menu.contains(clicked) && !clicked?.closest('li'));
    }
  });
  document.addEventListener('toggle', ({ target }) => {
    const list = target instanceof Element ? target.closest('.qfq-dropdown[open]')?.lastElementChild : null;
    if (list instanceof HTMLElement && list.getBoundingClientRect().right > document.documentElement.clientWidth) {
      list.style.right = '0';
    }
  }, true);
  document.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') {
      document.querySelector('.qfq-dropdown[open]')?.removeAttribute('open');
    }
  });
})();
