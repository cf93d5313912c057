/** A form's buttons: its messages, and what follows a save, a delete or a close. */
(() => {
  'use strict';

  const { form, all, near, option, say, ask, beforeSave, showDialog } = window.qfq;
  const saveButton = all('button[data-reference=save]')[0];
  let busy = false;
  let leaving = false;
  let changed = false;
  let closeTo = '';
  let pressed = saveButton;
  let resumptions = 0;

  /**
   * Shows a field's message, or takes it away.
   * @param {HTMLElement} field The row of an element.
   * @param {string} message The message, or the empty string.
   */
  function mark(field, message) {
    field.querySelector('.qfq-field-error')?.replaceChildren(message);
    all('input:not([type=hidden]), select, textarea', field).forEach((input) => input.setAttribute('aria-invalid', String(message !== '')));
  }

  /**
   * Shows why nothing was saved, and leads to the first field at fault.
   * @param {string} message What to say above the fields.
   * @param {(field: HTMLElement) => string} messageOf The message of each field.
   */
  function refuse(message, messageOf) {
    closeTo = '';
    say(message);
    all('.qfq-field').forEach((field) => mark(field, messageOf(field)));
    const first = all('.qfq-field [aria-invalid="true"]')[0];
    first?.dispatchEvent(new Event('qfq:failed', { bubbles: true }));
    first?.focus();
    if (document.activeElement !== first) {
      form.querySelector('.qfq-form-message')?.scrollIntoView();
    }
  }

  /**
   * Leaves the form. Only a forward of the kind GO keeps it in the history.
   * @param {string | undefined} kind CLOSE goes back to the page that opened the form.
   * @param {string} url Where to go; for CLOSE, if there is no such page.
   */
  function leave(kind, url) {
    [busy, leaving] = [true, true];
    form.dispatchEvent(new Event('qfq:leaving'));
    const hasHistory = window.navigation?.canGoBack ?? (history.length > 1 && document.referrer.startsWith(location.origin));
    if (kind === 'CLOSE' && hasHistory) {
      history.back();
    } else if (kind === 'GO') {
      location.assign(url);
    } else if (location.hash && url === location.pathname + location.search) {
      location.reload();
    } else {
      location.replace(url);
    }
  }

  /** @returns {Promise<string>} What to do with the unsaved changes: SAVE, DISCARD or anything else. */
  function askAboutChanges() {
    return showDialog(option('ASK_LEAVE'), saveButton ? ['CANCEL', 'DISCARD', 'SAVE'] : ['CANCEL', 'DISCARD']);
  }

  /** @param {string} url The close button's own target. */
  async function close(url) {
    if (option('forwardMode') === 'no' && saveButton) {
      saveButton.click();
      return;
    }
    const answer = changed ? await askAboutChanges() : 'DISCARD';
    if (answer === 'SAVE') {
      closeTo = url;
      saveButton.click();
    } else if (answer === 'DISCARD') {
      const outcome = option('forwardMode').startsWith('url') ? await ask('close') : {};
      leave(outcome.next ? outcome.forward : 'CLOSE', outcome.next || url);
    }
  }

  /** @param {Promise<boolean>} ready Whether to press the button again. If not, it has said why. */
  async function pressAfter(ready) {
    busy = true;
    const goesOn = await ready.finally(() => {
      busy = false;
    });
    if (goesOn) {
      pressed.click();
    } else {
      closeTo = '';
      form.querySelector('.qfq-form-message:not(:empty)')?.scrollIntoView({ block: 'nearest' });
    }
  }

  window.qfqForm = {
    start(isSave) {
      if (busy) {
        return false;
      }
      pressed = isSave ? saveButton : all('button[data-reference=delete]')[0];
      for (const step of isSave ? beforeSave : []) {
        const pending = step();
        if (pending) {
          pressAfter(pending);
          return false;
        }
      }
      const failed = isSave ? all('.qfq-field').filter(window.qfqCheck) : [];
      if (failed.length > 0) {
        const labels = failed.map((field) => document.getElementById(`${field.dataset.id}-label`)?.textContent?.trim() || field.dataset.name);
        refuse(option('CHECK_FIELDS').replace('%s', () => [...new Set(labels)].join(', ')), window.qfqCheck);
      }
      all('[name=submit_reason]')[0].setAttribute('value', closeTo ? 'save,close' : 'save');
      busy = failed.length === 0;
      if (busy && isSave) {
        form.dispatchEvent(new Event('qfq:saving'));
      }
      return busy;
    },

    finish(request, answer) {
      /** @type {QfqAnswer} */
      const outcome = JSON.parse(answer?.outcome ?? '{}');
      form.dispatchEvent(new Event('qfq:answered'));
      resumptions = outcome.expired && resumptions < window.qfq.MOST_RESUMPTIONS ? resumptions + 1 : 0;
      if (resumptions > 0) {
        pressAfter(window.qfqResume(true).then((problem) => {
          resumptions = problem ? 0 : resumptions;
          say(problem);
          return !problem;
        }));
      } else if (outcome.forward === 'STAY' && closeTo) {
        leave('CLOSE', closeTo);
      } else if (outcome.forward) {
        form.dispatchEvent(new Event(`qfq:${outcome.forward.toLowerCase()}`));
        leave(outcome.forward, outcome.next ?? '');
      } else {
        busy = false;
        // After an error status, PrimeFaces hands over the request in place of its data.
        const page = new DOMParser().parseFromString(request?.responseText ?? '', 'text/html');
        refuse(outcome.message ?? window.qfq.problemOf(page), (field) => outcome.errors?.[field.dataset.name ?? ''] ?? '');
      }
    },
  };

  for (const type of ['input', 'change']) {
    form.addEventListener(type, (event) => {
      // The filter of an author's table is no change of the record.
      const field = near(event, '.qfq-text, .qfq-subrecord') ? null : near(event, '.qfq-field, .qfq-group');
      if (!field) {
        return;
      }
      changed = true;
      saveButton?.classList.add(...option('buttonOnChangeClass').split(' ').filter(Boolean));
      form.dispatchEvent(new Event('qfq:edited'));
      // A message goes as soon as it no longer holds; a new one waits for the save.
      if (field.matches('.qfq-field') && field.querySelector('[aria-invalid="true"]')) {
        mark(field, window.qfqCheck(field));
      }
    });
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    if (option('enterAsSubmit') !== '0') {
      saveButton?.click();
    }
  });

  form.addEventListener('click', async (event) => {
    const link = near(event, '.qfq-form-buttons a');
    if (link) {
      event.preventDefault();
      const url = link.getAttribute('href') ?? '';
      const answer = link.dataset.reference === 'close' ? await close(url) : changed ? await askAboutChanges() : 'DISCARD';
      if (answer === 'DISCARD') {
        leave('REPLACE', url);
      } else if (answer === 'SAVE') {
        saveButton.click();
      }
    }
  });

  window.addEventListener('beforeunload', (event) => changed && !leaving && event.preventDefault());
})();
