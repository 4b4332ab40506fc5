// Alternatives, kept under names. All are worked out for the present months and luck, so that they can be compared.
import {setText} from '../elements.js';
import {button, closeDialog, fill, hint, make, part, quoted, row, showDialog} from './dom.js';
import {showReport} from './files.js';
import {ask} from './server.js';
import {adopt, plan, questionOf, update, work} from './work.js';

/** @typedef {import('./work.js').Kept} Kept */

let refreshing = '';
let keptShown = '';

/** @param {Kept} kept */
const underPresentMonths = ({name, plan: own}) => ({name, plan: {...plan(), changes: own.changes}});
/** @param {Kept} kept */
const signatureOf = (kept) => JSON.stringify([underPresentMonths(kept).plan, work.options]);
const comparable = () => work.kept.filter((kept) => kept.plan.base === plan().base);

/** Works out the first one that is stale. Its answer leads here again. */
async function refreshKept() {
  const kept = comparable().find((one) => one.asked !== signatureOf(one));
  const asked = kept ? signatureOf(kept) : '';
  if (!kept || asked === refreshing || !part('gone').hidden) return;
  refreshing = asked;
  /** @type {Partial<Kept>} */
  const outcome = {asked, fault: undefined, brief: undefined};
  try {
    if (!await ask('kept', {...questionOf([underPresentMonths(kept)]), is_brief: true}, ({answer}) => (outcome.brief = answer ?? outcome.brief))) return;
  } catch (error) {
    outcome.fault = /** @type {Error} */ (error).message;
  }
  refreshing = '';
  if (part('gone').hidden) Object.assign(kept, outcome);
  update();
}

/** @type {(kept: Kept, columns: number) => HTMLElement} */
function keptRow(kept, columns) {
  const {name, brief, fault} = kept;
  const isAlike = kept.plan.base === plan().base;
  const isFresh = isAlike && kept.asked === signatureOf(kept);
  const cells = isFresh && brief && !fault ? [
    ...brief.rows.map(([, , , change, luck]) => make('td', {className: 'n'}, make('strong', {}, change.text), hint(luck.text))),
    ...columns > brief.rows.length ? [make('td', {className: 'n'}, brief.rows[0][6]?.text ?? '')] : [],
  ] : [make('td', {colSpan: columns, className: 'hint'}, !isAlike ? 'Of another scenario' : isFresh ? fault : 'Working it out…')];
  return make('tr', {}, make('td', {}, make('strong', {}, name), row(
    button('Load', () => adopt(isAlike ? underPresentMonths(kept).plan : kept.plan), {className: 'small', ariaLabel: `Load ${name}`}),
    button('×', () => confirmForgetting(kept), {className: 'small', ariaLabel: `Forget ${name}`}))), ...cells);
}

/** @param {Kept} kept */
const confirmForgetting = (kept) => showDialog(`Forget ${quoted(kept.name)}?`, hint('Undo does not bring it back.'),
  row(button('Forget it', () => (closeDialog(), update({kept: work.kept.filter((other) => other !== kept)})), {className: 'main'})));

/** @param {number} mostPlans */
export function drawKept(mostPlans) {
  refreshKept();
  const wanted = JSON.stringify([work.kept, plan().base, work.kept.map(signatureOf)]);
  if (wanted === keptShown) return;
  keptShown = wanted;
  if (work.kept.length === 0) return fill(part('kept'));
  const rows = comparable().find((kept) => kept.asked === signatureOf(kept) && kept.brief)?.brief?.rows ?? [];
  const headings = [...rows.map(([measure]) => measure.text), ...rows[0]?.[6]?.text ? [`${rows[0][0].text} after the best reply`] : []];
  const reported = () => comparable().slice(-mostPlans);
  fill(part('kept'), make('h2', {}, 'Kept plans'), hint('Each one’s change from the starting plan, with its 95% interval.'),
    make('div', {className: 'table'}, make('table', {},
      make('thead', {}, make('tr', {}, make('th', {}, 'Plan'), ...(headings.length ? headings : ['']).map((words) => make('th', {className: 'n'}, words)))),
      make('tbody', {}, ...work.kept.map((kept) => keptRow(kept, Math.max(1, headings.length)))))),
    reported().length > 1 && button(`Compare ${reported().length < comparable().length ? `the last ${mostPlans}` : 'them'} in a report`,
      () => showReport(reported().map(underPresentMonths))));
}

export function askToKeep() {
  const box = make('input', {value: `Plan ${work.kept.length + 1}`, ariaLabel: 'Name', maxLength: 80});
  const keep = () => {
    const name = box.value.trim();
    if (!name || work.kept.some((kept) => kept.name === name)) return setText('dialog-fault', 'Give it a name that no kept plan has.');
    closeDialog();
    update({kept: [...work.kept, {name, plan: plan()}]});
    part('kept').scrollIntoView({block: 'nearest'});
  };
  box.onkeydown = (event) => void (event.key === 'Enter' && (event.preventDefault(), keep()));
  showDialog('Keep this plan', hint('Kept plans stand side by side, below the chart.'), row(box, button('Keep', keep, {className: 'main'})));
  box.focus();
  box.select();
}
