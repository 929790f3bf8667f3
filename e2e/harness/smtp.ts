import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";

export interface Certificate extends Disposable {
  key: string;
  cert: string;
  /** For `NODE_EXTRA_CA_CERTS`. */
  path: string;
}

/** A self-signed certificate for one host name. It needs the `openssl` command. */
export function makeCertificate(host = "localhost"): Certificate {
  const folder = mkdtempSync(join(tmpdir(), "satchel-tls-"));
  const [keyPath, path] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  const flags = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=${host}
    -addext subjectAltName=DNS:${host}`;
  execFileSync("openssl", [...flags.split(/\s+/), "-keyout", keyPath, "-out", path], { stdio: "ignore" });
  return {
    key: readFileSync(keyPath, "utf8"),
    cert: readFileSync(path, "utf8"),
    path,
    [Symbol.dispose]: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export interface SmtpServer {
  port: number;
  /** Cuts every connection, with no word of goodbye. */
  drop(): void;
  stop(): Promise<void>;
}

/** A real SMTP server on loopback. */
export async function startSmtp(options: SMTPServerOptions, port = 0): Promise<SmtpServer> {
  const server = new SMTPServer({ disableReverseLookup: true, closeTimeout: 1, ...options });
  const sockets = new Set<{ destroy(): void }>();
  // A client that refuses the certificate, or is killed, is an error here.
  server.on("error", () => {});
  server.server.on("connection", (socket) => {
    sockets.add(socket.on("close", () => sockets.delete(socket)));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const drop = (): void => {
    for (const socket of sockets) socket.destroy();
  };
  return {
    port: (server.server.address() as AddressInfo).port,
    drop,
    stop() {
      drop();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
