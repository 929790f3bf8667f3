import type { Socket as NodeSocket } from "node:net";
import SMTPConnection from "nodemailer/lib/smtp-connection";
import { limits } from "#core/limits.ts";
import { headerText } from "#core/mail/address.ts";
import type { SmtpServer } from "#core/mail/smtp-url.ts";
import { SECOND } from "#core/units.ts";
import { type Connect, MailSocket } from "./socket.ts";
import type { Answer, Transport, Verdict } from "./transport.ts";

interface SmtpError {
  message?: string;
  code?: string;
  /** The command that was refused. */
  command?: string;
  response?: string;
  responseCode?: number;
}

/** Many servers put off refusing the sender until `RCPT TO`. Taken at its word, that would bounce a whole list. */
const blamesSender = /^5\d\d[ -]5\.(7\.\d+|1\.[78]|4\.5)\b|relay|authenticat|sender|sending|not verified/i;

function verdictOn({ code, command = "", response = "", responseCode = 0 }: SmtpError): Verdict {
  if (code === "NO_TLS") return "halt";
  const aboutMessage = command === "RCPT TO" || command === "DATA";
  if (responseCode < 500)
    return aboutMessage && responseCode >= 400 && responseCode !== 421 ? "deferred" : "outage";
  if (!aboutMessage || responseCode === 530) return command === "CONN" ? "outage" : "halt";
  // The reply often repeats the address, whose letters prove nothing.
  return command === "RCPT TO" && !blamesSender.test(response.replace(/\S+@\S+/g, ""))
    ? "bounced"
    : "refused";
}

/** One connection, opened by the first message and kept for the next ones. */
export class SmtpTransport implements Transport {
  readonly #connect: Connect;
  readonly #server: SmtpServer;
  readonly #clientName: string;
  #socket?: MailSocket;
  #client?: SMTPConnection;
  /** Ends the wait in progress, when the connection fails outside a callback. */
  #fail: (error: unknown) => void = () => {};

  constructor(connect: Connect, server: SmtpServer, clientName: string) {
    this.#connect = connect;
    this.#server = server;
    this.#clientName = clientName;
  }

  async send(from: string, to: string, mime: Buffer): Promise<Answer> {
    const kept = this.#client?.destroyed === false ? this.#client : undefined;
    let begun = false;
    try {
      const client = kept ?? (await this.#open());
      begun = true;
      const sent = await this.#wait<{ response: string }>((done) =>
        client.send({ from, to: [to] }, mime, done),
      );
      return { verdict: "sent", said: headerText(sent.response) };
    } catch (thrown) {
      const error = thrown as SmtpError;
      const verdict = begun && !error.responseCode ? "dropped" : verdictOn(error);
      const aboutServer = verdict === "dropped" || verdict === "outage" || verdict === "halt";
      if (aboutServer) this.close();
      else await this.#wait((done) => this.#client?.reset(done)).catch(() => this.close());
      // Servers limit the messages on one connection, and a new one is all that they ask for.
      if (aboutServer && kept) return this.send(from, to, mime);
      const said = headerText(error.response || error.message || String(thrown));
      return { verdict, said: said.slice(0, limits.mailAnswerCharacters) };
    }
  }

  close(): void {
    this.#fail = () => {};
    if (this.#client?.destroyed === false) this.#socket?.end("QUIT\r\n");
    else this.#socket?.destroy();
    this.#client?.close();
    this.#client = this.#socket = undefined;
  }

  async #open(): Promise<SMTPConnection> {
    this.close();
    const socket = new MailSocket(this.#connect, this.#server);
    const fail = (error: unknown): void => {
      if (this.#socket === socket) this.#fail(error);
    };
    this.#socket = socket.on("error", fail);
    await this.#wait((done) => socket.secure(this.#clientName).then(() => done(), done));
    const client = new SMTPConnection({
      connection: socket as unknown as NodeSocket,
      name: this.#clientName,
      // The socket has dealt with TLS.
      secure: true,
      secured: true,
    });
    this.#client = client.on("error", fail).on("end", () => fail(new Error("The server hung up")));
    await this.#wait((done) => client.connect(done));
    const { login } = this.#server;
    if (login) await this.#wait((done) => client.login({ ...login }, done));
    return client;
  }

  #wait<Result>(start: (done: (error?: unknown, result?: Result) => void) => void): Promise<Result> {
    const { promise, resolve, reject } = Promise.withResolvers<Result>();
    const timer = setTimeout(() => {
      reject(new Error(`No answer in ${limits.mailAnswerSeconds} seconds`));
      this.#socket?.destroy();
    }, limits.mailAnswerSeconds * SECOND);
    this.#fail = reject;
    start((error, result) => (error ? reject(error) : resolve(result as Result)));
    return promise.finally(() => clearTimeout(timer));
  }
}
