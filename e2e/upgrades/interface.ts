import { run, satchelCommand } from "../harness/command.ts";

/** What programs are written against: the OpenAPI document, and each command's arguments and flags. */
export async function interfaceOf(site, command = satchelCommand) {
  const help = async (...words) => (await run([...command, ...words, "--help"])).stdout;
  const names = [
    ...(await help())
      .split("Commands:")[1]
      .split("\n\n")[0]
      .matchAll(/^ {2}([a-z][\w-]*)/gm),
  ].map(([, name]) => name);
  const commands = {};
  for (const name of names.filter((each) => each !== "help")) {
    const text = await help(name);
    const flags = [...text.matchAll(/^ {2}(?:-\w, )?(--[\w-]+(?: [<[])?)/gm)].map(([, flag]) => flag);
    commands[name] = { needs: text.split("\n")[0].split("<").length - 1, flags };
  }
  const { paths } = await site.api("GET", "/api/openapi.json");
  return { commands, paths };
}

const choicesOf = (schema) =>
  (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ??
  (Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema]);

const valuesOf = (schema) => schema.enum ?? ("const" in schema ? [schema.const] : undefined);

/**
 * Where a value that `narrow` allows could be refused by `wide`. For a request the old schema is the narrow one,
 * and for a reply the new one. A reply may gain fields, and a list of names in it may gain names.
 */
function gaps(narrow, wide, at, isReply) {
  return choicesOf(narrow).flatMap((one) => {
    const others = choicesOf(wide).filter(({ type }) => type === undefined || type === one.type);
    const found = others.map((other) => gapsOfOne(one, other, at, isReply));
    return found.sort((a, b) => a.length - b.length)[0] ?? [`${at}: ${one.type}`];
  });
}

function gapsOfOne(narrow, wide, at, isReply) {
  const faults = [];
  const values = valuesOf(wide);
  if (values && !isReply && !valuesOf(narrow)?.every((value) => values.includes(value)))
    faults.push(`${at}: values`);
  for (const bound of isReply ? [] : ["maximum", "maxLength", "maxItems"]) {
    if ((wide[bound] ?? Infinity) < (narrow[bound] ?? Infinity)) faults.push(`${at}: ${bound}`);
  }
  for (const bound of isReply ? [] : ["minimum", "minLength", "minItems"]) {
    if ((wide[bound] ?? -Infinity) > (narrow[bound] ?? -Infinity)) faults.push(`${at}: ${bound}`);
  }
  for (const name of wide.required ?? [])
    if (!narrow.required?.includes(name)) faults.push(`${at}.${name}: required`);
  for (const name of Object.keys((isReply ? wide : narrow).properties ?? {})) {
    const [inner, outer] = [narrow.properties?.[name], wide.properties?.[name]];
    faults.push(...(inner && outer ? gaps(inner, outer, `${at}.${name}`, isReply) : [`${at}.${name}: gone`]));
  }
  return narrow.items && wide.items
    ? [...faults, ...gaps(narrow.items, wide.items, `${at}[]`, isReply)]
    : faults;
}

const asObject = (parameters = []) => ({
  type: "object",
  properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
  required: parameters.filter(({ required }) => required).map(({ name }) => name),
});

function contentGaps(before, now, at, isReply) {
  return Object.entries(before?.content ?? {}).flatMap(([type, { schema = {} }]) => {
    const current = now?.content?.[type];
    if (!current) return `${at} ${type}: gone`;
    return isReply
      ? gaps(current.schema ?? {}, schema, at, true)
      : gaps(schema, current.schema ?? {}, at, false);
  });
}

function operationBreaks(before, now, at) {
  if (!now) return [`${at}: gone`];
  const ways = (operation) => operation.security.map((way) => JSON.stringify(way));
  const isShut =
    now.security.length > 0 &&
    (before.security.length === 0 || !ways(before).every((way) => ways(now).includes(way)));
  return [
    ...(isShut ? [`${at}: credentials`] : []),
    ...gaps(asObject(before.parameters), asObject(now.parameters), `${at} query`, false),
    ...contentGaps(before.requestBody, now.requestBody, `${at} body`, false),
    ...Object.entries(before.responses).flatMap(([status, reply]) =>
      now.responses[status]
        ? contentGaps(reply, now.responses[status], `${at} ${status}`, true)
        : `${at} ${status}: gone`,
    ),
  ];
}

/** Each way in which a program written against `before` could fail against `now`. */
export function breaks(before, now) {
  const ofCommands = Object.entries(before.commands).flatMap(([name, { needs, flags }]) => {
    const current = now.commands[name];
    if (!current || current.needs > needs) return `satchel ${name}`;
    return flags.filter((flag) => !current.flags.includes(flag)).map((flag) => `satchel ${name} ${flag}`);
  });
  const ofRoutes = Object.entries(before.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, operation]) =>
      operationBreaks(operation, now.paths[path]?.[method], `${method} ${path}`),
    ),
  );
  return [...ofCommands, ...ofRoutes];
}
