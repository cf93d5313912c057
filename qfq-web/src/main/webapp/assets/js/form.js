/** A form in the browser: its messages, and what follows a save, a delete or a close. */
(() => {
  'use strict';

  const form = document.querySelector('form.qfq-form');
  if (!(form instanceof HTMLFormElement)) {
    return;
  }
  const fields = [...document.querySelectorAll('.qfq-field')].filter((field) => field instanceof HTMLElement);
  const banner = document.querySelector('.qfq-form-message');
  let busy = false;

  /**
   * Shows a field's message, or takes it away.
   * @param {HTMLElement} field The row of an element.
   * @param {string} message The message, or the empty string.
   */
  function mark(field, message) {
    field.querySelector('.qfq-field-error')?.replaceChildren(message);
    for (const input of field.querySelectorAll('input:not([type=hidden]), select, textarea')) {
      input.setAttribute('aria-invalid', String(message !== ''));
    }
  }

  /**
   * Shows why nothing was saved, and leads to the first field at fault.
   * @param {string} message What to say above the fields.
   * @param {(field: HTMLElement) => string} messageOf The message of each field.
   */
  function refuse(message, messageOf) {
    banner?.replaceChildren(message);
    fields.forEach((field) => mark(field, messageOf(field)));
    const first = document.querySelector('.qfq-field [aria-invalid="true"]');
    if (first instanceof HTMLElement) {
      first.focus();
    } else {
      banner?.scrollIntoView();
    }
  }

  /**
   * Goes back to the page that opened the form.
   * @param {string} fallback Where to go if there is none in this application.
   */
  function close(fallback) {
    if (window.navigation?.canGoBack ?? (history.length > 1 && document.referrer.startsWith(location.origin))) {
      history.back();
    } else {
      location.replace(fallback);
    }
  }

  window.qfqForm = {
    start(isSave) {
      const failed = isSave ? fields.filter(window.qfqCheck) : [];
      if (failed.length > 0) {
        const labels = failed.map((field) => field.querySelector('.qfq-label')?.textContent?.trim() || field.dataset.name);
        refuse(`Nothing was saved. Please check: ${labels.join(', ')}.`, window.qfqCheck);
      }
      const starts = !busy && failed.length === 0;
      busy ||= starts;
      return starts;
    },

    finish(request, answer) {
      /** @type {{done?: string, next: string, message: string, errors: Record<string, string>} | null} */
      const outcome = JSON.parse(answer?.outcome ?? 'null');
      if (outcome?.done === 'delete') {
        close(outcome.next);
      } else if (outcome?.done) {
        location.replace(outcome.next);
      } else {
        busy = false;
        const page = new DOMParser().parseFromString(request?.responseText ?? '', 'text/html');
        const reason = page.querySelector('.qfq-problem p')?.textContent ?? 'The server did not answer. Please try again.';
        refuse(outcome?.message ?? reason, (field) => outcome?.errors[field.dataset.name ?? ''] ?? '');
      }
    },
  };

  // A message goes as soon as it no longer holds; a new one waits for the save.
  for (const field of fields) {
    for (const type of ['input', 'change']) {
      field.addEventListener(type, () => {
        if (field.querySelector('[aria-invalid="true"]')) {
          mark(field, window.qfqCheck(field));
        }
      });
    }
  }

  // Neither button leaves the form in the history, so that Close always finds the page before it.
  for (const link of document.querySelectorAll('.qfq-form-buttons a')) {
    link.addEventListener('click', (event) => {
      event.preventDefault();
      const url = link.getAttribute('href') ?? '';
      if (link.getAttribute('data-reference') === 'close') {
        close(url);
      } else {
        location.replace(url);
      }
    });
  }
})();
