/**
 * Other tools' names for icons, and the marker or emoji that each one is here. Importers translate with these tables,
 * and so does drawing, since worlds that the first release imported hold the foreign names.
 */
import { isEmoji, MARKERS } from './markers.ts';

type IconTable = readonly (readonly [foreign: string, own: string])[];

/** Reads `foreign=own` pairs that are separated by white space. */
function tableOf(pairs: string): IconTable {
  return pairs.split(/\s+/).map((pair) => pair.split('=') as [string, string]);
}

/** Where several names mean one icon, export uses the first. */
const FREEPLANE: IconTable = [
  ...Array.from({ length: 9 }, (_, index) => [`full-${index + 1}`, `priority-${index + 1}`] as const),
  ...tableOf(`full-0=0️⃣ 0%=task-start 25%=task-quarter 50%=task-half 75%=task-three-quarters 100%=task-done
    flag=flag-red flag-orange=flag-orange flag-yellow=flag-yellow flag-green=flag-green flag-blue=flag-blue
    flag-pink=flag-purple flag-black=flag-gray bookmark=star-yellow button_ok=✅ button_cancel=❌ yes=❗ help=❓
    messagebox_warning=⚠️ idea=💡 info=ℹ️ stop-sign=🛑 closed=⛔ stop=🔴 prepare=🟡 go=🟢 password=🔑 list=📋
    calendar=📅 clock=⏰ clock2=🕒 hourglass=⏳ wizard=🪄 xmag=🔍 bell=🔔 launch=🚀 attach=📎 pencil=✏️ edit=📝
    clanbomber=💣 desktop_new=🗒️ folder=📁 gohome=🏠 kaddressbook=☎️ knotify=🎵 korn=📫 Mail=✉️ kmail=📧
    licq=🌼 penguin=🐧 freemind_butterfly=🦋 bee=🐝 broken-line=〰️ back=⬅️ forward=➡️ up=⬆️ down=⬇️
    ksmiletris=🙂 smiley-neutral=😐 smiley-oh=😮 smiley-angry=😠 smily_bad=🙁 male1=👨 male2=👨 female1=👩
    female2=👩 males=👬 females=👭 fema=👫 group=👥 family=👪 encrypted=🔒 decrypted=🔓 internet=🌐
    addition=➕ subtraction=➖ multiplication=✖️ division=➗ positive=👍 negative=👎 neutral=😐 revision=🔄
    redo=🔄 checked=☑️ unchecked=⬜ audio=🔊 video=🎞️ image=🖼️ executable=⚙️`),
];

const XMIND_FAMILIES: Readonly<Record<string, string>> = { person: 'people', day: 'week' };
const XMIND: IconTable = [
  ...tableOf(`task-oct=task-eighth task-3oct=task-three-eighths task-5oct=task-five-eighths
    task-3quar=task-three-quarters task-7oct=task-seven-eighths`),
  ...Array.from(MARKERS, ([name, { family }]): [string, string] => [
    name.replace(family, XMIND_FAMILIES[family] ?? family),
    name,
  ]),
  ...tableOf(`task-pause=⏸️ smiley-smile=🙂 smiley-laugh=😄 smiley-cry=😢 smiley-surprise=😮 smiley-boring=😑
    smiley-angry=😠 smiley-embarrass=😳 arrow-up=⬆️ arrow-up-right=↗️ arrow-right=➡️ arrow-down-right=↘️
    arrow-down=⬇️ arrow-down-left=↙️ arrow-left=⬅️ arrow-up-left=↖️ arrow-left-right=↔️ arrow-up-down=↕️
    arrow-refresh=🔄 symbol-plus=➕ symbol-minus=➖ symbol-question=❓ symbol-exclam=❗ symbol-info=ℹ️
    symbol-wrong=❌ symbol-right=✅ symbol-pause=⏸️ symbol-attention=⚠️ symbol-no-entry=⛔ symbol-idea=💡
    symbol-pin=📌 symbol-lightning=⚡ symbol-hourglass=⏳ symbol-diamond=💎 symbol-100=💯 symbol-rose=🌹
    c_symbol_quote=💬 c_symbol_apostrophe=💬 c_symbol_money=💰 c_symbol_like=👍 c_symbol_dislike=👎
    c_symbol_heart=❤️ c_symbol_broken_heart=💔 c_symbol_contact=👤 c_symbol_telephone=📞 c_symbol_pen=🖊️
    c_symbol_bar_chart=📊 c_symbol_pie_chart=📊 c_symbol_line_graph=📈 c_symbol_shopping_cart=🛒
    c_symbol_medals=🏅 c_symbol_trophy=🏆 c_symbol_music=🎵 c_symbol_drink=🍹 c_symbol_exercise=🏋️
    c_symbol_flight=✈️ c_symbol_thermometer=🌡️ other-calendar=📅 other-email=✉️ other-phone=📞
    other-people=👥 other-clock=⏰ other-coffee-cup=☕ other-question=❓ other-exclam=❗ other-lightbulb=💡
    other-lock=🔒 other-unlock=🔓 other-note=📝 other-bomb=💣 other-yes=✅ other-no=❌`),
];

