/** The editor. Its text area keeps the server's text until the visitor changes something. */
(() => {
  'use strict';

  const { form, ask, say, enhance, beforeSave, showDialog } = window.qfq;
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
    // An empty element may be an icon.
    extended_valid_elements: 'i[*],span[*]',
    // What is pasted or typed as source code has not passed the server's sanitizer yet.
    convert_unsafe_embeds: true,
    sandbox_iframes: true,
  };
  /** @type {Record<string, string>} Names of TinyMCE 4, which older definitions use. */
  const RENAMED = { styleselect: 'styles', fontselect: 'fontfamily', fontsizeselect: 'fontsize', formatselect: 'blocks' };
  /** @type {Promise<unknown> | undefined} */
  let editorLoaded;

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

  /**
   * Has a save ask first if the server would drop some of an edited text.
   * @param {HTMLTextAreaElement} area The editor's text area.
   * @param {() => boolean} isEdited Whether its text is the visitor's.
   */
  function askBeforeLoss(area, isEdited) {
    /** @type {string | undefined} */
    let agreed;
    const check = async () => {
      const text = area.value;
      const answer = await ask('markup', { _markup: text }, true);
      if (answer.problem) {
        say(answer.problem);
        return false;
      }
      // The stored text has lost its share before it came here.
      const lost = [...new Set([...area.dataset.qfqLost?.split(' ') ?? [], ...answer.lost ?? []])].join(' ');
      const question = area.dataset.qfqLossQuestion?.replace('%s', () => lost) ?? '';
      const label = document.getElementById(`${area.closest('.qfq-field')?.getAttribute('data-id')}-label`)?.textContent?.trim();
      if (lost && await showDialog(label ? `${label}: ${question}` : question, ['CANCEL', 'SAVE']) !== 'SAVE') {
        return false;
      }
      agreed = text;
      return true;
    };
    beforeSave.push(() => {
      const isSent = area.isConnected && !area.matches('[data-mode=readonly] *, .qfq-field[hidden] *, :disabled');
      return isSent && isEdited() && area.value !== agreed ? check() : undefined;
    });
  }

  /**
   * Ties an editor to its text area.
   * @param {any} editor TinyMCE's object, with the text loaded.
   * @param {HTMLTextAreaElement} area The text area.
   */
  function connect(editor, area) {
    // The editor spells markup in its own way, so a change shows only against its own first text.
    let loaded = { text: area.value, content: editor.getContent() };
    let announced = area.value;
    const copy = () => {
      const content = editor.getContent();
      const text = content === loaded.content ? loaded.text : content;
      if (text !== area.value) {
        area.value = text;
        area.dispatchEvent(new Event('input', { bubbles: true }));
      }
    };
    editor.on('input undo redo', copy);
    editor.on('change', () => {
      copy();
      if (announced !== area.value) {
        announced = area.value;
        area.dispatchEvent(new Event('change', { bubbles: true }));
      }
    });
    area.addEventListener('qfq:patched', (event) => {
      editor.mode.set(area.readOnly ? 'readonly' : 'design');
      if (/** @type {CustomEvent} */ (event).detail) {
        editor.setContent(area.value);
        loaded = { text: area.value, content: editor.getContent() };
      }
    });
    // Not every tool reports its change at once.
    beforeSave.unshift(() => {
      if (area.isConnected && editor.isDirty()) {
        copy();
      }
      return undefined;
    });
  }

  enhance('textarea[data-qfq-editor]', async (element) => {
    const area = /** @type {HTMLTextAreaElement} */ (element);
    askBeforeLoss(area, () => area.value !== area.defaultValue.replace(/\r\n?/g, '\n'));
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
      // Each of these would have the editor write into the text area by itself.
      add_form_submit_trigger: false,
      add_unload_trigger: false,
      submit_patch: false,
      setup: (/** @type {any} */ editor) => editor.on('init', () => connect(editor, area)),
    });
  });
})();
