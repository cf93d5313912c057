/** The checks that the browser makes before a save. The server makes each of them again. */
(() => {
  'use strict';

  /**
   * Reads a date in either format.
   * @param {string} text What was typed.
   * @returns {string | null} The date as yyyy-mm-dd, or null if there is no such day.
   */
  function isoDate(text) {
    const parts = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text.replace(/^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/, '$3-$2-$1'));
    const iso = parts ? `${parts[1]}-${parts[2].padStart(2, '0')}-${parts[3].padStart(2, '0')}` : '';
    const date = new Date(iso);
    return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(iso) ? iso : null;
  }

  /**
   * Tests a value against a pattern. One that only Java can read is left to the server.
   * @param {string} value What was typed.
   * @param {string} pattern A regular expression for the whole value.
   * @returns {boolean} False if the value is known to fail.
   */
  function matches(value, pattern) {
    try {
      return new RegExp(`^(?:${pattern})$`, 'u').test(value);
    } catch {
      return true;
    }
  }

  /**
   * Tests a value against the bounds of its input.
   * @param {string} value A number, a date as yyyy-mm-dd, or text.
   * @param {DOMStringMap} data The input's dataset.
   * @returns {string} The message, or the empty string.
   */
  function outOfBounds(value, { qfqMin: min, qfqMax: max, minError, maxError }) {
    /** @type {(bound: string) => number} */
    const compare = (bound) => (Number.isNaN(Number(bound))
      ? Number(value > bound) - Number(value < bound)
      : Number(value) - Number(bound));
    return (min && compare(min) < 0 && minError) || (max && compare(max) > 0 && maxError) || '';
  }

  /**
   * Checks one field.
   * @param {HTMLElement} field The row of an element.
   * @returns {string} The message, or the empty string if the value will do.
   */
  function check(field) {
    const input = field.querySelector('[data-reference]');
    if (!(input instanceof HTMLElement) || field.matches('[data-mode=readonly], [hidden], [hidden] *, :disabled *')) {
      return '';
    }
    if (input.hasAttribute('data-qfq-busy')) {
      return input.dataset.wait ?? '';
    }
    const single = window.qfq.textInput(field);
    if (single?.validity.badInput) {
      return single.validationMessage;
    }
    const value = single
      ? (single.value.trim() || (field.querySelector('.qfq-tags')?.textContent ?? '')).normalize()
      : [...input.querySelectorAll(':checked')].map((choice) => choice.getAttribute('value')).join('');
    const first = window.qfq.all('.qfq-field').find((other) => other.dataset.name === input.dataset.qfqRetype);
    if (first && window.qfq.textInput(first)?.value.trim().normalize() !== value) {
      return input.dataset.matchError ?? '';
    }
    // Only the server knows which checks hold for a stored value that nobody has touched.
    if (single?.defaultValue && single.value === single.defaultValue) {
      return '';
    }
    if (value === '') {
      return input.dataset.requiredError ?? '';
    }
    // Times, short years and dates with a part of zero are left to the server too.
    const isDay = input.dataset.qfqDate && !input.dataset.qfqTime && !/^\d\d?[.-] ?\d\d?[.-] ?\d\d$|(^|\D)0+(\D|$)/.test(value);
    const comparable = isDay ? isoDate(value) : value;
    const pattern = input.getAttribute('pattern');
    if (comparable === null || (pattern && !matches(value, pattern))) {
      return input.dataset.patternError ?? '';
    }
    return (input.dataset.qfqDate || input.dataset.qfqTime) && !isDay ? '' : outOfBounds(comparable, input.dataset);
  }

  window.qfqCheck = check;
})();
