/**
 * Guesses a legacy code page. A sample is decoded in each candidate, and scored for each language that uses it: a
 * character earns heuristic points if the language uses it often, and loses points where no writer would put it.
 */

const PUNCTUATION = '\u00a0‘’‚“”„«»–—…•·€£¥§©®™°±×²³½µ¿¡№、。，：；！？（）「」『』《》【】・\u3000';
/** Common Han characters that Japanese and both forms of Chinese share. */
const HAN_SHARED =
  '的一是不了人我在有他中大上到地子出要以可也你生能下作自年用行方成多天分主工理文本目日心定法高新';
const SIMPLIFIED = `${HAN_SHARED}这个们来为国说时会对发学么现开题项计划务图数试测`;
const TRADITIONAL = `${HAN_SHARED}這個們來為國說時會對發學麼現開題項計劃務圖數試測`;
const HANGUL = '이다는의에을를하고가지기한로서사리자도어시수대정인나일해아부상제전주계국마보프트스';
const SAMPLE_BYTES = 32_768;

interface Candidate {
  readonly encoding: string;
  /** For each language, the lower-case letters beyond ASCII that it uses often. */
  readonly languages: readonly string[];
  /** The script of its letters, unless that is Latin. */
  readonly script?: RegExp;
  readonly bytesPerLetter?: number;
}

const WESTERN = ['éèêàçùâîôûëïœ', 'äöüßé', 'áéíóúñü', 'ãõçáéíóúâêôà', 'àèéìòù', 'åäöé', 'æøåé', 'áéíóúðþæö'];
const CENTRAL = ['áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'];
const CYRILLIC = { languages: ['оеаинтсрвлкмдпуяыі'], script: /\p{Script=Cyrillic}/u };
const HAN = { script: /\p{Script=Han}/u, bytesPerLetter: 2 };
const KANA = Array.from({ length: 0xbc }, (_, index) => String.fromCharCode(0x3041 + index)).join('');

/** In a tie the earlier candidate wins. */
const CANDIDATES: readonly Candidate[] = [
  { encoding: 'windows-1252', languages: WESTERN },
  { encoding: 'windows-1250', languages: CENTRAL },
  { encoding: 'iso-8859-2', languages: CENTRAL },
  { encoding: 'windows-1254', languages: ['çğıİöşü'] },
  { encoding: 'windows-1257', languages: ['ąčęėįšųūž', 'āčēģīķļņšūž'] },
  { encoding: 'macintosh', languages: WESTERN },
  { encoding: 'windows-1251', ...CYRILLIC },
  { encoding: 'koi8-r', ...CYRILLIC },
  { encoding: 'ibm866', ...CYRILLIC },
  { encoding: 'windows-1253', languages: ['αοιετσνηυρπκμλςάέίόή'], script: /\p{Script=Greek}/u },
  { encoding: 'windows-1255', languages: ['יוהלארתבמשנםעדק'], script: /[\u05d0-\u05ea]/ },
  { encoding: 'windows-1256', languages: ['اليمونرتبةعدسفه'], script: /\p{Script=Arabic}/u },
  { encoding: 'shift_jis', ...HAN, languages: [`${KANA}${HAN_SHARED}語会社事時計画東京`] },
  { encoding: 'gb18030', ...HAN, languages: [SIMPLIFIED] },
  { encoding: 'big5', ...HAN, languages: [TRADITIONAL] },
  // EUC-JP uses the same byte ranges as Chinese, and only kana tell them apart.
  { encoding: 'euc-jp', ...HAN, languages: [KANA] },
  { encoding: 'euc-kr', languages: [HANGUL], script: /\p{Script=Hangul}/u, bytesPerLetter: 2 },
];

/** Throws a RangeError for an encoding that the platform does not know. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Without streaming, some versions of Node read windows-1252 as Latin-1 and lose “ ” – €.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function guessCodePage(bytes: Uint8Array): string {
  const sample = takeSample(bytes);
  let best = { encoding: CANDIDATES[0].encoding, score: -Infinity };
  for (const candidate of CANDIDATES) {
    const text = decodeAs(candidate.encoding, sample);
    for (const letters of candidate.languages) {
      const score = scoreText(text, letters, candidate);
      if (score > best.score) best = { encoding: candidate.encoding, score };
    }
  }
  return best.encoding;
}

/** Returns the bytes beyond ASCII with their neighbours, so that markup does not fill the sample. */
function takeSample(bytes: Uint8Array): Uint8Array {
  const kept: number[] = [];
  for (let at = 0; at < bytes.length && kept.length < SAMPLE_BYTES; at++) {
    if ((bytes[at - 2] | bytes[at - 1] | bytes[at] | bytes[at + 1]) > 0x7f) kept.push(bytes[at]);
  }
  return Uint8Array.from(kept);
}

function scoreText(text: string, letters: string, candidate: Candidate): number {
  // Korean shares its bytes with Chinese, but puts spaces between words.
  let score = 4 * (text.match(/\p{Script=Hangul} (?=\p{Script=Hangul})/gu)?.length ?? 0);
  for (const { index } of text.matchAll(/[\u0080-\uffff]/g)) {
    score += scoreCharacter(text, index, letters, candidate);
  }
  return score;
}

function scoreCharacter(text: string, index: number, letters: string, candidate: Candidate): number {
  const [before, character, after] = [text[index - 1] ?? ' ', text[index], text[index + 1] ?? ' '];
  const { script, bytesPerLetter = 1 } = candidate;
  if (PUNCTUATION.includes(character)) {
    const splitsWord = /\p{L}/u.test(before) && /\p{L}/u.test(after) && bytesPerLetter === 1;
    return splitsWord && !'’–—\u00a0'.includes(character) ? -1 : 2 * bytesPerLetter;
  }
  if (!/\p{L}/u.test(character)) return /\p{C}|\ufffd/u.test(character) ? -8 : -1;
  const lowerCase = character.toLowerCase();
  const isCapital = lowerCase !== character;
  if (isCapital && /\p{Ll}/u.test(before)) return -4;
  const isCommon = letters.includes(lowerCase) || letters.includes(character);
  const touchesAscii = /[a-z]/i.test(before + after);
  if (!script) {
    // In Latin script, accented letters stand among ASCII letters, and seldom three in a row.
    const isInRun = before > '\x7f' && after > '\x7f';
    if (!isCommon || isInRun) return isInRun ? -1 : 0;
    // Only the Western languages have accented words of one letter.
    if (!touchesAscii) return candidate.languages === WESTERN && !isCapital ? 1 : 0;
    return isCapital ? 2.5 : 3;
  }
  if (!script.test(character) && !isCommon) return -2;
  if (touchesAscii && !(isCommon && bytesPerLetter > 1)) return -2;
  if (bytesPerLetter > 1) return isCommon ? 7 : 3;
  const standsAlone = before <= '\x7f' && after <= '\x7f';
  return isCommon && !standsAlone ? (isCapital ? 1.5 : 2.5) : 0.5;
}
