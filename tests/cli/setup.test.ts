import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

/** Runs scripts/setup where nothing is installed, with stand-ins for the programs that would change the machine. */
async function packagesInstalled(hasSvgPlugins: boolean): Promise<string[]> {
  const programs = {
    bun: `echo ${Bun.version}`,
    sudo: '"$@"',
    "dpkg-query": "exit 1",
    "apt-get": 'echo "apt-get $*"; touch "$0.ran"',
    // A fresh machine knows no package until its lists are updated.
    "apt-cache": `if ${hasSvgPlugins} && [ -e "\${0%cache}get.ran" ]; then echo "$2 | 6 | list"; fi`,
  };
  const project = createProject();
  for (const [name, script] of Object.entries(programs)) {
    project.write(name, `#!/bin/sh\n${script}\n`);
    chmodSync(project.path(name), 0o755);
  }
  const env = { PATH: `${project.folder}:/usr/bin:/bin`, XDG_DATA_HOME: project.folder };
  const { code, stdout } = await runCommand([join(checkout, "scripts/setup")], { env });
  expect(code).toBe(0);
  return /^apt-get install (.*)/m.exec(stdout)[1].split(" ");
}

test("setup installs the picture plugins, and asks for no package that the system lacks", async () => {
  const plugins = (packages: string[]) => packages.filter((name) => /(svg|formats)-plugins/.test(name));
  expect(plugins(await packagesInstalled(true))).toEqual(["qt6-svg-plugins", "qt6-image-formats-plugins"]);
  expect(plugins(await packagesInstalled(false))).toEqual(["qt6-image-formats-plugins"]);
});
