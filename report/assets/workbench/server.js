// Asking the program. Each route has one question at a time, so an older answer can never show.
import {part} from './dom.js';

const token = new URLSearchParams(location.search).get('token') ?? '';
const visitor = crypto.getRandomValues(new Uint32Array(4)).join('-');

/** @type {Map<string, AbortController>} */
const asking = new Map();
/** @type {(() => void)[]} */
const onReturn = [];

const goneWords =
  'The workbench’s server has gone away. Your plan is kept in this browser, and “Take away” still gives its link. ' +
  'Start biscay workbench again, and open the address that it prints.';
const restartedWords =
  'The workbench was started again, and has a new address. Open the one that it printed. Your plan is kept.';

/** @param {string} words  Empty once it answers again. */
function tellGone(words) {
  const wasGone = !part('gone').hidden;
  Object.assign(part('gone'), {hidden: !words, textContent: words});
  if (wasGone && !words) onReturn.forEach((action) => action());
}

/** @param {string} route */
export const stopAsking = (route) => asking.get(route)?.abort();

/**
 * Resolves to true once the whole answer has come, or to false if it was stopped. Rejects with the server's message.
 * @param {string} route
 * @param {object} question
 * @param {(event: any) => void} take  Is given each part of the answer.
 */
export async function ask(route, question, take) {
  stopAsking(route);
  const controller = new AbortController();
  const {signal} = controller;
  asking.set(route, controller);
  const lines = async function* () {
    try {
      const response = await fetch(`/${route}?${new URLSearchParams({token, visitor})}`, {
        method: 'POST',
        body: JSON.stringify(question),
        signal,
      });
      const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
      for (let rest = '', chunk; reader && !(chunk = await reader.read()).done;) {
        const whole = (rest + chunk.value).split('\n');
        rest = whole.pop() ?? '';
        yield* whole;
      }
    } catch {
      // An answer that breaks off is told below.
    }
  };
  for await (const line of lines()) {
    if (signal.aborted) break;
    const event = JSON.parse(line);
    if (event.error) throw new Error(event.error);
    if (event.done) return true;
    take(event);
  }
  if (signal.aborted) return false;
  tellGone(goneWords);
  throw new Error('The server does not answer.');
}

/**
 * The parts of an answer, merged. Nothing if it was stopped.
 * @param {string} route
 * @param {object} question
 * @returns {Promise<any>}
 */
export async function askOnce(route, question) {
  const answer = {};
  return (await ask(route, question, (event) => Object.assign(answer, event))) ? answer : undefined;
}

/** @param {number} ahead */
export const waitingWords = (ahead) => `Waiting for a turn${ahead > 0 ? `, behind ${ahead} more` : ''}…`;

/** @param {() => void} action  For when the server answers again. */
export function watchServer(action) {
  onReturn.push(action);
  setInterval(async () => {
    const response = await fetch(`/alive?${new URLSearchParams({token})}`, {signal: AbortSignal.timeout(8000)}).catch(
      () => null,
    );
    tellGone(response?.ok ? '' : response ? restartedWords : goneWords);
  }, 2000);
}
