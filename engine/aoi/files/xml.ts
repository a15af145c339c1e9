import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { z } from 'zod';
import { InputError } from '@/engine/input-error';

/** Elements and attributes become fields alike, all as text. Those named in `lists` are arrays even when there is one. */
export function parseXml<T>(fileName: string, text: string, lists: readonly string[], schema: z.ZodType<T>): T {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw new InputError(
      // The validator lists the elements that were never closed.
      verdict.err.msg.startsWith("Invalid '[")
        ? `${fileName} is cut off: its XML ends before its elements are closed.`
        : `${fileName}, line ${verdict.err.line}: this is not valid XML (${verdict.err.msg.slice(0, 100)}).`,
    );
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    parseTagValue: false,
    isArray: (name, _path, _leaf, isAttribute) => !isAttribute && lists.includes(name),
  });
  const parsed = schema.safeParse(parser.parse(text));
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${fileName}: ${path.slice(-4).join(' › ')} is wrong (${message}).`);
}
