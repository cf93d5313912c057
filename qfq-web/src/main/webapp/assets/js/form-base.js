/** What the other scripts of a form share: its options, its message and its line to the server. */
(() => {
  'use strict';

  const form = /** @type {HTMLFormElement} */ (document.querySelector('form.qfq-form'));
  // An element may be named "dataset" or "action", and would hide the form's own property.
  const options = new URLSearchParams(form.getAttribute('data-options') ?? '');

  window.qfq = {
    form,
    option: (name) => options.get(name) ?? '',
    all: (selector, root = form) => /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]),
    near: (event, selector) => (event.target instanceof Element ? event.target.closest(selector) : null),
    textInput: (field) => field.querySelector('input[data-reference], textarea[data-reference]'),

    make(tag, properties = {}, ...content) {
      const element = Object.assign(document.createElement(tag), properties);
      element.append(...content);
      return element;
    },

    say(message) {
      const banner = form.querySelector('.qfq-form-message');
      banner?.replaceChildren(message);
    },

    async ask(action, more = {}) {
      const body = new URLSearchParams({ _do: action, ...more });
      const wanted = ['lock', 'release'].includes(action) ? /^_(csrf|form|tab)$/ : /^(?!jakarta\.faces|primefaces)/;
      new FormData(form).forEach((value, name) => wanted.test(name) && body.append(name, String(value)));
      try {
        const url = `${form.getAttribute('data-base')}/_form${location.search}`;
        const response = await fetch(url, { method: 'POST', body, keepalive: action === 'release' });
        if (response.headers.get('Content-Type')?.includes('json')) {
          return await response.json();
        }
        const page = new DOMParser().parseFromString(await response.text(), 'text/html');
        return response.ok ? { page } : { problem: window.qfq.option('NO_ANSWER') };
      } catch {
        return { problem: window.qfq.option('NO_ANSWER') };
      }
    },

    enhance(selector, setUp) {
      const done = new WeakSet();
      const run = () => window.qfq.all(selector).filter((element) => !done.has(element)).forEach((element) => {
        done.add(element);
        setUp(element);
      });
      form.addEventListener('qfq:updated', run);
      run();
    },
  };
})();
