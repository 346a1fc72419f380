// Apps that were built on Debian 12, on a Debian 13 that has GTK, a keyring and a Swedish user.
import { DebianRoot } from "../long/debian-root";
import { check, User } from "./user";

const PACKAGES = [
  "libgtk-3-0t64",
  "libsecret-1-0",
  "gnome-keyring",
  "dbus-daemon",
  "libegl1",
  "libglx0",
  "locales",
  "fonts-dejavu-core",
];

const SWEDISH = { LANG: "sv_SE.UTF-8", QT_LOGGING_RULES: "*.warning=false" };
const GNOME = { XDG_CURRENT_DESKTOP: "GNOME", NO_AT_BRIDGE: "1" };

/** What breaks the system's other libraries if it is older than they are. */
const SYSTEM_OWN = [
  "libglib-2.0",
  "libstdc++",
  "libX11",
  "libxcb",
  "libEGL",
  "libfontconfig",
  "libfreetype",
  "libharfbuzz",
];

export async function checkNewerDesktop(builder: User): Promise<void> {
  const root = await DebianRoot.open("desktop", 13);
  await root.install(PACKAGES);
  const user = new User(root, builder.display, { mounts: { "/opt": builder.path("/opt") } });
  if (!user.has("/usr/lib/locale/locale-archive"))
    await root.run(["localedef", "-i", "sv_SE", "-f", "UTF-8", SWEDISH.LANG]);

  await user.openWindow("/", ["/opt/aot/button/button"], "^Button$");
  check(true, "The app that was built with --aot opens its window on Debian 13.");

  const { intl, qt, runtime } = JSON.parse(await user.run("/", ["/opt/abilities/abilities"], SWEDISH));
  check(
    intl.dates[0] === "tisdag 5 mars 2024" && qt.number === "1234,5",
    "Dates and numbers are in the user's locale.",
  );
  check(intl.sorted[0].startsWith("azä") && qt.sorted.startsWith("azä"), "Intl and Qt sort in the user's locale.");
  check(
    runtime.wasm === 42 && runtime.sqlite === 42 && qt.encodings.length === 11,
    "WebAssembly, SQLite and old encodings work.",
  );

  const session =
    "echo -n word | gnome-keyring-daemon --unlock --components=secrets >/dev/null && /opt/desktop/desktop";
  const output = await user.run("/", ["dbus-run-session", "sh", "-c", session], GNOME);
  const { secret, libraries } = JSON.parse(output) as { secret: string; libraries: string[] };
  const loaded = (name: string): string[] => libraries.filter((path) => path.includes(`/${name}.so`));
  check(secret === "kept", "Bun.secrets reaches the system's keyring.");
  const isSystemOwn = (name: string): boolean => loaded(name).length === 1 && loaded(name).join().startsWith("/usr/");
  check(SYSTEM_OWN.every(isSystemOwn), `These are the system's own: ${SYSTEM_OWN.join(", ")}.`);
  check(loaded("libqgtk3").length === 1 && isSystemOwn("libgtk-3"), "The app uses the desktop's GTK.");
}
