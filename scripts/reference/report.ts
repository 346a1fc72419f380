// Writes the report of the public surface, which changes only when that surface does.
import type { Node } from "ts-morph";
import type { Command } from "./commands";
import { fenced } from "./markdown";
import { compareText, formatBlocks, print, reachedFrom } from "./print";
import { type EntryPoint, type Export, isType, nameOf } from "./surface";

const INTRODUCTION = `# API report

This file lists Edifice's public surface, so that any change to it shows in a diff. \`bun run reference\` writes it, and
a test fails when it is out of date. To learn the API, read the [API reference](docs/api.md) instead.`;

const textOf = (declaration: Node): string => print(declaration, { sortMembers: true }).text;

function exportText({ name, declarations, isTypeOnly }: Export): string {
  const [declaredName = name] = declarations.map(nameOf);
  if (declaredName === name && (!isTypeOnly || declarations.every(isType))) {
    return declarations.map((each) => `export ${textOf(each)}`).join("\n");
  }
  const names = declaredName === name ? name : `${declaredName} as ${name}`;
  const lines = declarations.map((each) => `declare ${textOf(each)}`);
  return [...lines, `export ${isTypeOnly ? "type " : ""}{ ${names} };`].join("\n");
}

function entryPointSection({ specifier, exports, reexports, augmentations }: EntryPoint): string[] {
  const declarations = [
    ...exports.toSorted((a, b) => compareText(a.name, b.name)).map(exportText),
    ...augmentations.map((each) => `declare ${textOf(each)}`).sort(compareText),
  ];
  return [
    `## ${specifier}`,
    ...reexports.map(({ name, version }) => `Every export of \`${name}\` ${version}.`),
    ...(declarations.length > 0 ? [fenced("typescript", declarations.join("\n\n"))] : []),
  ];
}

function unexportedSection(entryPoints: readonly EntryPoint[]): string[] {
  const listed = entryPoints.flatMap(({ exports, augmentations }) => [
    ...exports.flatMap(({ declarations }) => declarations),
    ...augmentations,
  ]);
  const texts = [...reachedFrom(listed).difference(new Set(listed))]
    .map((each) => ({ name: nameOf(each), text: textOf(each) }))
    .sort((a, b) => compareText(a.name, b.name) || compareText(a.text, b.text))
    .map(({ text }) => text);
  return ["## Declarations that the exports refer to", fenced("typescript", texts.join("\n\n"))];
}

export function apiReport(
  entryPoints: readonly EntryPoint[],
  commands: readonly Command[],
  routes: readonly string[],
): Promise<string> {
  const commandLines = commands.flatMap(({ usage, flags }) => [usage, ...flags.map((flag) => `  ${flag}`)]);
  const parts = [
    INTRODUCTION,
    ...entryPoints.toSorted((a, b) => compareText(a.specifier, b.specifier)).flatMap(entryPointSection),
    ...unexportedSection(entryPoints),
    "## Command line",
    fenced("text", commandLines.join("\n")),
    "## Routes of the inspector",
    fenced("text", routes.join("\n")),
  ];
  return formatBlocks(`${parts.join("\n\n")}\n`, 120);
}
