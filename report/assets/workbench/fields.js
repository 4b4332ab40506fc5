// One setting's control. It is made once and then brought up to date, so that typing and dragging go on undisturbed.
import {button, capitalised, hint, make, row, setOptions} from './dom.js';

/**
 * @typedef {object} Field  As tools/workbench/settings.hpp gives it.
 * @property {string} key
 * @property {string} name
 * @property {'number' | 'choice' | 'names' | 'switch' | 'fixed'} kind
 * @property {any} value
 * @property {any} start
 * @property {string} [help]
 * @property {string} [label]
 * @property {string} [source]
 * @property {string} [unit]
 * @property {string[]} [later]
 * @property {string[]} [choices]
 * @property {number[]} [slider]
 * @property {boolean} [is_whole]
 * @property {boolean} [is_optional]
 * @property {boolean} [takes_a_date]
 *
 * @typedef {{element: HTMLElement, show: (field: Field, value: any) => void}} Control
 * @typedef {(field: Field, id: string, give: (value: any) => void) => Control} MakeControl
 */

/** @type {Record<string, string[]>} The tone of each label, and what it means. */
const labels = {
  sourced: ['good', 'Taken from a source.'],
  assumed: ['plain', 'A guess, or a choice.'],
  fitted: ['caution', 'Tuned to match the record.'],
};

/** @param {any} value */
export function valueText(value) {
  if (Array.isArray(value)) return value.join(', ') || 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number'
    ? String(Number(value.toPrecision(6)))
    : value instanceof Object
      ? JSON.stringify(value)
      : (value ?? 'not set');
}

/** @type {MakeControl} What is no number is sent as it was typed, for the server to say what is wrong. */
function numberControl(
  {name, unit, slider: [low, high] = [0, 1], is_whole: isWhole, is_optional: isOptional},
  id,
  give,
) {
  const step = isWhole ? 1 : 10 ** Math.floor(Math.log10((high - low) / 40));
  const slider = make('input', {
    type: 'range',
    min: valueText(Math.ceil(low / step - 1e-9) * step),
    max: String(high),
    step: valueText(step),
    ariaLabel: `${capitalised(name)}, slider`,
  });
  const box = make('input', {id, className: 'number', inputMode: low < 0 ? 'text' : 'decimal', autocomplete: 'off'});
  slider.oninput = () => give(slider.valueAsNumber);
  box.onchange = () => {
    const text = box.value.trim();
    give(text === '' ? (isOptional ? null : '') : Number.isFinite(Number(text)) ? Number(text) : text);
  };
  let shown = '';
  return {
    element: row(slider, box, unit && make('span', {className: 'hint'}, unit)),
    show(_, value) {
      const text = value === null ? '' : valueText(value);
      if (text !== shown || document.activeElement !== box) box.value = shown = text;
      slider.value = String(typeof value === 'number' ? value : low);
    },
  };
}

/** @type {MakeControl} */
function choiceControl({key}, id, give) {
  const select = make('select', {id});
  select.onchange = () => give(select.value || null);
  return {
    element: row(select),
    show({choices = [], is_optional: isOptional}, value) {
      const isArea = key.endsWith('.area');
      const all = [...new Set([...choices, ...(value ? [value] : [])])].map((choice) => [choice]);
      const mayBeUnset = isOptional && !isArea && (value === null || key.includes('.tactics.'));
      setOptions(select, mayBeUnset ? [['', 'as usual'], ...all] : all, value ?? (isArea ? 'search_area' : ''));
    },
  };
}

/** @type {MakeControl} */
function namesControl({choices = []}, id, give) {
  const boxes = choices.map(() => make('input', {type: 'checkbox'}));
  for (const box of boxes) box.onchange = () => give(choices.filter((_, i) => boxes[i].checked));
  return {
    element: make(
      'div',
      {id, className: 'row names', role: 'group'},
      ...boxes.map((box, i) => make('label', {}, box, choices[i])),
    ),
    show: (_, value) => boxes.forEach((box, i) => (box.checked = value?.includes?.(choices[i]) ?? false)),
  };
}

/** @type {MakeControl} The one switch that a scenario may leave out is on by default. */
function switchControl(_, id, give) {
  const box = make('input', {id, type: 'checkbox', onchange: () => give(box.checked)});
  return {element: row(box), show: (_field, value) => void (box.checked = value ?? true)};
}

/** @type {MakeControl} */
const fixedControl = ({value}, id) => ({
  element: make('p', {id, className: 'hint'}, `${valueText(value)} (change it in the model’s file)`),
  show() {},
});

const controls = {
  number: numberControl,
  choice: choiceControl,
  names: namesControl,
  switch: switchControl,
  fixed: fixedControl,
};

/**
 * @param {Field} first
 * @param {(value: any) => void} give
 */
export function makeField(first, give) {
  const id = `set-${first.key}`;
  const control = controls[first.kind](first, id, give);
  const [note, more] = [hint(), make('p', {className: 'hint', hidden: true})];
  const fault = make('p', {className: 'fault', role: 'alert', id: `fault-${first.key}`});
  const badge = button('', () => (badge.ariaExpanded = String(!(more.hidden = !more.hidden))), {
    ariaExpanded: 'false',
    title: 'What it is, and where it comes from',
  });
  const element = make(
    'div',
    {className: 'field'},
    make('div', {className: 'title'}, make('label', {htmlFor: id}, capitalised(first.name)), first.label && badge),
    control.element,
    fault,
    note,
    more,
  );
  return {
    element,
    /** @type {(field: Field, edited: {value: any} | undefined, message: string) => void} */
    show(field, edited, message) {
      control.show(field, edited ? edited.value : field.value);
      const label = edited ? 'assumed' : (field.label ?? 'assumed');
      const [tone, meaning] = labels[label];
      Object.assign(badge, {className: `badge ${tone}`, textContent: label});
      more.textContent = [`${field.help}.`, meaning, field.source && `${field.source}.`, `Key: ${field.key}`]
        .filter(Boolean)
        .join(' ');
      note.textContent = [
        edited && `Was ${valueText(field.start)}.`,
        field.later?.length && `Then ${field.later.join(', ')}.`,
      ]
        .filter(Boolean)
        .join(' ');
      if (fault.textContent !== message) fault.textContent = message;
      element.className = `field${edited ? ' changed' : ''}${message ? ' faulty' : ''}`;
      const input = element.querySelector('.number, select');
      input?.setAttribute('aria-invalid', String(message !== ''));
      input?.setAttribute('aria-describedby', fault.id);
    },
  };
}