/** Names that Mermaid's `::icon()` takes from Font Awesome and Material Design Icons, without their prefixes. */
const ICON_FONTS =
  tableOf(`book=📖 fire=🔥 star=⭐ heart=❤️ check=✅ user=👤 users=👥 home=🏠 lightbulb=💡 cog=⚙️
  gear=⚙️ flag=🚩 rocket=🚀 bug=🐛 lock=🔒 key=🔑 calendar=📅 clock=⏰ envelope=✉️ phone=📞 cloud=☁️ skull=💀`);

const OWN_BY_FOREIGN: ReadonlyMap<string, string> = new Map([
  ...FREEPLANE,
  ...XMIND,
  ...ICON_FONTS.map(([name, own]) => [`font:${name}`, own] as const),
]);

/** Returns the marker's name or the emoji that an icon's name stands for, be it ours or another tool's, if it is known. */
export function ownIcon(name: string): string | undefined {
  if (MARKERS.has(name) || isEmoji(name)) return name;
  const codePoints = /^emoji((?:-[\da-f]{2,5})+)$/i.exec(name)?.[1];
  if (codePoints) return emojiOf(codePoints.slice(1).split('-'));
  const usualName = name
    .replace(/^c_simbol-/, 'symbol-')
    .replace(/^(flag|star|people|tag)-(?:dark-)?(\w+)$/, '$1-$2')
    .replace(/-grey$/, '-gray')
    .replace(/^(?:fa[\w-]*|mdi) (?:fa|mdi)-/, 'font:');
  return OWN_BY_FOREIGN.get(usualName);
}

/** Freeplane leaves out the selector that asks for a picture rather than a letter. */
function emojiOf(hexCodePoints: readonly string[]): string | undefined {
  const text = String.fromCodePoint(...hexCodePoints.map((hex) => parseInt(hex, 16)));
  if (!isEmoji(text)) return undefined;
  return /^\P{Emoji_Presentation}$/u.test(text) ? `${text}\ufe0f` : text;
}

/** Prefers the name as it is stored, so that an icon returns to the tool that it came from unchanged. */
function foreignName(table: IconTable, name: string): string | undefined {
  const own = ownIcon(name);
  const names = table.filter((row) => row[1] === own).map(([foreign]) => foreign);
  return !MARKERS.has(name) && names.includes(name) ? name : names[0];
}

/** Returns the `BUILTIN` name of Freeplane's icon for a stored icon, if it has one. It has every emoji. */
export function freeplaneIcon(name: string): string | undefined {
  const own = ownIcon(name);
  const builtIn = foreignName(FREEPLANE, name);
  if (builtIn !== undefined || own === undefined || !isEmoji(own)) return builtIn;
  const codePoints = Array.from(own.replace(/^(.)\ufe0f$/u, '$1'), (character) =>
    character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0'),
  );
  return `emoji-${codePoints.join('-')}`;
}

/** Returns the id of XMind's marker for a stored icon, if it has one. */
export function xmindMarker(name: string): string | undefined {
  return foreignName(XMIND, name);
}

/** Returns the classes that show a stored icon in Mermaid, if there are any. */
export function iconFontClasses(name: string): string | undefined {
  if (/^(?:fa[\w-]*|mdi)(?: [\w-]+)+$/.test(name)) return name;
  const fontName = foreignName(ICON_FONTS, name);
  return fontName && `fa fa-${fontName}`;
}
