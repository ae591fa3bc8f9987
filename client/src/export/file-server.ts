// Serves exports to the user's browser, which in a remote window cannot read the disk that they are on.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname, extname, join, sep } from "node:path";

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".pdf": "application/pdf",
  ".svg": "image/svg+xml",
};

interface Shared {
  file: string;
  withFolder: boolean;
}

export class FileServer {
  private listening: Promise<Server> | undefined;
  /** By the first part of their address. It cannot be guessed, since the machine may have other users. */
  private readonly shared = new Map<string, Shared>();

  constructor(private readonly read: (path: string) => PromiseLike<Uint8Array>) {}

  dispose(): void {
    void this.listening?.then((server) => server.close().closeAllConnections());
  }

  /** The address of a file. A site's front page needs the rest of its folder too. */
  async share(file: string, withFolder: boolean): Promise<string> {
    const key = [...this.shared].find(([, known]) => known.file === file)?.[0] ?? randomUUID();
    this.shared.set(key, { file, withFolder });
    this.listening ??= this.listen();
    const { port } = (await this.listening).address() as AddressInfo;
    return `http://127.0.0.1:${port}/${key}/${encodeURIComponent(basename(file))}`;
  }

  private async listen(): Promise<Server> {
    const server = createServer(async ({ url = "" }, response) => {
      try {
        const path = this.pathAt(url);
        const content = await this.read(path);
        const type = MEDIA_TYPES[extname(path).toLowerCase()] ?? "application/octet-stream";
        response.writeHead(200, {
          "Content-Type": type,
          "Cache-Control": "no-store",
          "Referrer-Policy": "no-referrer",
        });
        response.end(content);
      } catch {
        response.writeHead(404, { "Content-Type": MEDIA_TYPES[".txt"] }).end("The export has no such file.");
      }
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    return server;
  }

  private pathAt(url: string): string {
    const [, key, ...rest] = decodeURIComponent(url.replace(/\?.*/, "").replace(/\/$/, "/index.html")).split("/");
    const shared = this.shared.get(key);
    if (!shared) throw new Error("not shared");
    const folder = dirname(shared.file);
    const path = join(folder, ...rest);
    if (path !== shared.file && !(shared.withFolder && path.startsWith(folder + sep))) throw new Error("not shared");
    return path;
  }
}
