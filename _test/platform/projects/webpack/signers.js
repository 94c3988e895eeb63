// Packages that were written for `crypto`.

const { sign, unsign } = require("cookie-signature");
const jws = require("jws");

const cookie = sign("hello", "secret");
const token = jws.sign({
  header: { alg: "HS256" },
  payload: "é",
  secret: "secret",
});

console.log(JSON.stringify({
  cookie,
  unsigned: ["secret", "wrong"].map((secret) => unsign(cookie, secret)),
  token,
  verified: ["secret", "wrong"].map((secret) =>
    jws.verify(token, "HS256", secret)
  ),
}));
