/** What every page needs: the questions on links, and deleting by POST. */
(() => {
  'use strict';

  /** @type {WeakSet<Element>} Elements whose question has just been answered with yes. */
  const confirmed = new WeakSet();

  /**
   * Asks the question that an element carries in its data attributes.
   * @param {DOMStringMap} question The element's dataset.
   * @returns {Promise<boolean>} Whether the visitor said yes in time.
   */
  function ask(question) {
    const dialog = document.createElement('dialog');
    dialog.className = 'qfq-question';
    dialog.setAttribute('aria-labelledby', 'qfq-question-text');
    // The server has sanitized this markup.
    dialog.innerHTML = `<div id="qfq-question-text">${question.qfqQuestion}</div><form method="dialog"></form>`;
    const level = question.qfqLevel ?? 'info';
    const buttons = [
      ['no', question.qfqNo ?? 'Cancel', 'default'],
      ['yes', question.qfqYes ?? 'Ok', level === 'info' ? 'primary' : level],
    ];
    for (const [value, text, kind] of buttons.filter(([, label]) => label !== '-')) {
      const button = Object.assign(document.createElement('button'), { value, textContent: text });
      button.className = `btn btn-${kind}`;
      dialog.lastElementChild?.append(button);
    }
    document.body.append(dialog);
    if (question.qfqModal === '0') {
      dialog.show();
    } else {
      dialog.showModal();
    }
    if (Number(question.qfqTimeout) > 0) {
      setTimeout(() => dialog.close(), Number(question.qfqTimeout) * 1000);
    }
    return new Promise((resolve) => {
      dialog.addEventListener('close', () => {
        dialog.remove();
        resolve(dialog.returnValue === 'yes');
      });
    });
  }

  /**
   * Posts a delete link. The server then leads back to this page, or to the one before it.
   * @param {HTMLAnchorElement} link The link.
   */
  function postDelete(link) {
    const back = new URL((link.dataset.qfqDelete === 'close' && document.referrer) || location.href);
    const token = document.querySelector('meta[name="qfq-csrf"]')?.getAttribute('content') ?? '';
    const form = Object.assign(document.createElement('form'), { method: 'post', action: link.href });
    for (const [name, value] of [['_csrf', token], ['back', back.pathname + back.search]]) {
      form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
    }
    document.body.append(form);
    form.submit();
  }

  // In the capturing phase, so that no other handler acts before the answer.
  document.addEventListener('click', async (event) => {
    const element = event.target instanceof Element && event.target.closest('[data-qfq-question], [data-qfq-delete]');
    if (!(element instanceof HTMLElement)) {
      return;
    }
    if (element.dataset.qfqQuestion && !confirmed.delete(element)) {
      event.preventDefault();
      event.stopPropagation();
      if (await ask(element.dataset)) {
        confirmed.add(element);
        element.click();
      }
    } else if (element instanceof HTMLAnchorElement && element.dataset.qfqDelete) {
      event.preventDefault();
      // A form deletes the rows of its subrecords itself, and keeps what was typed.
      if (element.dispatchEvent(new Event('qfq:delete', { bubbles: true, cancelable: true }))) {
        postDelete(element);
      }
    }
  }, true);

  // A list that the browser kept in memory would not show what was saved meanwhile.
  window.addEventListener('pageshow', (event) => {
    if (event.persisted) {
      location.reload();
    }
  });
})();
