// Bringing work in, and taking it away.
import {setText} from '../elements.js';
import {
  base64Of,
  button,
  closeDialog,
  download,
  hint,
  make,
  part,
  row,
  setOptions,
  showDialog,
  showPage,
} from './dom.js';
import {askOnce} from './server.js';
import {adopt, followLink, keyOfBase, linkToPlan, plan, questionOf} from './work.js';

/** @param {() => Promise<unknown>} action  What goes wrong is told in the open dialog. */
export const inDialog = (action) =>
  action().catch((error) => {
    setText('dialog-fault', error.message);
    part('dialog-body').querySelector('progress')?.remove();
  });

/**
 * @param {Iterable<File>} files
 * @param {string} role
 */
export function uploadsOf(files, role = '') {
  const all = [...files];
  if (all.reduce((bytes, {size}) => bytes + size, 0) > 17 * 2 ** 20)
    return Promise.reject(
      new Error(
        'That is over the workbench’s limit of 17 MiB of files. Compress them with gzip, or use the command line.',
      ),
    );
  return Promise.all(all.map(async (file) => ({name: file.name, role, base64: await base64Of(file)})));
}

/** @param {{name: string, plan: import('./work.js').Plan}[]} [plans] */
export function showReport(plans) {
  showDialog('The full report', make('progress'));
  inDialog(async () => {
    const answer = await askOnce('report', questionOf(plans));
    if (answer) showPage('The full report', 'report.html', answer.page);
  });
}

export function showReplay(replication = 1) {
  showDialog('One replication of your plan', make('progress'));
  inDialog(async () => {
    const answer = await askOnce('replay', {...questionOf(), replication});
    if (answer)
      showPage(
        'One replication of your plan',
        'replay.html',
        answer.page,
        button('Watch another', () => showReplay(replication + 1)),
      );
  });
}

/** @param {boolean} isModel */
export function offerFiles(isModel) {
  const link = make('input', {readOnly: true, ariaLabel: 'Link', onfocus: () => link.select()});
  // A page that is shared without encryption has no clipboard.
  const copy = button('Copy', async () => {
    link.focus();
    const isCopied = await navigator.clipboard?.writeText(link.value).then(
      () => true,
      () => false,
    );
    copy.textContent = isCopied ? 'Copied' : 'Selected: now copy it';
  });
  const [file, script] = [isModel ? 'Download the model’s file' : 'Download the scenario', 'Download the command'].map(
    (words) => make('button', {disabled: true}, words),
  );
  const commands = make('pre', {hidden: true});
  showDialog(
    'Take it away',
    make('h3', {}, 'A link'),
    hint('It brings back this plan. It holds the workbench’s token, so whoever has it can use the workbench.'),
    row(link, copy),
    make('h3', {}, 'The plan as JSON'),
    hint('Every command of Biscay takes it.'),
    file,
    make('h3', {}, 'The full report'),
    hint('One page, with every figure and every setting’s source.'),
    button('Show the report', () => showReport()),
    make('h3', {}, 'The command'),
    hint('A script that writes the plans and gives the very same numbers. Run it with: sh plan.sh'),
    commands,
    script,
  );
  inDialog(async () => {
    link.value = await linkToPlan();
    const answer = await askOnce('files', questionOf());
    if (!answer) return;
    Object.assign(file, {disabled: false, onclick: () => download('plan.json', answer.document)});
    Object.assign(script, {disabled: false, onclick: () => download('plan.sh', answer.script)});
    Object.assign(commands, {hidden: false, textContent: answer.script.match(/^biscay .*(?= "\$@"$)/gm).join('\n')});
  });
}

/** @param {string[] | undefined} builtIn  None for an outside model. */
export function offerOpening(builtIn) {
  /** @param {string} base */
  const open = (base) => (adopt({base: keyOfBase(base), changes: []}), closeDialog());
  const chooser = make('select', {ariaLabel: 'Built-in scenario'});
  setOptions(
    chooser,
    (builtIn ?? []).map((name) => [name]),
    builtIn?.includes(plan().base) ? plan().base : (builtIn?.[0] ?? ''),
  );
  const picker = make('input', {
    type: 'file',
    multiple: true,
    ariaLabel: 'Your scenario',
    onchange: () =>
      inDialog(async () => {
        const files = await uploadsOf(picker.files ?? []).finally(() => (picker.value = ''));
        const answer = await askOnce('open', {files});
        if (answer) open(answer.base);
        if (answer?.warnings.length > 0) showDialog('Opened, with warnings', ...answer.warnings.map(hint));
      }),
  });
  const link = make('input', {ariaLabel: 'Link', placeholder: 'Paste it here'});
  showDialog(
    'Open',
    hint('It takes the place of your plan, and Undo brings that back.'),
    ...(builtIn
      ? [
          make('h3', {}, 'A scenario of your own'),
          hint('Choose its .json file, together with any files that it names.'),
          picker,
          make('h3', {}, 'A built-in scenario'),
          row(
            chooser,
            button('Open it', () => open(chooser.value)),
          ),
        ]
      : []),
    make('h3', {}, 'A link to a plan'),
    hint('It may be from an earlier start of the workbench, or from another machine.'),
    row(
      link,
      button('Follow it', () => inDialog(async () => (await followLink(link.value), closeDialog()))),
    ),
  );
}
