/** What the other scripts of a form share: its options, its message and its line to the server. */
(() => {
  'use strict';

  const form = /** @type {HTMLFormElement} */ (document.querySelector('form.qfq-form'));
  // An element may be named "dataset" or "action", and would hide the form's own property.
  const options = new URLSearchParams(form.getAttribute('data-options') ?? '');

  const WITHOUT_FIELDS = ['lock', 'hold', 'release', 'resume', 'markup'];

  window.qfq = {
    form,
    beforeSave: [],
    // Tabs that resume at once each begin a session, and the browser keeps only the last one's cookie.
    MOST_RESUMPTIONS: 3,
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

    async post(url, body, keepalive = false) {
      try {
        const response = await fetch(url, { method: 'POST', body, keepalive, headers: { 'Qfq-Script': '1' } });
        if (response.headers.get('Content-Type')?.includes('json')) {
          return await response.json();
        }
        const page = new DOMParser().parseFromString(await response.text(), 'text/html');
        return response.ok ? { page } : { problem: window.qfq.problemOf(page) };
      } catch {
        return { problem: window.qfq.option('NO_ANSWER') };
      }
    },

    problemOf: (page) => window.qfq.all('.qfq-problem :is(p, pre)', page).map((part) => part.textContent).join('\n')
      || window.qfq.option('NO_ANSWER'),

    async ask(action, more = {}, insist = action === 'upload') {
      const send = () => {
        const body = new URLSearchParams({ _do: action, ...more });
        const wanted = WITHOUT_FIELDS.includes(action) ? /^_(csrf|form|tab)$/ : /^(?!jakarta\.faces|primefaces|_resume$)/;
        new FormData(form).forEach((value, name) => wanted.test(name) && body.append(name, String(value)));
        return window.qfq.post(`${form.getAttribute('data-base')}/_form${location.search}`, body, action === 'release');
      };
      let answer = await send();
      for (let left = ['resume', 'hold'].includes(action) ? 0 : window.qfq.MOST_RESUMPTIONS; answer.expired && left > 0; left--) {
        const problem = await window.qfqResume(insist);
        answer = problem ? { problem } : await send();
      }
      return answer;
    },

    showDialog(text, buttons, ...content) {
      const { make, option } = window.qfq;
      const dialog = make('dialog', { className: 'qfq-question', ariaLabel: text }, make('div', {}, text), ...content);
      if (buttons.length > 0) {
        dialog.append(make('form', { method: 'dialog' }, ...buttons.map((value) => make(
          'button', { value, className: `btn btn-${value === 'SAVE' ? 'primary' : 'default'}` }, option(value)))));
      }
      document.body.append(dialog);
      dialog.showModal();
      return new Promise((resolve) => dialog.addEventListener('close', () => {
        dialog.remove();
        resolve(dialog.returnValue);
      }));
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
