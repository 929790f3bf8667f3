// Preloaded into someone else's program with `node --require`, so that a test of it can reach no other host.
const net = require("node:net");

const connect = net.Socket.prototype.connect;
net.Socket.prototype.connect = function (...values) {
  const [first, second] = values.flat();
  const host = (typeof first === "object" ? first.host : typeof second === "string" && second) || "localhost";
  if (host !== "localhost" && host !== "127.0.0.1") throw new Error(`A test may not connect to ${host}.`);
  return connect.apply(this, values);
};
