// The form: the months, the date of new changes, the few settings that matter first, and the rest folded away.
import {byId, setText} from '../elements.js';
import {board} from './chart.js';
import {button, capitalised, fill, make, part, periodName, refill, setOptions} from './dom.js';
import {makeField, valueText} from './fields.js';
import {assignment} from './handles.js';
import {evenWeightsOver} from './shapes.js';
import {adopt, edit, plan, update, valuesInForce, withdraw, work} from './work.js';

/**
 * @typedef {import('./fields.js').Field} Field
 * @typedef {{name: string, settings: Field[], warnings: string[], span?: string[], months?: string[],
 *   words?: {searchers: string, evaders: string, kills: string}, chart?: import('./chart.js').ChartView}} View
 */

const firstOfSquadron = ['area', 'aircraft', 'night_share', 'pattern', 'track_spacing_nm'];
const firstOfBoats = ['uboats.surfacing', 'uboats.route'];

/** @type {Map<string, ReturnType<typeof makeField>>} */
const fields = new Map();
const squadronChooser = make('select', {
  ariaLabel: 'Squadron',
  onchange: () => update({squadron: squadronChooser.value}),
});
let layout = '';

/** @type {(field: Field, value: any) => void} */
function give({key, name, unit, takes_a_date: takesADate}, value) {
  const isOfSquadron = key.startsWith(`squadrons.${work.squadron}.`);
  if (isOfSquadron && key.endsWith('.area')) return edit(assignment(work.squadron, value));
  const reshaped = /^(?:areas\.)?([^.]+)\.(columns|rows|cell_nm|heading_deg)$/.exec(key)?.[1];
  const reset = reshaped ? evenWeightsOver(board.places, reshaped) : {};
  edit({
    about: capitalised(name) + (isOfSquadron ? ` (${work.squadron})` : ''),
    from: takesADate ? work.day : '',
    shown: `${valueText(value)} ${(typeof value === 'number' && unit) || ''}`.trim(),
    set: {[key]: value, ...reset},
  });
}

/** @param {View} view */
function layOut({settings, words}) {
  const left = new Map(settings.map((field) => [field.key, field]));
  /** @param {string[]} keys */
  const take = (keys) =>
    keys.flatMap((key) => {
      const field = left.get(key);
      if (!field) return [];
      left.delete(key);
      fields.set(
        key,
        makeField(field, (value) => give(field, value)),
      );
      return fields.get(key)?.element;
    });
  const opened = [...part('settings').querySelectorAll('details[open] > summary')].map(
    (summary) => summary.textContent,
  );
  /** @type {(title: string, ...starts: string[]) => import('./dom.js').Child} */
  const folded = (title, ...starts) => {
    const inside = take([...left.keys()].filter((key) => starts.some((start) => key.startsWith(start))));
    return inside.length > 0 && make('details', {open: opened.includes(title)}, make('summary', {}, title), ...inside);
  };
  const focused = document.activeElement;
  const squadron = `squadrons.${work.squadron}.`;
  fields.clear();
  if (!words) return fill(part('settings'), make('h2', {}, 'Parameters'), ...take([...left.keys()]));
  fill(
    part('settings'),
    make('h2', {}, 'Squadron', squadronChooser),
    ...take(firstOfSquadron.map((name) => squadron + name)),
    make('h2', {}, capitalised(words.evaders)),
    ...take(firstOfBoats),
    folded('More of this squadron', squadron),
    folded(`More of the ${words.evaders}`, 'uboats.'),
    folded('Attacks and hunts', 'attack.', 'hunt.'),
    folded('Sensors', 'detection.', 'sensors.'),
    folded('Weather', 'weather.'),
    folded('Cells of the areas', 'search_area.', 'areas.'),
  );
  if (focused === squadronChooser) squadronChooser.focus();
}

/**
 * Each line of a refusal goes to the setting that it names, or else to the one that was changed last.
 * @param {string} message
 */
function faultsByKey(message) {
  const keys = plan().changes.flatMap(({set}) => Object.keys(set));
  const last = Object.keys(plan().changes.at(-1)?.set ?? {})[0];
  /** @type {Map<string, string>} */
  const faults = new Map();
  for (const line of message.split('\n').filter(Boolean)) {
    const key = keys.filter((one) => line.includes(one)).sort((a, b) => b.length - a.length)[0] ?? last ?? '';
    const words = line.replace(/^Your plan: (timeline\.plan-[^:]*: )?/, '');
    faults.set(
      key,
      [faults.get(key), fields.has(key) && words.startsWith(`${key} `) ? `This${words.slice(key.length)}` : words]
        .filter(Boolean)
        .join('\n'),
    );
  }
  return faults;
}

