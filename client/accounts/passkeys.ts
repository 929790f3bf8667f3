import {
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
  startAuthentication,
  startRegistration,
} from "@simplewebauthn/browser";
import type { User } from "#core/api/accounts.ts";
import { SatchelError } from "#core/errors.ts";
import type { Api } from "../shell/api.ts";
import { messages } from "./messages.ts";

/** Browsers refuse passkeys on an IP address and on plain HTTP. */
export const passkeysWorkHere = (): boolean =>
  "PublicKeyCredential" in window && !/^[\d.]+$|:/.test(location.hostname);

function stopped(): never {
  throw new SatchelError(400, "PASSKEY_STOPPED", messages.passkeyStopped);
}

export async function addPasskey(api: Api, name: string, password: string): Promise<void> {
  const { options } = await api.post("/api/me/passkeys/options", { password });
  // The API passes these on from the WebAuthn library, and does not describe them.
  const optionsJSON = options as unknown as PublicKeyCredentialCreationOptionsJSON;
  const credential = await startRegistration({ optionsJSON }).catch(stopped);
  await api.post("/api/me/passkeys", { name, credential: { ...credential } });
}

export async function signInWithPasskey(api: Api): Promise<User> {
  const { options } = await api.post("/api/auth/passkey/options");
  const optionsJSON = options as unknown as PublicKeyCredentialRequestOptionsJSON;
  const credential = await startAuthentication({ optionsJSON }).catch(stopped);
  return (await api.post("/api/auth/passkey", { credential: { ...credential } })).user;
}
