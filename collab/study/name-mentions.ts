// Finding participants' names in what people have written.

/** Scripts in which a word need not have a space beside it. Korean has spaces, but joins particles to names. */
const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan']
  .map((script) => `\\p{Script_Extensions=${script}}`)
  .join('');

/** A letter or digit that makes a longer word of a name beside it. */
const WORD_CHARACTER = `(?![${UNSPACED}])[\\p{L}\\p{N}]`;
const IS_IDEOGRAPH = /^\p{Script=Han}$/u;

/** Japanese and Chinese keyboards often type Latin letters and digits in their full-width forms. */
const inFullWidth = (text: string): string =>
  text.replace(/[!-~]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));

const comparable = (text: string): string => text.normalize('NFKC').toLowerCase();

/** A bare number or a single letter in a sentence is more often something else, and names nobody. */
const isTelling = (name: string): boolean => IS_IDEOGRAPH.test(name) || !/^(\d+|.)$/u.test(name);

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** A name may touch any letter at an end where its own is of a script without spaces. */
const WORD_START = `(?:(?=[${UNSPACED}])|(?<!${WORD_CHARACTER}))`;
const WORD_END = `(?:(?<=[${UNSPACED}])|(?!${WORD_CHARACTER}))`;

/** One ideograph, or a few syllables in hiragana, can be a name but are also part of many words. */
const IS_AMBIGUOUS = /^(\p{Script=Han}|\p{Script=Hiragana}+)$/u;

function isInsideWord(text: string, index: number, name: string): boolean {
  const word = new Intl.Segmenter('ja', { granularity: 'word' }).segment(text).containing(index);
  return word !== undefined && word.segment !== name && word.index + word.segment.length >= index + name.length;
}

/** Returns a function that replaces each mention of one of the names, in any letter case, with `replace(name, mention)`. */
export function mentionReplacer(
  names: readonly string[],
  replace: (name: string, mention: string) => string,
): (text: string) => string {
  const telling = names.filter((name) => name !== '' && isTelling(name));
  if (telling.length === 0) return (text) => text;
  const exact = new Set(telling);
  const byComparable = new Map(telling.map((name) => [comparable(name), name]));
  const spellings = new Set(
    telling.flatMap((name) => [name, name.normalize('NFC'), name.normalize('NFD'), inFullWidth(name)]),
  );
  const longestFirst = [...spellings].sort((a, b) => b.length - a.length);
  const mentions = new RegExp(`${WORD_START}(?:${longestFirst.map(escaped).join('|')})${WORD_END}`, 'giu');
  return (text) =>
    text.replace(mentions, (found: string, index: number) => {
      if (IS_AMBIGUOUS.test(found) && isInsideWord(text, index, found)) return found;
      return replace(exact.has(found) ? found : (byComparable.get(comparable(found)) ?? found), found);
    });
}
