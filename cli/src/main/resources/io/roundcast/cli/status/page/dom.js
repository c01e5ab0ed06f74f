// Builds and updates the page. Strings only ever become text nodes, never markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const note = (...children) => html('p', { class: 'faint' }, children);

/** One entry of a list of the class `figures`. */
export const figure = (label, value, remark, isWarning = false) =>
  html('div', {},
    html('dt', {}, label),
    html('dd', { class: isWarning ? 'value warning' : 'value' }, value),
    html('dd', { class: 'note' }, remark));

export const table = (headings, rows) =>
  html('table', {},
    html('thead', {}, html('tr', {}, headings.map((heading) => html('th', { scope: 'col' }, heading)))),
    html('tbody', {}, rows.map((cells) => html('tr', {}, cells.map((cell) => html('td', {}, cell))))));

/** Gives an element this content, changing only what differs, so that focus and a click under way survive. */
export function show(element, content) {
  patchChildren(element, html('div', {}, content));
}

function patchChildren(old, fresh) {
  const wanted = [...fresh.childNodes];
  while (old.childNodes.length > wanted.length) old.lastChild.remove();
  wanted.forEach((node, index) => {
    const standing = old.childNodes[index];
    if (!standing) old.append(node);
    else if (standing.nodeName !== node.nodeName) standing.replaceWith(node);
    else if (!standing.isEqualNode(node)) patch(standing, node);
  });
}

function patch(old, fresh) {
  if (old.nodeType === Node.TEXT_NODE) {
    old.textContent = fresh.textContent;
    return;
  }
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) old.setAttribute(name, value);
  patchChildren(old, fresh);
}

export function holdsSelection(element) {
  const selection = getSelection();
  return !selection.isCollapsed && selection.containsNode(element, true);
}
