// Asking Biscay for a better plan. Editing goes on meanwhile.
import {
  button,
  closeDialog,
  fill,
  hint,
  make,
  part,
  quoted,
  row,
  showDialog,
  showPage,
  verdictOf,
  warningsOf,
} from './dom.js';
import {ask, stopAsking, waitingWords} from './server.js';
import {adopt, plan, questionOf, saveWork, withChanges, work} from './work.js';

function dismissSearch() {
  stopAsking('search');
  work.finding = undefined;
  fill(part('searching'));
}

/**
 * Its values hold throughout. They are for the areas as they were when it began, and other later changes stand.
 * @param {NonNullable<typeof work.finding>} finding
 */
function useFinding({origin, found}) {
  /** @param {import('./work.js').Change} change */
  const isOfAreas = ({set}) => Object.keys(set).some((key) => /^(areas|search_area)\.|\.area$/.test(key));
  const present = plan().base === origin.base ? plan() : origin;
  const changes = [...origin.changes.filter(isOfAreas), ...present.changes.filter((change) => !isOfAreas(change))];
  const standing = changes.filter(({from, set}) => !from || !Object.keys(set).some((key) => key in found));
  dismissSearch();
  adopt({...present, changes: withChanges(standing, [{about: 'Biscay’s plan', from: '', set: found}])});
}

/** @param {string} [page]  Its report, which does not outlast a reload. */
export function drawFinding(page) {
  const {finding} = work;
  if (!finding) return;
  fill(
    part('searching'),
    verdictOf({...finding.brief, explanation: ''}),
    warningsOf(finding.brief.warnings),
    hint('To use it replaces the settings that it chose, and any change to an area since the search began.'),
    row(
      Object.keys(finding.found).length > 0 && button('Use this plan', () => useFinding(finding), {className: 'main'}),
      page && button('Its report', () => showPage('The search', 'search.html', page)),
      button('Dismiss', dismissSearch),
    ),
  );
}

/** @param {{worst_case?: boolean, minimize?: boolean}} goal */
async function search(goal) {
  const origin = plan();
  const [bar, words] = [make('progress'), hint('Starting…')];
  closeDialog();
  dismissSearch();
  fill(part('searching'), make('strong', {}, 'Searching for a better plan'), bar, words, button('Stop', dismissSearch));
  part('searching').scrollIntoView({block: 'nearest'});
  try {
    await ask('search', {...questionOf(), ...goal}, ({waiting, progress, found, brief, page}) => {
      if (waiting !== undefined) words.textContent = waitingWords(waiting);
      if (progress) {
        Object.assign(bar, {max: progress.total, value: progress.done});
        words.textContent = `${progress.done.toLocaleString('en')} of about ${progress.total.toLocaleString('en')} runs`;
      }
      if (!found) return;
      work.finding = {origin, found, brief};
      saveWork();
      drawFinding(page);
    });
  } catch (error) {
    fill(
      part('searching'),
      make('p', {className: 'fault'}, /** @type {Error} */ (error).message),
      button('Dismiss', dismissSearch),
    );
  }
}

/**
 * @param {import('./settings.js').View['words']} words  None for an outside model.
 * @param {string} measure
 */
export function offerSearch(words, measure) {
  if (!words) {
    return showDialog(
      'Find better values',
      hint('Biscay moves every slider within its range, for 2,000 runs.'),
      row(
        ...['most', 'least'].map((end) =>
          button(`Seek the ${end} ${quoted(measure)}`, () => search({minimize: end === 'least'}), {className: 'main'}),
        ),
      ),
    );
  }
  showDialog(
    'Find a better plan',
    make(
      'p',
      {},
      'Biscay chooses each squadron’s cells, its pattern and its share of night sorties, with no more flying. It starts from your plan.',
    ),
    make('h3', {}, `While the ${words.evaders} keep their habits`),
    hint('The quicker search, and the bolder plan.'),
    button('Find the best plan', () => search({}), {className: 'main'}),
    make('h3', {}, `Whatever the ${words.evaders} do`),
    hint('It takes four times as long, and holds up against their best reply.'),
    button('Find the safest plan', () => search({worst_case: true}), {className: 'main'}),
  );
}
