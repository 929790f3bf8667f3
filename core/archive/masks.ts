import { z } from "zod";

export type PersonalKind = "email" | "phone" | "ip" | "secret";

const HIDDEN = "***";
// With fewer digits than this, the five that are shown would be nearly the whole number.
const SHORTEST_PHONE = 7;

function maskEmail(email: string): string {
  const match = /^([^\s@])[^\s@]*@([^\s@]+)$/u.exec(email);
  return match ? `${match[1]}***@${match[2]}` : HIDDEN;
}

function maskPhone(phone: string): string {
  const plain = phone.normalize("NFKC").replace(/[\s().\p{Pd}]/gu, "");
  const [, plus, digits = ""] = /^(\+?)(\d+)$/.exec(plain) ?? [];
  return digits.length < SHORTEST_PHONE ? HIDDEN : `${plus}${digits.slice(0, 3)}****${digits.slice(-2)}`;
}

function maskIp(ip: string): string {
  if (z.regexes.ipv4.test(ip)) return `${ip.split(".", 2).join(".")}.*.*`;
  const canonical = /^[\da-f:.]+$/i.test(ip) ? URL.parse(`http://[${ip}]`)?.hostname : undefined;
  if (!canonical) return HIDDEN;
  const [first, second] = canonical.slice(1, -1).split("::")[0]?.split(":") ?? [];
  return `${first || 0}:${second || 0}:*`;
}

const masks: Record<PersonalKind, (value: string) => string> = {
  email: maskEmail,
  phone: maskPhone,
  ip: maskIp,
  secret: () => HIDDEN,
};

/** An empty value stays empty: there is nothing in it to hide. */
export const mask = (kind: PersonalKind, value: string): string => value && masks[kind](value.trim());
