// Installs the deb in a root that has nothing else, and uses the app there as a user who is not root.
import { copyFileSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { REPORT } from "../../tests/cli/shipping/kinds";
import { check } from "../clean-root/user";
import { type DebianRelease, DebianRoot } from "../long/debian-root";
import { type Screen, until } from "./displays";

const [NAME, ID, TITLE] = ["ete-d-or", "org.example.Kinds", "Été d'Or"];
const ENTRY = `/usr/share/applications/${ID}.desktop`;
const ICON = `/usr/share/icons/hicolor/scalable/apps/${ID}.svg`;
const AS_USER = ["setpriv", "--reuid=user", "--regid=user", "--clear-groups"];
/** The yellow of the sun in the app's icon, which its window also shows as a picture. */
const YELLOW = Buffer.from([0xf6, 0xd3, 0x2d, 0xff]);

/** Counts the suns that stand below each other. */
function sunsIn(screenshot: Buffer): number {
  const { data, width, height } = PNG.sync.read(screenshot);
  const rows = Array.from({ length: height }, (_, y) =>
    data.subarray(y * width * 4, (y + 1) * width * 4).includes(YELLOW),
  );
  return rows.filter((isYellow, y) => isYellow && !rows[y - 1]).length;
}

async function useApp(root: DebianRoot, screen: Screen, command: string[], picture: string): Promise<void> {
  const env = { ...screen.access.env, HOME: "/home/user", XDG_RUNTIME_DIR: "/home/user" };
  const line = root.command([...AS_USER, ...command], { ...screen.access, env });
  // It gets a process group, because a launcher leaves the app behind.
  const app = Bun.spawn(line, { stdio: ["ignore", "pipe", "pipe"], detached: true });
  const outputs = Promise.all([app.stdout.text(), app.stderr.text()]);
  const on = `\`${command.join(" ")}\` on ${screen.name}`;
  try {
    const ended = outputs.then(([, errors]) => Promise.reject(new Error(`${on} ended early:\n${errors}`)));
    const known = await Promise.race([screen.appNameOf(TITLE), ended]);
    check(known === (screen.name === "x11" ? NAME : ID), `${on} opens a window that belongs to the entry (${known})`);
    await until(`the app's picture in ${picture}`, async () => {
      const screenshot = await screen.screenshot();
      writeFileSync(picture, screenshot);
      // On Wayland the app draws its own title bar, with the icon.
      return sunsIn(screenshot) === (screen.name === "wayland" ? 2 : 1);
    });
  } finally {
    Bun.spawnSync(["sh", "-c", `kill -TERM -${app.pid}`]);
  }
  const [report, errors] = await outputs;
  const works = report === `${JSON.stringify(REPORT)}\n` && errors === "" && (await app.exited) === 0;
  check(works, `every kind of package works there${works ? "" : `:\n${report}${errors}`}`);
}

/** `pictures` is how the paths of the screenshots start. */
export async function checkInstalled(
  deb: string,
  release: DebianRelease,
  screens: Screen[],
  pictures: string,
): Promise<void> {
  const root = await DebianRoot.open("deb", release, { fresh: true });
  const has = (path: string): boolean => existsSync(join(root.path, path));
  copyFileSync(deb, join(root.path, "tmp/app.deb"));
  await root.install(["/tmp/app.deb"]);
  const field = async (name: string): Promise<string> =>
    (await root.outputOf(["dpkg-query", `--showformat=\${${name}}`, "--show", NAME])).trim();
  const version = await field("Version");
  check(version === "1.2.0~beta.1" && has(ICON), `Debian ${release} has installed the app, with its version and icon`);
  await root.run(["sh", "-c", "useradd --create-home user && chmod 700 /home/user"]);
  for (const screen of screens) {
    // apt would have installed these at once. They are held back, to see that X11 needs none of them.
    if (screen.name === "wayland") await root.install((await field("Recommends")).split(", "));
    await useApp(root, screen, [NAME], `${pictures}-${screen.name}.png`);
  }
  const copies = readdirSync(join(root.path, `home/user/.local/share/${NAME}/databases`));
  check(copies.length === 1, "the user has one copy of the database to write to");

  // These come only now, because they bring libraries that the app might have lacked.
  await root.install(["desktop-file-utils", "libglib2.0-bin"]);
  check((await root.outputOf(["desktop-file-validate", ENTRY])) === "", "the desktop entry is valid");
  for (const screen of screens) {
    await useApp(root, screen, ["gio", "launch", ENTRY], `${pictures}-${screen.name}-entry.png`);
  }
  await root.run(["dpkg", "--remove", NAME]);
  check(![`/opt/${NAME}`, ENTRY, ICON].some(has), "removing the package leaves nothing of it");
}
