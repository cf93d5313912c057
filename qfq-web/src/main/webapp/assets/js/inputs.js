/** The buttons beside an input, the character counter, the picker's changes and the editor. */
(() => {
  'use strict';

  const { form, all, near, option, textInput, enhance } = window.qfq;
  const TINYMCE = `${form.getAttribute('data-base')}/_assets/webjars/tinymce/6.8.3`;
  const EDITOR_DEFAULTS = {
    plugins: 'code link lists searchreplace table visualchars',
    toolbar: 'undo redo | styles bold italic forecolor backcolor | bullist numlist outdent indent | link table | searchreplace code',
    menubar: false,
    statusbar: false,
    promotion: false,
    branding: false,
    convert_urls: false,
    entity_encoding: 'raw',
    height: 300,
  };
  /** @type {Record<string, string>} Names of TinyMCE 4, which older definitions use. */
  const RENAMED = { styleselect: 'styles', fontselect: 'fontfamily', fontsizeselect: 'fontsize', formatselect: 'blocks' };
  /** @type {Promise<unknown> | undefined} */
  let editorLoaded;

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

  // The picker writes into its input without an event that these scripts would hear.
  enhance('.qfq-date input', (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    let known = input.value;
    ['input', 'change', 'qfq:patched'].forEach((type) => input.addEventListener(type, () => {
      known = input.value;
    }));
    const report = () => known !== input.value && input.dispatchEvent(new Event('change', { bubbles: true }));
    ['click', 'pointerup', 'keyup'].forEach((type) => document.addEventListener(type, () => setTimeout(report), true));
    // PrimeFaces draws the button once the page is ready, in the order of these calls.
    window.jQuery(() => input.parentElement?.querySelector('button')?.setAttribute('aria-label', option('PICK')));
  });

  /**
   * Reads the options of an editor, which all arrive as text.
   * @param {string} query The options as a URL's query.
   * @returns {Record<string, unknown>} The options for TinyMCE.
   */
  function editorOptions(query) {
    return Object.fromEntries([...new URLSearchParams(query)].map(([key, text]) => {
      const current = text.replace(/\b\w+select\b/g, (name) => RENAMED[name] ?? name);
      const value = key === 'plugins' ? current.replace(/\b(textcolor|textpattern|colorpicker|paste|hr|contextmenu)\b/g, '') : current;
      return [key, /^(true|false|[1-9]\d*|0)$/.test(value) ? JSON.parse(value) : value];
    }));
  }

  enhance('textarea[data-qfq-editor]', async (element) => {
    const area = /** @type {HTMLTextAreaElement} */ (element);
    editorLoaded ??= new Promise((resolve) => {
      document.head.append(Object.assign(document.createElement('script'), { src: `${TINYMCE}/tinymce.min.js`, onload: resolve }));
    });
    await editorLoaded;
    window.tinymce.init({
      ...EDITOR_DEFAULTS,
      ...editorOptions(area.dataset.qfqEditor ?? ''),
      target: area,
      base_url: TINYMCE,
      suffix: '.min',
      readonly: area.readOnly,
      // The text area changes only when the visitor edits, so an untouched value is not rewritten.
      add_form_submit_trigger: false,
      add_unload_trigger: false,
      submit_patch: false,
      setup(/** @type {any} */ editor) {
        editor.on('input change undo redo', () => {
          area.value = editor.getContent();
          area.dispatchEvent(new Event('input', { bubbles: true }));
        });
        editor.on('change', () => area.dispatchEvent(new Event('change', { bubbles: true })));
        area.addEventListener('qfq:patched', (event) => {
          editor.mode.set(area.readOnly ? 'readonly' : 'design');
          if (/** @type {CustomEvent} */ (event).detail) {
            editor.setContent(area.value);
          }
        });
      },
    });
  });
})();
