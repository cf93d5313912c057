/** Locks the record at the first edit, and releases it when the page goes. */
(() => {
  'use strict';

  const { form, option, say, ask } = window.qfq;
  const RETRY_MILLIS = 5000;
  const REPORT_MILLIS = 30000;
  const millis = Number(option('lockSeconds')) * 1000;
  let askAgainAt = 0;
  let said = '';

  form.addEventListener('qfq:edited', async () => {
    if (millis === 0 || Date.now() < askAgainAt) {
      return;
    }
    askAgainAt = Date.now() + millis;
    const answer = await ask('lock');
    if (answer.problem) {
      askAgainAt = Date.now() + RETRY_MILLIS;
    }
    const message = answer.problem ?? answer.warning ?? '';
    // The message of a refused save stays.
    if (form.querySelector('.qfq-form-message')?.textContent === said) {
      say(message);
    }
    said = message;
  });

  // A lock whose page is silent gives way to the same account in another session.
  setInterval(() => Date.now() < askAgainAt && ask('hold'), REPORT_MILLIS);
  window.addEventListener('pagehide', () => askAgainAt > 0 && ask('release'));
})();
