// Alternatives, kept under names. All are worked out for the present months and luck, so that they can be compared.
import {setText} from '../elements.js';
import {button, closeDialog, hint, make, part, quoted, refill, row, showDialog} from './dom.js';
import {showReport} from './files.js';
import {ask} from './server.js';
import {adopt, keptPlans, keyOfBase, plan, questionOf, setKeptPlans, update, withWholeBase, work} from './work.js';

/** @typedef {import('./work.js').Kept} Kept */

let refreshing = '';

/** @param {Kept} kept */
const isComparable = (kept) => kept.plan.base === withWholeBase(plan()).base;
/** @param {Kept} kept */
const underPresentMonths = ({name, plan: own}) => ({name, plan: {...plan(), changes: own.changes}});
/** @param {Kept} kept */
const signatureOf = (kept) => JSON.stringify([underPresentMonths(kept).plan, work.options]);

/** @param {Kept[]} comparable  The first that lacks an outcome is worked out, which leads here again. */
async function refreshKept(comparable) {
  const wanted = comparable.map(signatureOf);
  work.outcomes = Object.fromEntries(Object.entries(work.outcomes).filter(([signature]) => wanted.includes(signature)));
  const place = wanted.findIndex((signature) => !work.outcomes[signature]);
  if (place < 0 || wanted[place] === refreshing || !part('gone').hidden) return;
  refreshing = wanted[place];
  /** @type {(typeof work.outcomes)[string]} */
  const outcome = {};
  const question = {...questionOf([underPresentMonths(comparable[place])]), is_brief: true};
  try {
    if (!(await ask('kept', question, ({answer}) => (outcome.brief = answer ?? outcome.brief)))) return;
  } catch (error) {
    outcome.fault = /** @type {Error} */ (error).message;
  }
  refreshing = '';
  if (part('gone').hidden) work.outcomes[wanted[place]] = outcome;
  update();
}

/** @type {(kept: Kept, columns: number) => HTMLElement} */
function keptRow(kept, columns) {
  const {name} = kept;
  const isAlike = isComparable(kept);
  const {brief, fault} = (isAlike && work.outcomes[signatureOf(kept)]) || {};
  /** @type {(figure: string, beneath: string) => HTMLElement} */
  const cell = (figure, beneath) => make('td', {className: 'n'}, make('strong', {}, figure), hint(beneath));
  const [worst, worstOfStart] = brief?.rows[0].slice(6) ?? [];
  const cells =
    brief && !fault
      ? [
          ...brief.rows.map(([, , , change, luck]) => cell(change.text, luck.text)),
          worst && cell(worst.text, `start: ${worstOfStart.text}`),
        ]
      : [
          make(
            'td',
            {colSpan: columns, className: 'hint'},
            isAlike ? (fault ?? 'Working it out…') : 'Of another scenario',
          ),
        ];
  const load = () => adopt(isAlike ? underPresentMonths(kept).plan : {...kept.plan, base: keyOfBase(kept.plan.base)});
  const forget = () =>
    showDialog(
      `Forget ${quoted(name)}?`,
      hint('Undo does not bring it back.'),
      button('Forget it', () => (closeDialog(), setKeptPlans(keptPlans().filter((other) => other.name !== name))), {
        className: 'main',
      }),
    );
  return make(
    'tr',
    {},
    make(
      'td',
      {},
      make('strong', {}, name),
      row(
        button('Load', load, {className: 'small', ariaLabel: `Load ${name}`}),
        button('×', forget, {className: 'small', ariaLabel: `Forget ${name}`}),
      ),
    ),
    ...cells,
  );
}

/** @param {number} mostPlans  In one report. */
export function drawKept(mostPlans) {
  const all = keptPlans();
  const comparable = all.filter(isComparable);
  refreshKept(comparable);
  if (all.length === 0) return refill(part('kept'));
  const rows = Object.values(work.outcomes).find(({brief, fault}) => brief && !fault)?.brief?.rows ?? [];
  const headings = [
    ...rows.map(([measure]) => `Change in ${measure.text.toLowerCase()}`),
    ...(rows[0]?.[6] ? [`${rows[0][0].text} left after the best reply`] : []),
  ];
  const reported = comparable.slice(-mostPlans);
  refill(
    part('kept'),
    make('h2', {}, 'Kept plans'),
    hint('Each change is from the starting plan, and has its 95% interval.'),
    make(
      'div',
      {className: 'table'},
      make(
        'table',
        {},
        make(
          'thead',
          {},
          make(
            'tr',
            {},
            make('th', {}, 'Plan'),
            ...(headings.length ? headings : ['']).map((words) => make('th', {className: 'n'}, words)),
          ),
        ),
        make('tbody', {}, ...all.map((kept) => keptRow(kept, Math.max(1, headings.length)))),
      ),
    ),
    reported.length > 1 &&
      button(`Compare ${reported.length < comparable.length ? `the last ${mostPlans}` : 'them'} in a report`, () =>
        showReport(reported.map(underPresentMonths)),
      ),
  );
}

export function askToKeep() {
  const box = make('input', {value: `Plan ${keptPlans().length + 1}`, ariaLabel: 'Name', maxLength: 80});
  const keep = () => {
    const name = box.value.trim();
    if (!name || keptPlans().some((kept) => kept.name === name))
      return setText('dialog-fault', 'Give it a name that no kept plan has.');
    try {
      setKeptPlans([...keptPlans(), {name, plan: withWholeBase(plan())}]);
    } catch {
      return setText(
        'dialog-fault',
        'This browser’s storage is full or turned off. Forget another plan, or use “Take away”.',
      );
    }
    closeDialog();
    part('kept').scrollIntoView({block: 'nearest'});
  };
  box.onkeydown = (event) => void (event.key === 'Enter' && (event.preventDefault(), keep()));
  showDialog(
    'Keep this plan',
    hint('Kept plans stand side by side, at the foot of the page.'),
    row(box, button('Keep', keep, {className: 'main'})),
  );
  box.focus();
  box.select();
}
