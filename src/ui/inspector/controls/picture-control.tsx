import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MenuItem } from '../../kit/menu-popup.tsx';
import { Menu } from '../../kit/menu.tsx';
import { layoutItems } from '../../layouts/layout-items.tsx';
import { shapeItems, themeItems } from '../../styling/picture-items.tsx';

/** Returns a menu's group with a picture of each value that a property can have. */
export type PictureItems = (current: string | undefined, choose: (value: string) => void) => MenuItem[];

/** The properties whose values are chosen from pictures. */
export const PICTURE_ITEMS: ReadonlyMap<string, PictureItems> = new Map<string, PictureItems>([
  ['layout', layoutItems],
  ['shape', shapeItems],
  ['theme', themeItems],
]);

interface PictureControlProps {
  readonly name: string;
  readonly items: PictureItems;
  /** Undefined if there is none to show, and `placeholder` stands for it. */
  readonly value: string | undefined;
  readonly placeholder: string;
  readonly canClear: boolean;
  readonly describedBy: string;
  readonly onChoose: (value: string | undefined) => void;
}

/** A row's field that opens a grid of pictures. */
export function PictureControl(props: PictureControlProps): ReactNode {
  const { name, items, value, placeholder, canClear, describedBy, onChoose } = props;
  const clear = canClear && { label: 'Automatic', run: () => onChoose(undefined) };
  return (
    <>
      <Menu
        label={name}
        align="end"
        contents={() => ({ groups: [items(value, onChoose), [clear]] })}
        trigger={(trigger) => (
          <button
            type="button"
            className="row-field"
            aria-label={`${name}: ${value ?? placeholder}`}
            aria-describedby={describedBy}
            data-field={name}
            {...trigger}
          >
            {value ?? placeholder}
          </button>
        )}
      />
      <ChevronDown className="select-mark" size={12} aria-hidden />
    </>
  );
}
