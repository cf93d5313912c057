/** Dynamic update: asks for the fields that depend on what was typed, and patches them in place. */
(() => {
  'use strict';

  const { form, all, near, textInput, option, make, say, ask, post, beforeSave } = window.qfq;
  // One list may narrow the next one; two that feed each other must not go on for ever.
  const MOST_ROUNDS = 5;
  const OWN_ATTRIBUTES = /^(id|class|style|value|type|role|aria-(?!label)|data-qfq-chosen)/;
  /** @type {Record<string, string>} The page that each subrecord shows. */
  const pages = {};
  let latest = 0;
  /** @type {Promise<boolean> | undefined} */
  let running;
  // Whether something was typed that the other fields do not follow yet.
  let owed = false;

  /** @type {(field: HTMLElement) => string[]} */
  const valuesOf = (field) => all('input[data-reference], input[name^=_tags_], textarea, :checked', field)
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
    // A field that this input has turned readonly is still saved, with what was typed into it.
    const locked = drawn.dataset.mode === 'readonly' && !drawn.querySelector('[data-qfq-sent]');
    const drawnInput = textInput(drawn);
    if (input && drawnInput) {
      patchText(input, drawnInput, takesValue || locked);
      return;
    }
    const [box, drawnBox] = [field, drawn].map((each) => all('.qfq-input', each)[0]);
    const revealed = box.querySelector('select, input') === null;
    const keeps = !takesValue && !locked && !revealed;
    if (box.innerHTML === drawnBox.innerHTML && !takesValue) {
      return;
    }
    const focused = all('input, select, a', box).indexOf(/** @type {HTMLElement} */ (document.activeElement));
    const [held, ...offered] = /** @type {HTMLOptionElement[]} */ (all('select:not([multiple]) option', box));
    box.replaceChildren(...drawnBox.childNodes);
    // The load puts a stored value first if it is no item. It stays until the items change.
    const fresh = all('option', box).map((item) => item.getAttribute('value'));
    if (keeps && held && values.includes(held.value) && !fresh.includes(held.value)
        && (/^0?$/.test(held.value) || String(fresh) === String(offered.map((item) => item.value)))) {
      box.querySelector('select')?.prepend(held);
    }
    // Otherwise the browser would choose the first item, and a save would store it unasked.
    const list = revealed ? box.querySelector('select[data-qfq-stored]:not([multiple], :has([selected]))') : null;
    const stored = list?.getAttribute('data-qfq-stored')?.slice(1) ?? '';
    list?.prepend(new Option(stored === '0' ? '' : stored, stored, true, true));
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

  /**
   * Asks for the fields, and again for those that depend on the answer.
   * @param {number} round How many updates the visitor's change has led to so far.
   * @param {boolean} insist Whether to ask for a sign-in if the session has ended.
   * @returns {Promise<boolean>} False if it has failed, and said why.
   */
  async function update(round, insist) {
    const number = ++latest;
    const sent = new Map(all('.qfq-field').map((field) => [field, String(valuesOf(field))]));
    owed = false;
    form.setAttribute('aria-busy', 'true');
    const answer = await ask('update', pages, insist);
    if (number !== latest) {
      return true;
    }
    if (answer.problem) {
      owed = true;
      say(answer.problem);
    }
    const moved = answer.page ? all('[data-live]', answer.page).filter((drawn) => patch(drawn, sent)) : [];
    form.dispatchEvent(new Event('qfq:updated'));
    form.removeAttribute('aria-busy');
    return moved.length > 0 && round < MOST_ROUNDS ? update(round + 1, insist) : !answer.problem;
  }

  /**
   * Begins an update, which a save then waits for.
   * @param {boolean} insist Whether to ask for a sign-in if the session has ended.
   * @returns {Promise<boolean>} False if it has failed, and said why.
   */
  function begin(insist = false) {
    const job = update(1, insist).finally(() => {
      running = running === job ? undefined : running;
    });
    running = job;
    return job;
  }

  /**
   * Makes a subrecord part of the updates.
   * @param {Element} inside Any part of it.
   * @param {string} [page] The page to show; the current one by default.
   */
  function include(inside, page) {
    const key = `_page_${inside.closest('.qfq-field')?.getAttribute('data-id')?.replace(/r.*/, '')}`;
    pages[key] = page ?? pages[key] ?? new URLSearchParams(location.search).get(key) ?? '0';
  }

  /** @param {HTMLAnchorElement} link The delete link of a subrecord's row. */
  async function deleteRow(link) {
    include(link);
    const answer = await post(link.href, new URLSearchParams({ _csrf: all('[name=_csrf]')[0].getAttribute('value') ?? '' }));
    // The link has ended with its session. The list that the new session draws has new ones.
    if (answer.problem && (await ask('hold')).expired) {
      say(await window.qfqResume(true) || option('PRESS_AGAIN'));
      return;
    }
    await begin();
    if (answer.problem) {
      say(answer.problem);
      form.querySelector('.qfq-form-message')?.scrollIntoView({ block: 'nearest' });
    } else {
      document.querySelector('.qfq-notice')?.remove();
      document.body.append(make('div', { className: 'qfq-notice', role: 'status' }, option('DELETED')));
    }
  }

  beforeSave.push(() => running?.then(() => true) ?? (owed ? begin(true) : undefined));
  form.addEventListener('input', (event) => {
    owed ||= near(event, '[data-triggers]') !== null;
  });
  form.addEventListener('change', (event) => near(event, '[data-triggers]') && begin());
  form.addEventListener('click', (event) => {
    const link = near(event, '[data-qfq-page]');
    if (link) {
      event.preventDefault();
      include(link, link.dataset.qfqPage);
      begin();
    }
  });
  form.addEventListener('qfq:delete', (event) => {
    const link = near(event, '.qfq-subrecord a:not([data-qfq-delete=close])');
    if (link instanceof HTMLAnchorElement) {
      event.preventDefault();
      deleteRow(link);
    }
  });
  form.addEventListener('qfq:resumed', () => {
    const lists = all('.qfq-subrecord');
    lists.forEach((list) => include(list));
    if (lists.length > 0) {
      begin();
    }
  });
})();
