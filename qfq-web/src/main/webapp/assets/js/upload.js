/** The upload element: it sends a file as soon as one is chosen or dropped, and shows how far it is. */
(() => {
  'use strict';

  const { form, all, ask, option, enhance, make } = window.qfq;

  /**
   * Sends the bytes. fetch() cannot report their progress.
   * @param {XMLHttpRequest} request Kept by the caller, who may abort it.
   * @param {string} url From the server's permit.
   * @param {File} file What to send.
   * @returns {Promise<QfqAnswer>} The staged file, a problem, or nothing after an abort.
   */
  function transfer(request, url, file) {
    return new Promise((resolve) => {
      request.addEventListener('abort', () => resolve({}));
      request.addEventListener('loadend', () => resolve(request.response ?? { problem: option('NO_ANSWER') }));
      request.open('POST', url);
      request.responseType = 'json';
      request.setRequestHeader('Content-Type', 'application/octet-stream');
      request.setRequestHeader('Qfq-Csrf-Token', all('[name=_csrf]')[0].getAttribute('value') ?? '');
      request.send(file);
    });
  }

  /** @param {HTMLElement} element The hidden input that says what became of the file. */
  function setUp(element) {
    const input = /** @type {HTMLInputElement} */ (element);
    const data = input.dataset;
    const field = /** @type {HTMLElement} */ (input.closest('.qfq-field'));
    const chooser = make('input', { type: 'file', id: input.id, className: 'visually-hidden' });
    const button = make('button', { type: 'button', className: 'btn btn-default', tabIndex: -1, ariaHidden: 'true' }, data.choose ?? '');
    const hint = make('span', { className: 'qfq-upload-hint' }, data.drop ?? '');
    const name = make('span', { className: 'qfq-upload-name', role: 'status' });
    const bar = make('progress', { max: 1, ariaLabel: data.wait });
    const trash = make('button', { type: 'button', className: 'btn btn-default qfq-upload-trash', title: data.remove, ariaLabel: data.trashText ?? data.remove },
      make('span', { className: 'bi bi-trash', ariaHidden: 'true' }), data.trashText ? ` ${data.trashText}` : '');
    const box = make('div', { className: 'qfq-upload', title: input.title }, chooser, button, hint, name, bar, trash);
    /** @type {XMLHttpRequest | null} */
    let running = null;
    let chosen = '';
    input.removeAttribute('id');
    chooser.setAttribute('aria-describedby', input.getAttribute('aria-describedby') ?? '');
    if (data.capture) {
      chooser.setAttribute('capture', 'environment');
    }
    input.after(box);

    const draw = () => {
      const locked = input.hasAttribute('readonly');
      const isNew = running !== null || input.value.startsWith('upload:');
      const filled = isNew || input.value !== '';
      chooser.accept = data.qfqUpload === '*/*' ? '' : data.qfqUpload ?? '';
      chooser.disabled = locked;
      button.hidden = locked || isNew || (filled && !data.noTrash);
      hint.hidden = locked || filled;
      bar.hidden = running === null;
      trash.hidden = locked || !filled || (!isNew && Boolean(data.noTrash));
      name.textContent = isNew ? chosen : (filled && data.shown) || '';
      if (filled && !isNew && data.link) {
        name.innerHTML = data.link;
      }
      input.toggleAttribute('data-qfq-busy', running !== null);
    };

    /** @param {string} value What the save is to send. */
    const change = (value) => {
      input.value = value;
      draw();
      input.dispatchEvent(new Event('change', { bubbles: true }));
    };

    /** @param {File | undefined} file What was chosen or dropped. */
    const send = async (file) => {
      if (!file || running || chooser.matches(':disabled')) {
        return;
      }
      const request = new XMLHttpRequest();
      const before = chosen;
      [running, chosen, bar.value] = [request, file.name, 0];
      request.upload.addEventListener('progress', (event) => { bar.value = event.loaded / event.total; });
      draw();
      const permit = await ask('upload', { _field: field.dataset.id ?? '', _name: file.name, _size: String(file.size) });
      const answer = permit.next && running === request ? await transfer(request, permit.next, file) : permit;
      if (running !== request) {
        return;
      }
      [running, chosen, chooser.value] = [null, answer.name ?? before, ''];
      draw();
      if (answer.value) {
        change(answer.value);
      }
      field.querySelector('.qfq-field-error')?.replaceChildren(answer.problem ?? '');
      chooser.setAttribute('aria-invalid', String(Boolean(answer.problem)));
    };

    button.addEventListener('click', () => chooser.click());
    chooser.addEventListener('input', (event) => event.stopPropagation());
    chooser.addEventListener('change', (event) => {
      event.stopPropagation();
      send(chooser.files?.[0]);
    });
    trash.addEventListener('click', () => {
      const aborted = running;
      [running, chooser.value] = [null, ''];
      aborted?.abort();
      change(aborted ? input.value : (data.noTrash && data.shown && 'kept') || '');
      chooser.focus();
    });
    for (const type of ['dragover', 'dragleave', 'drop']) {
      box.addEventListener(type, (event) => {
        event.preventDefault();
        box.classList.toggle('qfq-over', type === 'dragover' && !chooser.disabled);
      });
    }
    box.addEventListener('drop', (event) => send(event.dataTransfer?.files[0]));
    input.addEventListener('qfq:patched', draw);
    draw();
  }

  enhance('input[data-qfq-upload]', setUp);

  // The containers' script empties only the inputs that show.
  form.addEventListener('click', (event) => {
    const copy = window.qfq.near(event, '[data-qfq-copy=remove]')?.closest('.qfq-copy');
    for (const input of copy ? all('input[data-qfq-upload]', copy) : []) {
      input.setAttribute('value', '');
      input.dispatchEvent(new Event('qfq:patched'));
    }
  });
})();
