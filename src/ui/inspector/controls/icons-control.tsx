import type { ReactNode } from 'react';
import type { PropertyState } from '../../../editor/actions/properties.ts';
import { describeIcon } from '../../../editor/icons/lazy-catalog.ts';
import { iconNamesIn } from '../../../layout-model/style/node-icons.ts';
import { joinWords, quote } from '../../../meta/messages.ts';
import { ownIcon } from '../../../theme/foreign-icons.ts';
import { useApp, useAppState } from '../../app/context.ts';
import { toggleIconPicker } from '../../icons/commands.ts';
import { IconView } from '../../icons/icon-view.tsx';

const MAX_SHOWN = 6;
const MAX_NAMED = 3;

/** Shows the selection's icons, on a button that opens the picker. */
export function IconsControl({ reading }: { readonly reading: PropertyState }): ReactNode {
  const app = useApp();
  const isOpen = useAppState((state) => state.iconPicker?.button?.dataset.field === 'icons');
  const names = iconNamesIn(reading.value);
  const description = reading.isMixed ? 'mixed' : names.map(describeIcon).join(', ') || 'none';
  return (
    <button
      type="button"
      className="row-field"
      data-field="icons"
      aria-label={`icons: ${description}`}
      aria-haspopup="dialog"
      aria-expanded={isOpen}
      title={names.length > 0 ? description : undefined}
      onClick={({ currentTarget }) => toggleIconPicker(app, currentTarget)}
    >
      <span className="icon-row">
        {names.slice(0, MAX_SHOWN).map((name, index) => (
          <IconView key={index} name={name} />
        ))}
        {names.length > MAX_SHOWN && `+${names.length - MAX_SHOWN}`}
      </span>
      {names.length === 0 && description}
    </button>
  );
}

/** Returns what to say about the names in a value of `icons` that are drawn as a question mark, if there are any. */
export function describeUnknownIcons({ value }: PropertyState): string | undefined {
  const unknown = iconNamesIn(value).filter((name) => ownIcon(name) === undefined);
  if (unknown.length === 0) return undefined;
  const rest = unknown.length > MAX_NAMED ? [`${unknown.length - MAX_NAMED} more`] : [];
  const names = joinWords([...unknown.slice(0, MAX_NAMED).map((name) => quote(name)), ...rest], 'and');
  return `Thinker has no picture for ${names}, so it keeps the ${unknown.length > 1 ? 'names' : 'name'} and draws a question mark.`;
}
