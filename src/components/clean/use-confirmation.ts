import { setImmediate } from 'node:timers/promises';
import { useEffect, useState } from 'react';
import { bind, defineKeys } from '../keymap';
import { useBackend, useShell, useVisible } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useLatest } from '../hooks/use-latest';
import { useClose, useView } from '../hooks/use-view';

const KEYS = defineKeys('A preview', {
  confirm: bind('y', 'make the change', 'confirm'),
  cancel: bind('n', 'leave everything as it is', 'cancel'),
});

interface Confirmation {
  title: string;
  /** The number under which the backend holds what was previewed. */
  ticket: number;
  /** Whether a preview with something to confirm is on show. */
  offered: boolean;
  onDone?(): void;
}

/** Lets a preview be confirmed, and closes it afterwards. Ask the question only once `ready`, or a quick answer is lost. */
export function useConfirmation({ title, ticket, offered, onDone }: Confirmation): {
  ready: boolean;
  writing: boolean;
} {
  const backend = useBackend();
  const shell = useShell();
  const close = useClose();
  const visible = useVisible();
  const [seenTicket, setSeenTicket] = useState<number | null>(null);
  const [writing, setWriting] = useState(false);
  useView({ title, modal: true, locked: writing });

  // Only once its frame has gone out, so that a key typed ahead confirms nothing.
  const showing = useLatest(visible);
  useEffect(() => {
    if (offered && visible && seenTicket !== ticket)
      shell.track(setImmediate().then(() => showing.current && setSeenTicket(ticket)));
  }, [offered, visible, seenTicket, ticket, shell, showing]);
  useEffect(() => () => shell.track(backend.discardEdit()), [backend, shell]);

  async function confirm(): Promise<void> {
    setWriting(true);
    shell.say(await backend.confirmEdit(ticket).finally(close), 'good');
    onDone?.();
  }

  const ready = seenTicket === ticket && !writing;
  useKeys(KEYS, { confirm: ready && (() => shell.track(confirm())), cancel: seenTicket !== null && !writing && close });
  return { ready, writing };
}
