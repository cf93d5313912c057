/** Carries the form over into a new session when its own has ended, with a sign-in if it needs one. */
(() => {
  'use strict';

  const { form, all, option, make, say, ask, showDialog } = window.qfq;
  const LOGIN = `${form.getAttribute('data-base')}/login`;
  const sealed = all('[name=_resume]')[0];
  /** @type {Promise<QfqAnswer> | undefined} Two requests without a cookie would begin two sessions. */
  let running;
  let reminder = '';

  // Only a browser without scripts has to send it with each save.
  sealed.setAttribute('disabled', '');

  /** @returns {Promise<QfqAnswer>} The server's answer. The page has taken over its tokens. */
  function offerTicket() {
    running ??= ask('resume', { _resume: sealed.getAttribute('value') ?? '' }).then((answer) => {
      running = undefined;
      if (answer.csrf && answer.ticket) {
        const { csrf, ticket } = answer;
        all('input[name=_csrf]', document).forEach((input) => input.setAttribute('value', csrf));
        document.querySelector('meta[name="qfq-csrf"]')?.setAttribute('content', csrf);
        all('[name=_form]')[0].setAttribute('value', ticket);
        if (form.querySelector('.qfq-form-message')?.textContent === reminder) {
          say('');
        }
        form.dispatchEvent(new Event('qfq:resumed'));
      }
      return answer;
    });
    return running;
  }

  /**
   * Signs in as the sign-in page would.
   * @param {string} username What was typed.
   * @param {string} password What was typed.
   * @returns {Promise<string>} Why that failed, or the empty string.
   */
  async function signIn(username, password) {
    /** @type {(response: Response) => Promise<Document>} */
    const pageOf = async (response) => new DOMParser().parseFromString(await response.text(), 'text/html');
    try {
      const token = (await pageOf(await fetch(LOGIN))).querySelector('.qfq-login [name=_csrf]')?.getAttribute('value') ?? '';
      const response = await fetch(LOGIN, { method: 'POST', redirect: 'manual', body: new URLSearchParams({ _csrf: token, username, password }) });
      if (response.type === 'opaqueredirect') {
        return '';
      }
      const page = await pageOf(response);
      return page.querySelector('.qfq-login [role=alert]')?.textContent ?? window.qfq.problemOf(page);
    } catch {
      return option('NO_ANSWER');
    }
  }

  /**
   * Asks for the password. Single sign-on leaves the page, so it takes place in another tab.
   * @param {string} account The name of the account that has opened the form.
   * @returns {Promise<QfqAnswer>} The last answer to the ticket.
   */
  async function askToSignIn(account) {
    /** @type {QfqAnswer} */
    let answer = { signInAs: account };
    const username = make('input', { className: 'form-control', name: 'username', value: account, autocomplete: 'username', required: true });
    const password = make('input', {
      className: 'form-control', name: 'password', type: 'password', autocomplete: 'current-password', required: true, autofocus: true,
    });
    const error = make('div', { className: 'alert alert-danger', role: 'alert', hidden: true });
    const cancel = make('button', { type: 'button', className: 'btn btn-default' }, option('CANCEL'));
    const submit = make('button', { className: 'btn btn-primary' }, option('SIGN_IN'));
    const fields = make('form', { className: 'qfq-sign-in' }, error,
      make('label', {}, option('USER_NAME'), username), make('label', {}, option('PASSWORD'), password),
      make('a', { href: LOGIN, target: '_blank' }, option('SIGN_IN_ELSEWHERE')), make('div', {}, cancel, submit));
    const close = () => fields.closest('dialog')?.close();
    const retry = async () => {
      answer = await offerTicket();
      if (answer.signInAs === undefined) {
        close();
      }
    };

    cancel.addEventListener('click', close);
    fields.addEventListener('submit', async (event) => {
      event.preventDefault();
      submit.disabled = true;
      const problem = await signIn(username.value, password.value);
      if (!problem) {
        await retry();
      }
      Object.assign(error, { textContent: problem || reminder, hidden: false });
      submit.disabled = false;
      password.select();
    });
    window.addEventListener('focus', retry);
    await showDialog(reminder, [], fields);
    window.removeEventListener('focus', retry);
    return answer;
  }

  window.qfqResume = async (insist) => {
    let answer = await offerTicket();
    const account = answer.signInAs;
    if (account !== undefined) {
      reminder = option('SESSION_ENDED').replace('%s', () => account);
      answer = insist && !document.querySelector('.qfq-sign-in') ? await askToSignIn(account) : answer;
    }
    if (answer.ticket) {
      return '';
    }
    return answer.problem ?? (answer.signInAs === undefined ? option('TOO_OLD') : reminder);
  };
})();
