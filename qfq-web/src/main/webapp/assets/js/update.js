/** Dynamic update: asks for the fields that depend on what was typed, and patches them in place. */
(() => {
  'use strict';

  const { form, all, near, textInput, say, ask } = window.qfq;
  // One list may narrow the next one; two that feed each other must not go on for ever.
  const MOST_ROUNDS = 5;
  const OWN_ATTRIBUTES = /^(id|class|style|value|type|role|aria-(?!label)|data-qfq-chosen)/;
  /** @type {Record<string, string>} The page that each subrecord shows. */
  const pages = {};
  let latest = 0;

  /** @type {(field: HTMLElement) => string[]} */
  const valuesOf = (field) => all('input[data-reference], textarea, :checked', field)
    .map((input) => /** @type {HTMLInputElement} */ (input).value);

  /**
   * Gives a text input the state of its new drawing. The element stays, and so do focus and caret.
   * @param {HTMLInputElement | HTMLTextAreaElement} input The input on the page.
   * @param {HTMLInputElement | HTMLTextAreaElement} drawn The same from the server.
   * @param {boolean} takesValue Whether its value is replaced too.
   */
  function patchText(input, drawn, takesValue) {
    for (const name of new Set([...input.getAttributeNames(), ...drawn.getAttributeNames()])) {
      const value = drawn.getAttribute(name);
      if (!OWN_ATTRIBUTES.test(name)) {
        if (value === null) {
          input.removeAttribute(name);
        } else {
          input.setAttribute(name, value);
        }
      }
    }
    const list = drawn.parentElement?.querySelector('datalist');
    if (list) {
      input.parentElement?.querySelector('datalist')?.replaceWith(list);
    }
    if (takesValue) {
      input.value = drawn.value;
      input.setAttribute('data-qfq-chosen', drawn.dataset.qfqChosen ?? '');
    }
    input.dispatchEvent(new CustomEvent('qfq:patched', { detail: takesValue }));
  }

  /**
   * Replaces a field's input. What the visitor chose stays, unless the server computes another value.
   * @param {HTMLElement} field The field on the page.
   * @param {HTMLElement} drawn The same from the server.
   * @param {string} sent Its values when the request left.
   */
  function patchInput(field, drawn, sent) {
    const values = valuesOf(field);
    const input = textInput(field);
    const typing = String(values) !== sent || (input === document.activeElement && input?.value !== input?.defaultValue);
    const takesValue = drawn.dataset.computed !== field.dataset.computed && !typing;
    field.dataset.computed = drawn.dataset.computed;
    const drawnInput = textInput(drawn);
    if (input && drawnInput) {
      patchText(input, drawnInput, takesValue || drawn.dataset.mode === 'readonly');
      return;
    }
    const [box, drawnBox] = [field, drawn].map((each) => all('.qfq-input', each)[0]);
    const keeps = !takesValue && drawn.dataset.mode !== 'readonly' && box.querySelector('select, input') !== null;
    if (box.innerHTML === drawnBox.innerHTML && !takesValue) {
      return;
    }
    const focused = all('input, select, a', box).indexOf(/** @type {HTMLElement} */ (document.activeElement));
    const [held, ...offered] = /** @type {HTMLOptionElement[]} */ (all('select:not([multiple]) option', box));
    box.replaceChildren(...drawnBox.childNodes);
    // The load puts a stored value first if it is no item. It stays until the items change.
    const fresh = all('option', box).map((option) => option.getAttribute('value'));
    if (keeps && held && values.includes(held.value) && !fresh.includes(held.value)
        && (/^0?$/.test(held.value) || String(fresh) === String(offered.map((option) => option.value)))) {
      box.querySelector('select')?.prepend(held);
    }
    for (const choice of keeps ? all('option, [type=radio], [type=checkbox]', box) : []) {
      const chosen = values.includes(choice.getAttribute('value') ?? '');
      Object.assign(choice, choice instanceof HTMLOptionElement ? { selected: chosen } : { checked: chosen });
    }
    const focusable = all('input, select, a', box);
    focusable[Math.min(focused, focusable.length - 1)]?.focus();
  }

  /**
   * Applies the new drawing of an element or a container.
   * @param {HTMLElement} drawn From the server.
   * @param {Map<HTMLElement, string>} sent The values of each field when the request left.
   * @returns {boolean} Whether a value has changed that other fields may depend on.
   */
  function patch(drawn, sent) {
    const { id, mode } = drawn.dataset;
    const field = all(`[data-id="${id}"]`)[0];
    if (!field) {
      return false;
    }
    if (field.matches('.qfq-copy[data-mode=hidden]') && !drawn.hasAttribute('disabled') && !all(`[name=_removed][value="${id}"]`)[0]) {
      field.removeAttribute('disabled');
    }
    field.dataset.mode = mode;
    [field, ...all(`[data-of="${id}"]`)].forEach((part) => part.toggleAttribute('hidden', mode === 'hidden'));
    for (const part of [`${id}-label`, `${id}-note`]) {
      const [old, fresh] = [document, drawn.ownerDocument].map((page) => page.getElementById(part));
      if (old && fresh && old.outerHTML !== fresh.outerHTML) {
        old.replaceWith(fresh);
      }
    }
    if (mode === 'hidden' || !field.matches('.qfq-field')) {
      return false;
    }
    const before = String(valuesOf(field));
    patchInput(field, drawn, sent.get(field) ?? '');
    return field.matches('[data-triggers]') && String(valuesOf(field)) !== before;
  }

  /** @param {number} round How many updates the visitor's change has led to so far. */
  async function update(round) {
    const number = ++latest;
    const sent = new Map(all('.qfq-field').map((field) => [field, String(valuesOf(field))]));
    form.setAttribute('aria-busy', 'true');
    const answer = await ask('update', pages);
    if (number !== latest) {
      return;
    }
    if (answer.problem) {
      say(answer.problem);
    }
    const moved = answer.page ? all('[data-live]', answer.page).filter((drawn) => patch(drawn, sent)) : [];
    form.dispatchEvent(new Event('qfq:updated'));
    form.removeAttribute('aria-busy');
    if (moved.length > 0 && round < MOST_ROUNDS) {
      update(round + 1);
    }
  }

  form.addEventListener('change', (event) => near(event, '[data-triggers]') && update(1));

  form.addEventListener('click', (event) => {
    const page = near(event, '[data-qfq-page]')?.dataset.qfqPage;
    if (page) {
      event.preventDefault();
      pages[`_page_${near(event, '.qfq-field')?.dataset.id?.replace(/r.*/, '')}`] = page;
      update(MOST_ROUNDS);
    }
  });
})();
