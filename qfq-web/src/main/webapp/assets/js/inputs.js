/** The buttons beside an input, the character counter, and inputs that would alter a value by showing it. */
(() => {
  'use strict';

  const { form, all, near, option, textInput, make, enhance } = window.qfq;

  form.addEventListener('click', (event) => {
    const button = near(event, '[data-qfq-extra]');
    const box = button?.parentElement;
    if (button && box) {
      const pressed = button.getAttribute('aria-pressed') !== 'true';
      button.setAttribute('aria-pressed', String(pressed));
      if (button.dataset.qfqExtra === 'info') {
        box.querySelector('.qfq-info')?.toggleAttribute('hidden', !pressed);
      } else if (button.dataset.qfqExtra === 'reveal') {
        textInput(box)?.setAttribute('type', pressed ? 'text' : 'password');
      } else {
        applyLocks();
        textInput(box)?.dispatchEvent(new CustomEvent('qfq:patched', { detail: false }));
      }
    }
  });

  /** A locked input is still sent, so it is not disabled. */
  function applyLocks() {
    for (const button of all('[data-qfq-extra=lock]')) {
      const locked = button.getAttribute('aria-pressed') !== 'true';
      const input = button.parentElement?.querySelector('[data-reference]');
      input?.toggleAttribute(input.matches('input, textarea') ? 'readonly' : 'inert', locked);
      button.firstElementChild?.setAttribute('class', locked ? 'bi bi-lock' : 'bi bi-unlock');
    }
  }
  form.addEventListener('qfq:updated', applyLocks);
  applyLocks();

  enhance('[data-qfq-count]', (counter) => {
    const input = textInput(counter.closest('.qfq-input') ?? counter);
    const count = () => counter.replaceChildren(
      [[...input?.value ?? ''].length, input?.getAttribute('maxlength')].filter((part) => part !== null).join(' / '));
    ['input', 'qfq:patched'].forEach((type) => input?.addEventListener(type, count));
    count();
  });

  // An input of a type such as number or color replaces a value that it cannot show.
  enhance('input[data-qfq-exact]', (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    if (input.value !== input.defaultValue && input.defaultValue !== '') {
      input.type = 'text';
      input.value = input.defaultValue;
    } else if (input.value !== input.defaultValue) {
      // A colour or a range cannot be empty, so a stand-in is sent until the visitor chooses.
      const standIn = make('input', { type: 'hidden', name: input.name });
      input.after(standIn);
      input.setAttribute('form', 'none');
      const choose = () => {
        standIn.remove();
        input.removeAttribute('form');
      };
      input.addEventListener('input', choose);
      input.addEventListener('qfq:patched', (event) => {
        if (/** @type {CustomEvent} */ (event).detail) {
          choose();
        } else if (standIn.isConnected) {
          input.setAttribute('form', 'none');
        }
      });
    }
  });

  // The picker writes into its input without an event that these scripts would hear.
  enhance('.qfq-date input', (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    let known = input.value;
    ['input', 'change', 'qfq:patched'].forEach((type) => input.addEventListener(type, () => {
      known = input.value;
    }));
    const report = () => known !== input.value && input.dispatchEvent(new Event('change', { bubbles: true }));
    ['click', 'pointerup', 'keyup'].forEach((type) => document.addEventListener(type, () => setTimeout(report), true));
    // When it starts, and at the arrow key that opens it, the picker writes the text again as a
    // JavaScript date: in the browser's time zone, and with a year such as 0025 in our century.
    input.parentElement?.addEventListener('keydown', (event) => {
      if (event.target === input && event.key === 'ArrowDown') {
        input.value = known;
      }
    });
    // PrimeFaces starts it once the page is ready, in the order of these calls.
    window.jQuery(() => {
      input.value = known;
      input.parentElement?.querySelector('button')?.setAttribute('aria-label', option('PICK'));
    });
  });
})();
