// Writes types, doc comments and tables of fields as Markdown.
import type { Node } from "ts-morph";
import type { Docs, Field } from "./fields";
import type { Printed } from "./print";
import { nameOf } from "./surface";

/** The address of a declaration's entry in the API reference. */
export type LinkTo = (declaration: Node) => string | undefined;

/** The fragment that GitHub gives a heading. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
}

export function fenced(language: string, text: string): string {
  return `\`\`\`${language}\n${text}\n\`\`\``;
}

function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** A string in a type, or a name that is neither a parameter's nor a field's. */
const STRING_OR_NAME = /("[^"]*"|\b[A-Za-z_]\w*\b(?!\??:))/;

/** The declarations that a type names, in the order of the text. */
export function namedIn({ text, references }: Printed): Node[] {
  return text.split(STRING_OR_NAME).flatMap((part) => references.filter((each) => nameOf(each) === part));
}

/** A type on one line. Backticks cannot hold a link, so a type with links stands in a `<code>` tag. */
export function inlineType({ text, references }: Printed, linkTo: LinkTo): string {
  const line = text.replace(/\s+/g, " ").replace(/;(?= })|(?<=\[) | (?=\])/g, "");
  const parts = line.split(STRING_OR_NAME).map((part) => {
    const declaration = references.find((each) => nameOf(each) === part);
    return { part, link: declaration && linkTo(declaration) };
  });
  if (!parts.some(({ link }) => link)) return code(line);
  const linked = parts.map(({ part, link }) => (link ? `[${part}](${link})` : part.replace(/[<[\]*_`]/g, "\\$&")));
  return `<code>${linked.join("")}</code>`;
}

/** A doc comment may hold a tag or a file pattern outside backticks, which Markdown would take for markup. */
function prose(text: string): string {
  return text.replace(/```.*?```|`[^`]*`|[<*]/gs, (match) => (match.length === 1 ? `\\${match}` : match));
}

export function describe({ description, deprecated }: Docs): string {
  return deprecated === undefined
    ? prose(description)
    : `**Deprecated.** ${prose(`${deprecated} ${description}`)}`.trim();
}

/** Whether the text of a `@default` is a value, and not a description such as "the name of the root component". */
export function isLiteral(text: string): boolean {
  return /^(".*"|\[.*\]|\{.*\}|-?[\d.]+|true|false|null)$/s.test(text);
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `|${cells.map((cell) => (cell ? ` ${cell.replace(/\s+/g, " ").replaceAll("|", "\\|")} ` : " ")).join("|")}|`;
  return [line(header), `|${header.map(() => "---").join("|")}|`, ...rows.map(line)].join("\n");
}

function defaultCell(field: Field): string {
  if (field.default === undefined) return field.isRequired ? "required" : "";
  return isLiteral(field.default) ? code(field.default) : prose(field.default);
}

/** Deprecated names come last, where they are out of a newcomer's way. */
function inReadingOrder(fields: readonly Field[]): Field[] {
  return fields.toSorted((a, b) => Number(a.deprecated !== undefined) - Number(b.deprecated !== undefined));
}

function nameCell(name: string, { deprecated }: Docs): string {
  return deprecated === undefined ? code(name) : `~~${code(name)}~~`;
}

/** The table of an element's props or of the style keys. */
export function propTable(title: string, fields: readonly Field[], linkTo: LinkTo): string {
  const rows = inReadingOrder(fields).map((field) => [
    nameCell(field.name, field),
    inlineType(field.type, linkTo),
    defaultCell(field),
    describe(field),
  ]);
  return table([title, "Type", "Default", "Description"], rows);
}

/** The table of any other type's fields. It has only the columns for which there is something to say. */
export function fieldTable(fields: readonly Field[], linkTo: LinkTo): string {
  const columns: [string, (field: Field) => string][] = [
    ["Name", (field) => nameCell(field.isRequired ? field.name : `${field.name}?`, field)],
    ["Type", (field) => inlineType(field.type, linkTo)],
    ["Default", (field) => (field.default === undefined ? "" : defaultCell(field))],
    ["Description", describe],
  ];
  const filled = columns.filter(([, cell]) => fields.some(cell));
  return table(
    filled.map(([title]) => title),
    inReadingOrder(fields).map((field) => filled.map(([, cell]) => cell(field))),
  );
}
