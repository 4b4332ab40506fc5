// The other job: a record and replications go in, and the verdict comes out.
import {setText} from '../elements.js';
import {button, fill, hint, listOf, make, part, row, setOptions, showPage, verdictOf, warningsOf} from './dom.js';
import {uploadsOf} from './files.js';
import {ask, stopAsking, waitingWords} from './server.js';
import {saveWork, work} from './work.js';

/**
 * @typedef {{name: string, role: string, base64: string, measure?: string}} Upload
 * @typedef {{flag: string, placeholder: string, help: string, is_repeatable: boolean}} Question  A flag of biscay validate.
 */

const roles = [
  ['observed', 'The record', 'What happened: a value for each period.'],
  ['simulated', 'The replications', 'The runs of your simulation, in one file or many.'],
  ['observed-events', 'The record of events', 'A date and a place for each.'],
  ['simulated-events', 'The simulated events', 'The same for each run.'],
];

/** @type {Upload[]} */
let uploads = [];
/** @type {Question[]} */
let questions = [];

/**
 * Files are too large for the storage that holds the rest of the work.
 * @param {(store: IDBObjectStore) => IDBRequest} action
 * @returns {Promise<any>}  Nothing if the browser forbids it.
 */
const withFileStore = (action) =>
  new Promise((resolve, reject) => {
    const opening = indexedDB.open('biscay-workbench', 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    opening.onerror = reject;
    opening.onsuccess = () => {
      const request = action(opening.result.transaction('files', 'readwrite').objectStore('files'));
      Object.assign(request, {onsuccess: () => resolve(request.result), onerror: reject});
    };
  }).catch(() => undefined);

/** @param {Upload[]} next  An answer was about the files that were there, so it goes with any of them. */
async function setUploads(next) {
  if (uploads.some((upload) => !next.includes(upload))) work.answers = [];
  uploads = next;
  await withFileStore((store) => store.put(uploads, 'uploads'));
  validate();
}

/** @param {string[]} role */
function dropFor([role, title, about]) {
  const own = uploads.filter((upload) => upload.role === role);
  const others = uploads.filter((upload) => upload.role !== role);
  /** @param {FileList | null | undefined} files */
  const take = (files) =>
    files?.length &&
    uploadsOf(files, role).then(
      (taken) => setUploads([...others, ...taken]),
      (error) => drawQuestions(error.message),
    );
  const picker = make('input', {
    type: 'file',
    multiple: role.startsWith('simulated'),
    id: `file-${role}`,
    onchange: () => take(picker.files),
  });
  const drop = make(
    'label',
    {
      className: `drop${own.length > 0 ? ' filled' : ''}`,
      ondragover: (event) => (event.preventDefault(), drop.classList.add('over')),
      ondragleave: () => drop.classList.remove('over'),
      ondrop: (event) => (event.preventDefault(), take(event.dataTransfer?.files)),
    },
    make('strong', {}, title),
    make('span', {className: 'hint'}, about),
    make('span', {}, own.map(({name}) => name).join(', ') || 'Drop here, or click to choose.'),
    picker,
  );
  return make(
    'div',
    {},
    drop,
    own.length > 0 &&
      button('Remove', () => setUploads(others), {className: 'small', ariaLabel: `Remove ${title.toLowerCase()}`}),
  );
}

/** @type {(question: Question, value: string) => void} */
function answerWith({flag, is_repeatable: isRepeatable}, value) {
  work.answers = [
    ...work.answers.filter((old) => old.flag !== flag || (isRepeatable && old.value !== value)),
    {flag, value},
  ];
  validate();
}

/**
 * The values that a message offers for a flag, as in: Add --where 'boats=10'.
 * @type {(question: Question, message: string) => string[]}
 */
function offeredIn({flag, placeholder}, message) {
  if (placeholder === '') return ['true'];
  if (placeholder.includes('|')) return placeholder.split('|');
  const offered = [...message.matchAll(new RegExp(`${flag}[ =]((?:"[^"]*"|'[^']*'|[^\\s"'])+)`, 'g'))].map(
    ([, value]) => value.replace(/[.,;:)]+$/, '').replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );
  const isGrammar =
    /^(to|or|and|if|with|for|so|is|names|says|twice|again)$|^--|\b(COLUMN|VALUE|NAME|MEASURE|MONTH|KIND|N)\b/;
  return [...new Set(offered)].filter((value) => value && !isGrammar.test(value));
}

