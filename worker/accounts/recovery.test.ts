import { expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { HOUR } from "#core/units.ts";
import { author, password, travel, visitor } from "../testing/site.ts";

const newPassword = "a new pass phrase";
const signIn = (login, secret) => visitor().call("POST", "/api/auth/login", { login, password: secret });
const deviceOf = (reply) => visitor({ Cookie: reply.headers.getSetCookie()[0].split(";")[0] });
const statusOf = async (client) => (await client.call("GET", "/api/me")).status;

test("changing the password needs the old one, signs out other devices and keeps tokens", async () => {
  const alice = await author();
  const [phone, script] = [deviceOf(await signIn(alice.username, password)), await alice.withToken("write")];
  expect((await alice.call("PUT", "/api/me/password", { password: "nope", newPassword })).status).toBe(403);
  await alice.api("PUT", "/api/me/password", { password, newPassword });
  expect(await Promise.all([alice, phone, script].map(statusOf))).toEqual([200, 401, 200]);
  expect((await signIn(alice.username, password)).status).toBe(401);
  expect((await signIn(alice.username, newPassword)).status).toBe(200);
});

test("changing the password can revoke every token too", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const clients = [
    alice,
    await alice.withToken("write"),
    await alice.withToken("export"),
    await bob.withToken("write"),
  ];
  await alice.api("PUT", "/api/me/password", { password, newPassword, revokeTokens: true });
  expect(await Promise.all(clients.map(statusOf))).toEqual([200, 401, 401, 200]);
});

test("an email can be changed, but not to someone else's", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  expect((await alice.call("PUT", "/api/me/email", { password, email: bob.email })).status).toBe(409);
  const email = `new-${alice.email}`;
  expect((await alice.api("PUT", "/api/me/email", { password, email })).user.email).toBe(email);
});

test("devices and tokens are listed and revoked", async () => {
  const alice = await author();
  const [phone, script] = [deviceOf(await signIn(alice.username, password)), await alice.withToken("write")];
  const { devices, tokens } = await alice.api("GET", "/api/me/security");
  expect(devices.map((device) => device.current)).toEqual([false, true]);
  await alice.api("DELETE", `/api/me/devices/${devices[0].id}`);
  await alice.api("DELETE", `/api/me/tokens/${tokens[0].id}`);
  expect(await Promise.all([alice, phone, script].map(statusOf))).toEqual([200, 401, 401]);
});

test("a recovery code works once, however it is typed, and closes every other way in", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const script = await alice.withToken("write");
  const { codes } = await alice.api("POST", "/api/me/recovery-codes", { password });
  const recover = (login, code) =>
    visitor().call("POST", "/api/auth/recover", { login, code, password: newPassword });
  expect((await recover(bob.username, codes[0])).body).toEqual((await recover("nobody", codes[0])).body);
  const typed = ` ${codes[0].toUpperCase().replaceAll("-", " ")} `;
  const racing = await Promise.all([recover(alice.username, typed), recover(alice.email, typed)]);
  expect(racing.map((reply) => reply.status).sort()).toEqual([200, 401]);
  expect(await Promise.all([alice, script].map(statusOf))).toEqual([401, 401]);
  const security = await deviceOf(racing.find((reply) => reply.status === 200)).api(
    "GET",
    "/api/me/security",
  );
  expect(security).toMatchObject({
    recoveryCodesLeft: codes.length - 1,
    notices: [{ kind: "recoveryCode" }],
  });
});

test("the admin's reset link works once and for a day, and its use is shown to the user", async () => {
  const [admin, alice] = [await author("root", { role: "admin" }), await author()];
  const link = async () => (await admin.api("POST", `/api/admin/users/${alice.id}/reset-link`)).token;
  const reset = (token) => visitor().call("POST", "/api/auth/reset", { token, password: newPassword });
  const [replaced, token] = [await link(), await link()];
  expect([(await reset(replaced)).status, (await reset(token)).status, (await reset(token)).status]).toEqual([
    403, 200, 403,
  ]);
  const { notices } = await deviceOf(await signIn(alice.username, newPassword)).api("GET", "/api/me");
  expect(notices).toMatchObject([{ kind: "adminReset" }]);
  const late = await link();
  travel((limits.resetLinkHours + 1) * HOUR);
  expect((await reset(late)).status).toBe(403);
});

test("a made-up passkey answer is refused", async () => {
  const alice = await author();
  const credential = { id: "abc", response: { attestationObject: "!!" } };
  expect((await alice.call("POST", "/api/me/passkeys", { name: "Key", credential })).status).toBe(400);
  expect((await visitor().call("POST", "/api/auth/passkey", { credential })).status).toBe(401);
});
