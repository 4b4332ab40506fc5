// Asking Biscay for a better plan. Editing goes on meanwhile.
import {button, closeDialog, fill, hint, make, part, row, showDialog, showPage, verdictOf, warningsOf} from './dom.js';
import {ask, stopAsking, waitingWords} from './server.js';
import {adopt, plan, questionOf, withChanges} from './work.js';

const dismissSearch = () => (stopAsking('search'), fill(part('searching')));

/**
 * The search began from `origin`, and its values hold throughout.
 * @type {(origin: import('./work.js').Plan, found: Record<string, any>) => void}
 */
function useFound(origin, found) {
  const standing = origin.changes.filter(({from, set}) => !from || !Object.keys(set).some((key) => key in found));
  adopt({...origin, changes: withChanges(standing, [{about: 'Biscay’s plan', from: '', set: found}])});
  dismissSearch();
}

/** @param {boolean} isWorstCase */
async function search(isWorstCase) {
  const origin = plan();
  const [bar, words] = [make('progress'), hint('Starting…')];
  closeDialog();
  fill(part('searching'), make('strong', {}, 'Searching for a better plan'), bar, words, button('Stop', dismissSearch));
  part('searching').scrollIntoView({block: 'nearest'});
  try {
    await ask('search', {...questionOf(), worst_case: isWorstCase}, ({waiting, progress, found, brief, page}) => {
      if (waiting !== undefined) words.textContent = waitingWords(waiting);
      if (progress) {
        Object.assign(bar, {max: progress.total, value: progress.done});
        words.textContent = `${progress.done.toLocaleString('en')} of about ${progress.total.toLocaleString('en')} runs`;
      }
      if (!found) return;
      fill(part('searching'), verdictOf({...brief, explanation: ''}), warningsOf(brief.warnings), row(
        Object.keys(found).length > 0 && button('Use this plan', () => useFound(origin, found), {className: 'main'}),
        button('Its report', () => showPage('The search', 'search.html', page)), button('Dismiss', dismissSearch)));
      part('searching').scrollIntoView({block: 'nearest'});
    });
  } catch (error) {
    fill(part('searching'), make('p', {className: 'fault'}, /** @type {Error} */ (error).message), button('Dismiss', dismissSearch));
  }
}

/** @param {import('./settings.js').View['words']} words  None for an outside model. */
export function offerSearch(words) {
  if (!words) {
    return showDialog('Find better values', hint('Biscay moves every slider within its range, for 2,000 runs.'),
      button('Search', () => search(false), {className: 'main'}));
  }
  showDialog('Find a better plan',
    make('p', {}, 'Biscay chooses each squadron’s cells, its pattern and its share of night sorties, with no more flying. It starts from your plan.'),
    make('h3', {}, `While the ${words.evaders} keep their habits`), hint('The quicker search, and the bolder plan.'),
    button('Find the best plan', () => search(false), {className: 'main'}),
    make('h3', {}, `Whatever the ${words.evaders} do`), hint('It takes four times as long, and holds up against their best reply.'),
    button('Find the safest plan', () => search(true), {className: 'main'}));
}
