// What the user has chosen. It lives in the URL's fragment, so it survives a reload and can be sent to someone.
import { html } from './dom.js';

export function place() {
  return { area: 'default', tab: '', span: 'minutes', why: '', ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))) };
}

export const fragment = (changes) =>
  `#${new URLSearchParams(Object.entries({ ...place(), ...changes }).filter(([, value]) => value))}`;

export function go(changes) {
  location.hash = fragment(changes);
}

/** An object's name, as a link that asks why it airs. */
export const nameLink = ({ name, label }, classes = '') =>
  html('a', { class: `name ${classes}`, href: fragment({ why: name }), title: label }, label);
