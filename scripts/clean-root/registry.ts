// Stands in for npm, for the scope of a release alone, so that its packages can be installed without being published.
import { basename } from "node:path";
import type { Tarball } from "../packages/pack";

/** Serves these packages on loopback, and has no others. */
export function serveRegistry(tarballs: Tarball[]): Bun.Server<undefined> {
  return Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch(request) {
      const { origin, pathname } = new URL(request.url);
      const path = decodeURIComponent(pathname.slice(1));
      for (const { file, manifest } of tarballs) {
        if (path === basename(file)) return new Response(Bun.file(file));
        if (path !== manifest.name) continue;
        const versions = { [manifest.version]: { ...manifest, dist: { tarball: `${origin}/${basename(file)}` } } };
        return Response.json({ name: manifest.name, "dist-tags": { latest: manifest.version }, versions });
      }
      return Response.json({ error: "Not found" }, { status: 404 });
    },
  });
}
