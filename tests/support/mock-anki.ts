import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { later } from './scratch';

/** AnkiConnect on loopback. `notes` are `{ fields, model, suspended, deleted }`, with plain strings for fields. */
export async function startAnki(notes, { key, error } = {}) {
  const calls = [];
  const answer = ({ action, params, version, key: sent }) => {
    if (sent !== key) throw new Error('valid api key must be provided');
    if (error || version !== 6) throw new Error(error ?? 'old version');
    if (action === 'findNotes') {
      const [, field] = /^"(.*?):_\*"/.exec(params.query);
      const model = /"note:(.*?)"/.exec(params.query)?.[1];
      const matches = (note) =>
        note.fields[field] &&
        (!model || note.model === model) &&
        !(note.suspended && params.query.includes('-is:suspended'));
      return notes.flatMap((note, index) => (matches(note) ? [index + 1] : []));
    }
    if (action !== 'notesInfo') throw new Error('unsupported action');
    return params.notes.map((noteId) => {
      const { fields, deleted } = notes[noteId - 1];
      return deleted
        ? {}
        : {
            noteId,
            tags: [],
            fields: Object.fromEntries(Object.entries(fields).map(([name, value], order) => [name, { value, order }])),
          };
    });
  };
  const server = createServer(async (request, response) => {
    const call = JSON.parse(await text(request));
    calls.push({ ...call, headers: request.headers });
    let reply;
    try {
      reply = { result: answer(call), error: null };
    } catch ({ message }) {
      reply = { result: null, error: message };
    }
    // As the add-on does: HTTP 200 whatever happened, and the socket closed without notice.
    response.end(JSON.stringify(reply), () => request.socket.end());
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => new Promise((resolve) => server.close(resolve));
  later(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, calls, stop };
}
