import { MOVE_KEYS } from '../../src/components/keymap';
import { TABS } from '../../src/components/shell/tabs';

/** Where each key of an action means something else, a name for each, in the order of the keys. */
const NAMES_OF_KEYS = {
  tab: TABS.map(({ name }) => name),
  cycleTab: ['nextTab', 'previousTab'],
  step: ['earlier', 'later'],
  unit: ['day', 'week', 'month', 'year', 'allTime'],
  nextAfk: ['nextAfk', 'previousAfk'],
};

/** A step that types into the field that has the focus. */
export const typing = (text) => ({ text });

/** A step that types into the field that has the focus, and presses Enter. */
export const answer = (text) => ({ text: `${text}\r` });

/** Each `[name, key]` that works now. Those of the listener that gets a key first come first. */
function actionsOf(router) {
  return router.listeners.flatMap(({ layer, group = layer === 'moving' ? MOVE_KEYS : null, offered }) =>
    Object.entries(group?.bindings ?? {})
      .filter(([, binding]) => offered?.includes(binding) ?? true)
      .flatMap(([action, { keys }]) => (NAMES_OF_KEYS[action] ?? [action]).map((name, index) => [name, keys[index]])),
  );
}

/** Presses the key of an action's name in the keymap, or types. Throws if the screen does not offer that step. */
export function takeStep(step, renderer, type) {
  const actions = actionsOf(renderer.keys);
  const inField = renderer.keys.listeners.some(({ layer }) => layer === 'typing');
  if (step.text !== undefined) {
    if (!inField) throw new Error(`No field has the focus to take "${step.text}".`);
    return type(step.text);
  }
  const [, key] = actions.find(([name]) => name === step) ?? [];
  if (!key) throw new Error(`"${step}" is not among the actions on offer: ${actions.map(([name]) => name).join(' ')}`);
  renderer.press({ name: key, text: key === 'space' ? ' ' : key.length === 1 ? key : undefined });
}
