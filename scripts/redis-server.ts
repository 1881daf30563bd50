// A throwaway redis-server on loopback, for the integration tests and the benchmark.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

export class RedisServer {
  readonly url: string;
  private readonly folder = mkdtempSync(join(tmpdir(), "psidium-redis-"));
  private process: ChildProcess | undefined;

  private constructor(
    private readonly port: number,
    private readonly settings: string[],
  ) {
    this.url = `redis://127.0.0.1:${port}`;
  }

  /** Starts a server that saves nothing, unless `settings` say otherwise. */
  static async launch(...settings: string[]): Promise<RedisServer> {
    const server = new RedisServer(await freePort(), settings);
    process.on("exit", server.remove);
    await server.start();
    return server;
  }

  async start(): Promise<void> {
    const place = ["--bind", "127.0.0.1", "--port", `${this.port}`, "--dir", this.folder, "--save", ""];
    const child = spawn("redis-server", [...place, ...this.settings], { stdio: ["ignore", "pipe", "inherit"] });
    this.process = child;
    let log = "";
    await new Promise<void>((resolve, reject) => {
      child.on("error", (cause) => reject(new Error("redis-server must be installed", { cause })));
      child.on("exit", () => reject(new Error(`redis-server did not start\n${log}`)));
      child.stdout.on("data", (text) => (log += text).includes("Ready to accept connections") && resolve());
    });
  }

  /** Kills the server as a power cut would. {@link start} brings it back, with the same port and files. */
  async kill(): Promise<void> {
    if (this.process?.kill("SIGKILL")) await once(this.process, "exit");
  }

  /** Kills the server and deletes its files. It also happens when this process exits. */
  readonly remove = (): void => {
    process.off("exit", this.remove);
    this.process?.kill("SIGKILL");
    rmSync(this.folder, { recursive: true, force: true });
  };
}
