import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceBetween,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceBetween,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../commands/command-button.tsx';
import { Section } from '../controls/primitives.tsx';

const ICON_BY_COMMAND = {
  'align-left': AlignStartVertical,
  'align-centre': AlignCenterVertical,
  'align-right': AlignEndVertical,
  'align-top': AlignStartHorizontal,
  'align-middle': AlignCenterHorizontal,
  'align-bottom': AlignEndHorizontal,
  'distribute-horizontally': AlignHorizontalSpaceBetween,
  'distribute-vertically': AlignVerticalSpaceBetween,
};

export function AlignSection(): ReactNode {
  return (
    <Section title="Align">
      <div className="align-buttons">
        {Object.entries(ICON_BY_COMMAND).map(([command, icon]) => (
          <CommandButton key={command} command={command} icon={icon} iconOnly />
        ))}
      </div>
    </Section>
  );
}
