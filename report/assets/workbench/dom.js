// The page's small parts. Text only ever goes in as text.
import {byId, setText} from '../elements.js';

/**
 * @typedef {{text: string, numbers: number[], key: string}} Cell
 * @typedef {{lead: string, words: string}} Paragraph
 * @typedef {{tone: string, extent: string, headline: string, explanation: string, catches: Paragraph[],
 *   warnings: string[], points: Paragraph[], rows: Cell[][]}} Brief  A result's outline, as the server gives it.
 * @typedef {Node | string | false | undefined} Child
 */

/** @type {WeakMap<Element, string>} What refill() last gave each element. */
const looks = new WeakMap();

/** @param {string} id */
export const part = (id) => byId(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => child || []));
}

/**
 * The same, but if nothing would look different the old buttons stay and take the new actions. So a click that is
 * under way is not lost to an answer that comes in.
 * @param {HTMLElement} element
 * @param {Child[]} children
 */
export function refill(element, ...children) {
  const fresh = make('div', {}, ...children);
  const look = new XMLSerializer().serializeToString(fresh);
  if (looks.get(element) === look) {
    const buttons = fresh.querySelectorAll('button');
    element.querySelectorAll('button').forEach((old, i) => (old.onclick = buttons[i].onclick));
  } else {
    fill(element, ...fresh.childNodes);
  }
  looks.set(element, look);
}

/**
 * @param {string} words
 * @param {() => unknown} action
 * @param {Partial<HTMLButtonElement>} properties
 */
export const button = (words, action, properties = {}) =>
  make('button', {type: 'button', onclick: action, ...properties}, words);

/** @param {Child[]} children */
export const row = (...children) => make('div', {className: 'row'}, ...children);
/** @param {Child[]} children */
export const hint = (...children) => make('p', {className: 'hint'}, ...children);

/**
 * Leaves a list that is already right alone, since it may be open.
 * @param {HTMLSelectElement} select
 * @param {string[][]} options  Each value, with its words if they differ.
 * @param {string} value
 */
export function setOptions(select, options, value) {
  const wanted = JSON.stringify(options);
  if (select.dataset.options !== wanted)
    fill(select, ...options.map(([each, words]) => new Option(words ?? each, each)));
  select.dataset.options = wanted;
  if (select.value !== value) select.value = value;
}

/** @param {string} words */
export const capitalised = (words) => words.charAt(0).toUpperCase() + words.slice(1);
/** @param {string} name */
export const quoted = (name) => `“${name}”`;

/** @param {string} period  Such as 1943-06 or 1943-06-14. */
export function periodName(period) {
  const day = period.length > 7 ? 'numeric' : undefined;
  return new Date(period).toLocaleDateString('en-GB', {timeZone: 'UTC', year: 'numeric', month: 'short', day});
}

/** @param {Brief} brief */
export const verdictOf = ({tone, headline, explanation}) =>
  make('div', {className: `verdict ${tone}`}, make('strong', {}, headline), make('p', {}, explanation));

/** @param {Paragraph[]} paragraphs */
export const listOf = (paragraphs) =>
  paragraphs.length > 0 &&
  make('ul', {}, ...paragraphs.map(({lead, words}) => make('li', {}, lead && make('strong', {}, `${lead} `), words)));

/** @param {string[]} warnings */
export const warningsOf = (warnings) =>
  warnings.length > 0 &&
  make(
    'details',
    {className: 'caution'},
    make(
      'summary',
      {},
      make('span', {className: 'badge'}, `${warnings.length} warning${warnings.length > 1 ? 's' : ''}`),
    ),
    listOf(warnings.map((words) => ({lead: '', words}))),
  );

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], {type: 'application/octet-stream'}));
  make('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {string} title
 * @param {Child[]} children
 */
export function showDialog(title, ...children) {
  const dialog = byId('dialog', HTMLDialogElement);
  setText('dialog-title', title);
  setText('dialog-fault', '');
  fill(part('dialog-body'), ...children);
  dialog.classList.toggle('wide', dialog.querySelector('iframe') !== null);
  if (!dialog.open) dialog.showModal();
}

export const closeDialog = () => byId('dialog', HTMLDialogElement).close();

/**
 * One of the program's own pages, which can reach nothing of this one.
 * @param {string} title
 * @param {string} file  Its name, for a download.
 * @param {string} markup
 * @param {Child[]} controls
 */
export function showPage(title, file, markup, ...controls) {
  // Within a frame, a link to a section would otherwise lead to the workbench's address.
  const framing =
    '<base href="about:srcdoc"><style>html body { padding-top: 8px; } .kind, #moment, body:has(#stage) :is(h1, nav) { display: none; }</style>';
  const frame = make('iframe', {title, srcdoc: markup.replace('<head>', `<head>${framing}`)});
  frame.setAttribute('sandbox', 'allow-scripts');
  showDialog(
    title,
    row(
      ...controls,
      button('Download', () => download(file, markup)),
    ),
    frame,
  );
}

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
export const base64Of = (blob) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split('base64,')[1] ?? '');
    reader.onerror = () => reject(new Error('That cannot be read. If it is a folder, choose the files within it.'));
    reader.readAsDataURL(blob);
  });
