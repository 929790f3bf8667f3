import { Duplex } from "node:stream";
import { isLoopback, type SmtpServer } from "#core/mail/smtp-url.ts";
import { KiB } from "#core/units.ts";

export type Connect = (address: string, options: SocketOptions) => Socket;

/** In the shape of nodemailer's errors, so that one function judges both. */
const refusal = (command: string, response: string): Error =>
  Object.assign(new Error(response), { command, response, responseCode: Number.parseInt(response, 10) });

/** Sends a command, if one is given, and reads the whole reply. It leaves no read pending, as `startTls` requires. */
async function exchange(socket: Socket, command?: string): Promise<string> {
  if (command) {
    const writer = socket.writable.getWriter();
    await writer.write(Buffer.from(`${command}\r\n`));
    writer.releaseLock();
  }
  const reader = socket.readable.getReader();
  let reply = "";
  while (!/^\d{3}( .*)?\r?\n/m.test(reply)) {
    const { value } = await reader.read();
    if (!value || reply.length > 64 * KiB) throw new Error(reply.trim() || "The server hung up");
    reply += Buffer.from(value).toString();
  }
  reader.releaseLock();
  if (!reply.startsWith("2")) throw refusal(command?.split(" ")[0] ?? "CONN", reply.trim());
  return reply;
}

/**
 * A Workers socket as the Node socket that nodemailer talks through. Its own sockets do not serve here: it looks
 * up names itself, and under `satchel serve` only a binding can reach the network.
 */
export class MailSocket extends Duplex {
  readonly #server: SmtpServer;
  #socket: Socket;
  #reader?: ReadableStreamDefaultReader<Uint8Array>;
  #writer?: WritableStreamDefaultWriter<Uint8Array>;

  constructor(connect: Connect, server: SmtpServer) {
    super({ allowHalfOpen: false });
    this.#server = server;
    const secureTransport = server.tls === "implicit" ? "on" : "starttls";
    this.#socket = connect(`${server.host}:${server.port}`, { secureTransport, allowHalfOpen: false });
    this.#socket.closed.catch(() => {});
  }

  /** Sets up TLS. Only a server on this machine that wants no password may go without. */
  async secure(clientName: string): Promise<void> {
    await this.#socket.opened;
    if (this.#server.tls === "implicit") return;
    await exchange(this.#socket);
    if (/^250[ -]STARTTLS\b/im.test(await exchange(this.#socket, `EHLO ${clientName}`))) {
      await exchange(this.#socket, "STARTTLS");
      this.#socket = this.#socket.startTls();
      this.#socket.closed.catch(() => {});
    } else if (this.#server.login || !isLoopback(this.#server)) {
      throw Object.assign(new Error("The server offers no STARTTLS, so nothing was sent."), {
        code: "NO_TLS",
      });
    }
    // nodemailer starts by waiting for the greeting, which was read above.
    this.push("220 Ready\r\n");
  }

  override _read(): void {
    this.#reader ??= this.#socket.readable.getReader();
    this.#reader.read().then(
      ({ value }) => this.push(value ?? null),
      (error) => this.destroy(error),
    );
  }

  override _writev(pieces: { chunk: Buffer }[], done: (error?: Error) => void): void {
    this.#writer ??= this.#socket.writable.getWriter();
    this.#writer.write(Buffer.concat(pieces.map(({ chunk }) => chunk))).then(() => done(), done);
  }

  override _final(done: () => void): void {
    done();
    this.destroy();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#socket.close().catch(() => {});
    done(error);
  }

  /** nodemailer calls this. `SmtpTransport` keeps the time itself. */
  setTimeout(): void {}
}
