/**
 * After Back, a browser writes the old page's values into the new one. They stay, as changes, only
 * if they were never saved and the record is still the one that they were typed into.
 */
(() => {
  'use strict';

  const { form, all, near } = window.qfq;
  const CONTROLS = '.qfq-field :is(input:not([type=hidden], [type=file]), textarea, select):not([autocomplete=off], .qfq-text *, .qfq-subrecord *)';
  // Within a session, the same form on the same version of a record has the same ticket.
  const ticket = all('[name=_form]')[0].getAttribute('value');
  const left = history.state?.qfqDraft;
  const arrival = /** @type {PerformanceNavigationTiming | undefined} */ (performance.getEntriesByType('navigation')[0])?.type;
  /** @type {Set<Element | null>} The fields that the visitor has reached while the page loads. */
  const touched = new Set();

  /**
   * Tells what the server has drawn.
   * @param {HTMLElement} control An input, a text area or a select.
   * @returns {[object, string, unknown][]} Each object and property that differs, with its drawn value.
   */
  function differences(control) {
    if (control instanceof HTMLSelectElement) {
      const options = [...control.options];
      const first = control.multiple || control.size > 1 || options.some((each) => each.defaultSelected) ? null : options[0];
      return options.filter((each) => each.selected !== (each.defaultSelected || each === first)).map((each) => [each, 'selected', !each.selected]);
    }
    const input = /** @type {HTMLInputElement} */ (control);
    if (input.matches('[type=radio], [type=checkbox]')) {
      return input.checked === input.defaultChecked ? [] : [[input, 'checked', input.defaultChecked]];
    }
    // An input of one line drops the line breaks of its value.
    const drawn = input.matches('input') ? input.defaultValue.replace(/[\r\n]/g, '') : input.defaultValue.replace(/\r\n?/g, '\n');
    return input.value === drawn ? [] : [[input, 'value', drawn]];
  }

  /** Keeps or takes back what the browser has written. */
  function reconcile() {
    for (const control of all(CONTROLS).filter((each) => !touched.has(each.closest('.qfq-field')))) {
      const restored = differences(control);
      const keeps = left === ticket && !control.matches('[data-mode=readonly] *, :disabled');
      if (!keeps) {
        restored.forEach(([target, property, value]) => Object.assign(target, { [property]: value }));
      }
      if (restored.length > 0) {
        control.dispatchEvent(new CustomEvent('qfq:patched', { detail: true }));
        (keeps ? ['input', 'change'] : []).forEach((type) => control.dispatchEvent(new Event(type, { bubbles: true })));
      }
    }
  }

  /** @param {string | null} draft The ticket that the values on the screen are unsaved changes of. */
  function remember(draft) {
    if (history.state?.qfqDraft !== draft) {
      history.replaceState({ ...history.state, qfqDraft: draft }, '');
    }
  }

  ['keydown', 'pointerdown', 'beforeinput'].forEach((type) => form.addEventListener(type, (event) => touched.add(near(event, '.qfq-field'))));
  form.addEventListener('qfq:edited', () => remember(ticket));
  form.addEventListener('qfq:leaving', () => remember(''));
  if (arrival === 'back_forward') {
    // Chromium writes the values just before this event, and Firefox while it reads the page.
    window.addEventListener('pageshow', reconcile, { once: true });
  } else if (arrival === 'reload' && left !== undefined) {
    reconcile();
  }
})();
