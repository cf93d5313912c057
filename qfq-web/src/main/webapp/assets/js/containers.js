/** Pills, the copies of template groups, and where the focus starts. */
(() => {
  'use strict';

  const { form, all, near, option } = window.qfq;
  const MEMORY = `qfq-pill:${form.getAttribute('data-form')}`;
  const INPUTS = 'input:not([type=hidden], [readonly], :disabled), select:enabled, textarea:not([readonly], :disabled)';
  const openPill = () => all('.qfq-pill.qfq-open')[0];

  /** @param {string | null | undefined} id The pill to open; the first usable one if it cannot be. */
  function open(id) {
    const usable = all('.qfq-pill:not([hidden], [data-mode=readonly])');
    const chosen = usable.find((pill) => pill.id === id) ?? usable[0];
    for (const pill of all('.qfq-pill')) {
      pill.classList.toggle('qfq-open', pill === chosen);
      document.getElementById(`${pill.id}-label`)?.setAttribute('aria-expanded', String(pill === chosen));
    }
  }

  /** Offers to add a copy only while there is one left. */
  function offerCopies() {
    for (const group of all('.qfq-group')) {
      all('.qfq-group-end', group)[0].hidden = !group.querySelector('.qfq-copy:disabled') || group.dataset.mode === 'readonly';
    }
  }

  /** @param {HTMLElement} group The template group that gets another copy, after those it shows. */
  function addCopy(group) {
    const free = all('.qfq-copy:disabled', group);
    // A removed copy stands for a slave record that is to go, so it is used last.
    const copy = free.find((each) => !all(`[name=_removed][value="${each.id}"]`)[0]) ?? free[0];
    all(`[name=_removed][value="${copy.id}"]`)[0]?.remove();
    copy.removeAttribute('disabled');
    group.querySelector('.qfq-group-end')?.before(copy);
    all(INPUTS, copy)[0]?.focus();
  }

  /** @param {HTMLElement} copy The copy to take away. The others keep their numbers, and so their records. */
  function removeCopy(copy) {
    for (const input of all('input:not([type=hidden]), textarea, select', copy)) {
      Object.assign(input, input.matches('[type=radio], [type=checkbox]') ? { checked: false } : { value: '' });
      input.removeAttribute('data-qfq-chosen');
      input.dispatchEvent(new CustomEvent('qfq:patched', { detail: true }));
    }
    copy.setAttribute('disabled', '');
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name: '_removed', value: copy.id }));
  }

  form.addEventListener('click', (event) => {
    const pill = near(event, '.qfq-pills button');
    if (pill) {
      open(pill.dataset.of);
      pill.closest('details')?.removeAttribute('open');
      pill.closest('details')?.querySelector('summary')?.focus();
    }
    const [button, group, copy] = ['[data-qfq-copy]', '.qfq-group', '.qfq-copy'].map((selector) => near(event, selector));
    if (button && group) {
      if (copy) {
        removeCopy(copy);
      } else {
        addCopy(group);
      }
      offerCopies();
      if (copy) {
        all('[data-qfq-copy=add]', group)[0].focus();
      }
      group.dispatchEvent(new Event('change', { bubbles: true }));
    }
  });

  form.addEventListener('qfq:failed', (event) => {
    const pill = near(event, '.qfq-pill');
    if (pill && option('activateFirstRequiredTab') !== '0') {
      open(pill.id);
    }
  });

  form.addEventListener('qfq:updated', () => {
    open(openPill()?.id);
    offerCopies();
  });

  // The pill stays open over a save, and over a visit to a subrecord's form.
  let keepsPill = !['', '0'].includes(option('rememberLastPill'));
  form.addEventListener('qfq:stay', () => {
    keepsPill = true;
  });
  form.addEventListener('click', (event) => {
    keepsPill ||= near(event, '.qfq-subrecord a[data-action]') !== null;
  });
  window.addEventListener('pagehide', () => keepsPill && openPill() && sessionStorage.setItem(MEMORY, openPill().id));
  if (openPill()) {
    open(sessionStorage.getItem(MEMORY));
    sessionStorage.removeItem(MEMORY);
  }
  offerCopies();

  const inputs = all(INPUTS).filter((input) => input.offsetParent !== null && !input.closest('.qfq-subrecord'));
  const wish = (/** @type {HTMLElement} */ input) => input.closest('[data-qfq-autofocus]')?.getAttribute('data-qfq-autofocus');
  const first = inputs.find((input) => (wish(input) ?? '0') !== '0') ?? inputs[0];
  if (first && wish(first) !== '0' && document.activeElement === document.body) {
    first.focus({ preventScroll: true });
  }
})();
