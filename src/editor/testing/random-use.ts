/** What a user might do next, chosen at random. */
import { NO_ID, type Id } from '../../world/records.ts';
import type { Random } from '../../world/testing/random.ts';
import { chooseLinkEnd, chooseLinkTarget } from '../actions/choosing.ts';
import { filterTo } from '../actions/focus.ts';
import { setLinkMeta } from '../actions/meta-links.ts';
import { activeEntity, goTo } from '../actions/selection.ts';
import { cancelTyping, endTyping, setTypedText } from '../actions/typing.ts';
import type { ClipboardContent } from '../clipboard/content.ts';
import { copy, cut } from '../clipboard/copy.ts';
import { duplicate } from '../clipboard/insert.ts';
import { paste } from '../clipboard/paste.ts';
import { applies } from '../commands/command.ts';
import { COMMANDS } from '../commands/commands.ts';
import type { Editor } from '../editor.ts';
import { replaceOccurrences } from '../search/matching.ts';
import { replaceIn } from '../search/replace.ts';

const TEXTS = [
  ...[
    '',
    'idea',
    'a longer thought, which has to wrap over several lines',
    'two\nlines',
    ' padded ',
    '番茄 🍅',
  ],
  ...['42', '1.10', 'true', '[]', '{}', '@home', '# hash', '> a', '- b', 'a: b', '"quoted"'],
  ...[
    'radius',
    'color',
    'value',
    'like',
    'of',
    'sum',
    'folded',
    'layout',
    'tree',
    'red',
    '_id',
    '_value',
    'cost',
  ],
];
/** With more nodes than this the user only cuts, so that the run stays quick. */
const MAX_NODES = 35;

export class RandomUser {
  readonly #editor: Editor;
  readonly #random: Random;
  #clip: ClipboardContent = { text: 'one\n two\n three', html: '' };

  constructor(editor: Editor, random: Random) {
    this.#editor = editor;
    this.#random = random;
  }

  /** Performs one random action, and returns its name. */
  act(): string {
    const [editor, random] = [this.#editor, this.#random];
    const { typing, confirmation, choosing } = editor.state;
    const choices = Object.entries(
      typing
        ? this.#whileTyping()
        : confirmation
          ? this.#whenAsked()
          : choosing
            ? this.#whileChoosing()
            : this.#whenIdle(),
    );
    const [name, action] = random.pick(choices);
    return action() ?? name;
  }

  #allIds(): Id[] {
    const { layoutModel } = this.#editor;
    return Array.from({ length: layoutModel.tree.idLimit }, (_, id) => id).filter((id) =>
      layoutModel.tree.find(id),
    );
  }

  #randomShownId(): Id {
    return this.#random.pick(this.#allIds().filter((id) => this.#editor.layoutModel.tree.isShown(id)));
  }

  #whileTyping(): Record<string, () => string | void> {
    const editor = this.#editor;
    const typeText = (): string => {
      const text = this.#random.pick(TEXTS);
      setTypedText(editor, text);
      return `type ${text}`;
    };
    return {
      typeText,
      typeMore: typeText,
      finish: () => (this.#random.chance(0.8) ? endTyping : cancelTyping)(editor),
    };
  }

  #whenAsked(): Record<string, () => void> {
    const { store, state } = this.#editor;
    const answer = (): void => {
      store.setState({ confirmation: undefined });
      if (this.#random.chance(0.15)) state.confirmation?.confirm();
    };
    return { answer };
  }

  #whileChoosing(): Record<string, () => void> {
    const { store, state } = this.#editor;
    const choose = (): void => {
      state.choosing?.choose(this.#randomShownId());
      store.setState({ choosing: undefined });
    };
    return { choose };
  }

  #whenIdle(): Record<string, () => string | void> {
    const [editor, random] = [this.#editor, this.#random];
    const { world } = editor;
    const id = activeEntity(editor)?.id ?? NO_ID;
    const kind = world.get(id)?.kind;
    if (world.nodeCount > MAX_NODES && kind && id !== world.title.id) return { cut: () => void cut(editor) };
    if (random.chance(0.3)) return { select: () => editor.select([this.#randomShownId()]) };
    if (random.chance(0.7)) {
      const commands = COMMANDS.filter((command) => applies(command, editor));
      const edits = commands.filter(({ group }) => group !== 'View' && group !== 'Select');
      const command = random.pick(random.chance(0.4) ? edits : commands);
      return { [command.id]: () => command.run(editor) };
    }
    return {
      selectSeveral: () =>
        editor.select([...new Set([this.#randomShownId(), this.#randomShownId(), this.#randomShownId()])]),
      goTo: () => goTo(editor, random.pick(this.#allIds())),
      filter: () => filterTo(editor, [random.pick(this.#allIds()), random.pick(this.#allIds())]),
      copy: () => void (this.#clip = copy(editor) ?? this.#clip),
      cut: () => void (this.#clip = cut(editor) ?? this.#clip),
      paste: () => paste(editor, this.#clip),
      duplicate: () => duplicate(editor),
      ...(kind && {
        link: () => chooseLinkTarget(editor, id),
        replace: () => replaceIn(editor, id, (text) => replaceOccurrences(text, 'e', 'a')),
      }),
      ...(kind === 'link' && {
        meta: () => void setLinkMeta(editor, id, !world.link(id).meta),
        moveSource: () => chooseLinkEnd(editor, id, 'source'),
        moveTarget: () => chooseLinkEnd(editor, id, 'target'),
      }),
    };
  }
}
