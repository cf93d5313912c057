/** Suggestions while the visitor types, as a combobox. Hidden inputs carry the chosen id, or all tags. */
(() => {
  'use strict';

  const { ask, say, option, make, enhance } = window.qfq;
  const PAUSE_MILLIS = 150;
  /** @type {Record<string, string>} */
  const KEY_CODES = { Tab: '9', Enter: '13' };

  /**
   * Draws the tags of an input before it. Until they change, they are sent as the server has drawn them.
   * @param {HTMLInputElement} input The text input.
   * @param {HTMLInputElement} ids Sends the tags with their ids.
   * @returns {(tag: QfqTag) => void} Adds a tag.
   */
  function tagList(input, ids) {
    const box = make('div', { className: 'qfq-tags' });
    const labels = make('input', { type: 'hidden', name: `_tags_${input.name}` });
    /** @type {QfqTag[]} */
    let tags = JSON.parse(input.dataset.qfqTagList ?? '[]');
    /** @type {(list: QfqTag[]) => string} */
    const keyOf = (list) => JSON.stringify(list.map((tag) => [tag.id, tag.id ? '' : tag.label]));
    const drawn = { key: keyOf(tags), text: input.defaultValue };
    const store = () => {
      // Text that is not a tag yet is sent too, so that nothing typed is lost.
      const sent = input.value.trim() ? [...tags, { id: '', label: input.value }] : tags;
      ids.disabled = keyOf(sent) === drawn.key;
      ids.value = JSON.stringify(sent);
      labels.value = ids.disabled ? drawn.text : sent.map((tag) => tag.label.replaceAll(',', '\\,')).join(',');
    };
    /** @type {(next: QfqTag[]) => void} */
    const show = (next) => {
      tags = next;
      box.replaceChildren(...tags.map((tag) => make('button', {
        type: 'button',
        className: 'qfq-tag',
        ariaLabel: `${option('REMOVE')}: ${tag.label || tag.id}`,
        disabled: input.readOnly,
        onclick() {
          show(tags.filter((other) => other !== tag));
          input.focus();
          input.dispatchEvent(new Event('change', { bubbles: true }));
        },
      }, tag.label || tag.id)));
      store();
    };
    input.before(box);
    ids.before(labels);
    input.addEventListener('input', store);
    input.addEventListener('qfq:patched', (event) => {
      if (/** @type {CustomEvent} */ (event).detail) {
        tags = input.value ? JSON.parse(input.dataset.qfqTagList ?? '[]') : [];
        input.value = '';
      }
      show(tags);
    });
    input.value = '';
    show(tags);
    return (added) => {
      const label = added.label.trim();
      const isThere = tags.some((tag) => (added.id ? tag.id === added.id : tag.label.toLowerCase() === label.toLowerCase()));
      input.value = '';
      show(isThere ? tags : [...tags, { ...added, label }]);
    };
  }

  enhance('input[data-qfq-typeahead]', (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    const id = input.closest('.qfq-field')?.getAttribute('data-id') ?? '';
    const list = Object.assign(document.createElement('ul'), { id: `${id}-list`, className: 'qfq-suggestions', role: 'listbox', hidden: true });
    const hidden = Object.assign(document.createElement('input'), { type: 'hidden', name: `_id_${input.name}` });
    input.after(list, hidden);
    list.setAttribute('aria-labelledby', `${id}-label`);
    Object.entries({ role: 'combobox', 'aria-controls': list.id, 'aria-autocomplete': 'list', 'aria-expanded': 'false' })
      .forEach(([name, value]) => input.setAttribute(name, value));
    const addTag = input.dataset.qfqTags ? tagList(input, hidden) : null;
    /** @type {{id: string, label: string}[]} */
    let found = [];
    let active = -1;
    let timer = 0;

    /** @type {(chosen: string | undefined) => void} */
    const remember = (chosen) => {
      if (!addTag) {
        Object.assign(hidden, { value: chosen ?? '', disabled: !chosen });
      }
    };

    /** @type {(suggestions: typeof found, index: number) => void} */
    const offer = (suggestions, index) => {
      [found, active] = [suggestions, index];
      list.replaceChildren(...found.map((each, i) => Object.assign(document.createElement('li'), {
        id: `${list.id}-${i}`, role: 'option', textContent: each.label, ariaSelected: String(i === active), onclick: () => choose(each),
      })));
      list.hidden = found.length === 0;
      input.setAttribute('aria-expanded', String(!list.hidden));
      input.setAttribute('aria-activedescendant', list.children[active]?.id ?? '');
      list.children[active]?.scrollIntoView({ block: 'nearest' });
    };

    /** @type {(suggestion: {id: string, label: string}) => void} */
    const choose = (suggestion) => {
      clearTimeout(timer);
      const term = input.value;
      input.value = suggestion.label;
      addTag?.({ ...suggestion, term });
      remember(suggestion.id);
      offer([], -1);
      input.dispatchEvent(new Event('change', { bubbles: true }));
    };

    input.addEventListener('input', () => {
      remember(undefined);
      clearTimeout(timer);
      const term = input.value;
      timer = window.setTimeout(async () => {
        const answer = term.trim().length < Number(input.dataset.qfqTypeahead) ? {} : await ask('suggest', { _field: id, _term: term });
        if (answer.problem) {
          say(answer.problem);
        }
        if (input.value === term && document.activeElement === input) {
          offer(answer.suggestions ?? [], -1);
        }
      }, PAUSE_MILLIS);
    });

    input.addEventListener('keydown', (event) => {
      const code = KEY_CODES[event.key] ?? (event.key.length === 1 ? String(event.key.charCodeAt(0)) : '');
      if (found.length > 0 && ['ArrowDown', 'ArrowUp'].includes(event.key)) {
        offer(found, event.key === 'ArrowDown' ? (active + 1) % found.length : (Math.max(active, 0) + found.length - 1) % found.length);
      } else if (active >= 0 && ['Enter', 'Tab'].includes(event.key)) {
        choose(found[active]);
      } else if (input.value.trim() && input.dataset.qfqTags?.split(/\s*,\s*/).includes(code)) {
        choose({ id: '', label: input.value });
      } else if (event.key === 'Escape') {
        offer([], -1);
      } else {
        return;
      }
      event.preventDefault();
    });

    // Without this, the input would lose the focus, and the list with it, before the click arrives.
    list.addEventListener('mousedown', (event) => event.preventDefault());
    input.addEventListener('blur', () => offer([], -1));
    input.addEventListener('qfq:patched', (event) => /** @type {CustomEvent} */ (event).detail && remember(input.dataset.qfqChosen));
    remember(input.dataset.qfqChosen);
  });
})();