/** @type {(question: Question, message: string) => HTMLElement} */
function questionFor(question, message) {
  const {flag, placeholder, help} = question;
  const box = make('input', {placeholder, ariaLabel: flag});
  const give = () => void (box.value && answerWith(question, box.value));
  box.onkeydown = ({key}) => void (key === 'Enter' && give());
  return make(
    'div',
    {className: 'question'},
    make('p', {}, make('strong', {}, help), ' ', make('code', {}, flag)),
    row(
      ...offeredIn(question, message).map((value) =>
        button(placeholder ? value : 'Yes', () => answerWith(question, value), {className: 'main'}),
      ),
      ...(placeholder && !placeholder.includes('|') ? [box, button('Use', give)] : []),
    ),
  );
}

/** @param {Upload} upload  A file of replications that does not name its measure is told it, as MEASURE=FILE. */
function measureQuestion(upload) {
  const box = make('input', {
    value: upload.measure ?? '',
    onchange: () => ((upload.measure = box.value.trim()), setUploads(uploads)),
  });
  return make('label', {className: 'question row'}, make('strong', {}, `The measure that ${upload.name} holds`), box);
}

/** @param {string} message  Each flag that it names becomes a question. */
function drawQuestions(message) {
  const asked = questions.filter(({flag}) => new RegExp(`${flag}(?![\\w-])`).test(message));
  const chosen = make('div');
  const chooser = make('select', {
    ariaLabel: 'Another way to read',
    onchange: () =>
      fill(
        chosen,
        ...questions.filter(({flag}) => flag === chooser.value).map((question) => questionFor(question, '')),
      ),
  });
  setOptions(
    chooser,
    [['', 'Tell Biscay more about the files…'], ...questions.map(({flag, help}) => [flag, help])],
    '',
  );
  fill(
    part('questions'),
    message && make('p', {className: `note ${asked.length > 0 ? 'caution' : 'bad'}`, role: 'alert'}, message),
    ...asked.map((question) => questionFor(question, message)),
    ...uploads
      .filter(
        ({role, name, measure}) =>
          role === 'simulated' && (measure || message.includes(`=${name}`) || message.includes('=FILE')),
      )
      .map(measureQuestion),
    work.answers.length > 0 &&
      row(
        'Your answers:',
        ...work.answers.map((answer) =>
          button(
            `${answer.flag} ${answer.value} ×`,
            () => {
              work.answers = work.answers.filter((other) => other !== answer);
              validate();
            },
            {className: 'small', title: 'Withdraw it'},
          ),
        ),
      ),
    uploads.length > 0 && make('div', {className: 'question'}, chooser, chosen),
  );
}

/** @param {{brief: import('./dom.js').Brief, page: string}} result */
function drawVerdict({brief, page}) {
  fill(
    part('verdict'),
    verdictOf(brief),
    listOf(brief.catches),
    warningsOf(brief.warnings),
    make('h2', {}, 'How the files were read'),
    listOf(brief.points),
    button('Show the full report', () => showPage('The validation report', 'report.html', page), {className: 'main'}),
  );
}

export async function validate() {
  const has = roles.map(([role]) => uploads.some((upload) => upload.role === role));
  const [values, events] = [roles.slice(0, 2), roles.slice(2)].map((pair) =>
    make('div', {className: 'columns'}, ...pair.map(dropFor)),
  );
  const isOpen = has[2] || has[3] || part('drops').querySelector('details')?.open;
  fill(
    part('drops'),
    values,
    make(
      'details',
      {open: isOpen},
      make('summary', {}, 'Events, with their places'),
      hint('Give these beside the two above, or alone. One verdict covers them all.'),
      events,
    ),
  );
  saveWork();
  stopAsking('validate');
  fill(part('verdict'));
  drawQuestions('');
  const lacking = roles.find((_, i) => !has[i] && has[i ^ 1]);
  setText(
    'validating',
    lacking ? `Now give ${lacking[1].toLowerCase()}.` : uploads.length > 0 ? 'Reading and judging…' : '',
  );
  if (lacking || uploads.length === 0) return;
  try {
    if (
      !(await ask('validate', {files: uploads, answers: work.answers}, (event) => {
        if (event.waiting !== undefined) setText('validating', waitingWords(event.waiting));
        if (event.brief) drawVerdict(event);
      }))
    )
      return;
  } catch (error) {
    drawQuestions(/** @type {Error} */ (error).message);
  }
  setText('validating', '');
}

/** @param {Question[]} allowed */
export async function startValidation(allowed) {
  questions = allowed;
  uploads = (await withFileStore((store) => store.get('uploads'))) ?? [];
  // A file that misses its box must not take the page's place.
  for (const kind of ['dragover', 'drop']) addEventListener(kind, (event) => event.preventDefault());
  validate();
}
