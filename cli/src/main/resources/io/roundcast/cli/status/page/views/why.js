import { Refusal } from '../api.js';
import { html, note } from '../dom.js';
import { go, place } from '../place.js';

const field = html('input', {
  type: 'text',
  'aria-label': 'Object',
  placeholder: 'A path or a URL',
  maxlength: 4000,
  autocapitalize: 'off',
  autocomplete: 'off',
  spellcheck: false,
});

function controls() {
  const form = html('form', { class: 'controls' }, field, html('button', {}, 'Explain'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    go({ why: field.value.trim() });
  });
  document.addEventListener('click', ({ target }) => {
    const link = target.closest('a.name');
    if (!link) return;
    field.value = link.textContent;
    form.closest('section').scrollIntoView({ block: 'nearest' });
  });
  field.value = place().why;
  return form;
}

async function draw({ place: { why }, ask }) {
  if (!why) return note('Type a name, or click one anywhere on this page.');
  try {
    const { label, sentences: [verdict, ...figures], remedy } = await ask('why', { name: why });
    return [
      html('p', { class: 'subject' }, label),
      html('p', { class: 'verdict' }, verdict),
      html('p', {}, figures.join(' ')),
      note(remedy),
    ];
  } catch (fault) {
    if (fault instanceof Refusal && fault.status === 400) return html('p', { class: 'warning' }, fault.message);
    throw fault;
  }
}

export default { id: 'why', title: 'Why does it air every N seconds, or not at all?', layout: 'half', controls, draw };
