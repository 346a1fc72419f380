// The build writes desktop entries with this, and so does a built app that is asked to install its own.

/** What a built app knows of itself. */
export interface AppIdentity {
  name: string;
  title: string;
  id: string;
  version: string;
  description: string;
  /** The name of the icon's file, beside the executable. */
  iconFile?: string;
}

/** Makes a text fit where a line break would start another field. */
export function oneLine(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escaped(value: string): string {
  return value.replace(/[\\\n\r\t]/g, (character) => ESCAPES[character] ?? "");
}

/** One argument of `Exec`, whose quoting is like the shell's, and where `%` starts a field code. */
export function execArgument(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `"${text.replace(/["`$\\]/g, "\\$&").replaceAll("%", "%%")}"`;
}

/** `exec` is made of `execArgument`s. `icon` is a path, or a name in the icon theme. */
export function desktopEntry(app: AppIdentity, exec: string, icon = "application-x-executable"): string {
  const title = oneLine(app.title) || app.name;
  const comment = oneLine(app.description);
  const fields = {
    Type: "Application",
    Name: title,
    Comment: comment.toLowerCase() === title.toLowerCase() ? "" : comment,
    Exec: exec,
    Icon: icon,
    Terminal: "false",
    StartupWMClass: app.name,
    // The key `Version` is that of the format.
    "X-AppVersion": oneLine(app.version),
  };
  const lines = Object.entries(fields).flatMap(([key, value]) => (value ? `${key}=${escaped(value)}\n` : []));
  return `[Desktop Entry]\n${lines.join("")}`;
}

/**
 * The `Exec` of an entry that moves with its folder. `%k` is the entry's own path, which leads to the executable, also
 * through a link. Where the launcher does not give it, or the entry is a copy, `otherwise` is started.
 */
export function execBesideEntry(name: string, otherwise: string): string {
  const beside = `"$(dirname "$(readlink -f "\${1#file://}")")/${name}"`;
  const script = `p=${beside}; test -n "$1" && test -f "$p" || p=$0; exec "$p"`;
  return `sh -c ${execArgument(script)} ${execArgument(otherwise)} %k`;
}
