/** The form editor's panels: a form's findings, and the parameter keys of an element's type. */
(() => {
  'use strict';

  const form = document.querySelector('form[data-form^="admin/"]');

  /** Fills the panels that are still empty, as they are after a dynamic update. */
  function loadPanels() {
    form?.querySelectorAll('[data-qfq-panel]:empty').forEach(async (panel) => {
      const query = new URLSearchParams({ [panel.getAttribute('data-qfq-panel') ?? '']: panel.getAttribute('data-name') ?? '' });
      // Leaving the page cancels the request.
      const html = await fetch(`${form.getAttribute('data-base')}/admin/panel?${query}`, { redirect: 'error' })
        .then((response) => (response.ok ? response.text() : ''))
        .catch(() => '');
      panel.innerHTML = html;
    });
  }
  form?.addEventListener('qfq:updated', loadPanels);
  loadPanels();

  form?.addEventListener('click', (event) => {
    const key = event.target instanceof Element ? event.target.closest('[data-qfq-key]') : null;
    const parameters = form.querySelector('textarea[name=parameter]');
    if (key && parameters instanceof HTMLTextAreaElement) {
      parameters.value = `${parameters.value.trimEnd()}\n${key.textContent} = `.trimStart();
      parameters.dispatchEvent(new Event('input', { bubbles: true }));
      parameters.focus();
    }
  });
})();