/** @param {string} month */
const monthNumber = (month) => Number(month.slice(0, 4)) * 12 + Number(month.slice(5, 7)) - 1;
/** @param {number} number */
const monthText = (number) =>
  `${String(Math.floor(number / 12)).padStart(4, '0')}-${String((number % 12) + 1).padStart(2, '0')}`;

/** @param {View} view */
function drawMonths({span, months}) {
  if (!span || !months) return;
  const [first, last] = span.map(monthNumber);
  const {start, months: count = 1} = plan();
  const chosen = start ? [start, monthText(monthNumber(start) + count - 1)] : span;
  const options = Array.from({length: last - first + 1}, (_, i) => [
    monthText(first + i),
    periodName(monthText(first + i)),
  ]);
  const [from, to] = ['first-month', 'last-month'].map((id) => byId(id, HTMLSelectElement));
  [from, to].forEach((select, i) => {
    setOptions(select, options, chosen[i]);
    select.onchange = () => {
      const ends = from.value <= to.value ? [from.value, to.value] : [select.value, select.value];
      if (work.day < ends[0] || work.day > `${ends[1]}-31`) work.day &&= `${ends[0]}-01`;
      adopt({...plan(), start: ends[0], months: monthNumber(ends[1]) - monthNumber(ends[0]) + 1});
    };
  });

  const [dating, day] = [byId('dating', HTMLSelectElement), byId('day', HTMLInputElement)];
  const lastDay = new Date(Date.parse(monthText(monthNumber(chosen[1]) + 1)) - 1).toISOString().slice(0, 10);
  dating.value = work.day && 'date';
  Object.assign(
    day,
    {hidden: !work.day, min: `${chosen[0]}-01`, max: lastDay},
    document.activeElement !== day && {value: work.day},
  );
  dating.onchange = () => (setText('day-fault', ''), update({day: dating.value && day.min}));
  day.onchange = () => {
    const isWithin = day.value !== '' && day.validity.valid;
    setText(
      'day-fault',
      isWithin
        ? ''
        : `Give a day from ${periodName(day.min)} to ${periodName(day.max)}. Until then it is ${periodName(work.day)}.`,
    );
    if (isWithin) update({day: day.value});
  };
}

function drawChanges() {
  const {changes} = plan();
  const focusUndo = () => part('undo').focus({preventScroll: true});
  refill(
    part('changes'),
    changes.length > 0 && make('h2', {}, 'Your changes'),
    make(
      'ul',
      {},
      ...changes.map((change) => {
        const isEvened = Object.entries(change.set).some(
          ([key, value]) => key.endsWith('cell_weights') && value?.length === 0,
        );
        const words = [
          change.about + (change.shown ? `: ${change.shown}` : ''),
          isEvened && 'with sorties shared evenly again',
          change.from && `from ${periodName(change.from)}`,
        ]
          .filter(Boolean)
          .join(', ');
        return make(
          'li',
          {},
          words,
          button('×', () => (withdraw(change), focusUndo()), {className: 'small', ariaLabel: `Withdraw ${words}`}),
        );
      }),
      changes.length > 1 &&
        make(
          'li',
          {},
          button('Withdraw all', () => (adopt({...plan(), changes: []}), focusUndo()), {className: 'small'}),
        ),
    ),
  );
}

/** @type {(view: View, refusal: string) => void} */
export function drawSettings(view, refusal) {
  const squadrons = Object.keys(view.chart?.places.squadrons ?? {});
  if (!squadrons.includes(work.squadron)) work.squadron = squadrons[0] ?? '';
  setOptions(
    squadronChooser,
    squadrons.map((name) => [name]),
    work.squadron,
  );
  const wanted = JSON.stringify([
    work.squadron,
    plan().base,
    view.name,
    view.settings.map(({key, name}) => key + name),
  ]);
  if (wanted !== layout) layOut(view);
  layout = wanted;

  const edited = new Map(valuesInForce());
  const faults = faultsByKey(refusal);
  for (const field of view.settings)
    fields
      .get(field.key)
      ?.show(field, edited.has(field.key) ? {value: edited.get(field.key)} : undefined, faults.get(field.key) ?? '');
  setText(
    'chart-fault',
    [...faults]
      .filter(([key]) => key && !fields.has(key))
      .map(([, words]) => words)
      .join('\n'),
  );
  drawMonths(view);
  drawChanges();
}
