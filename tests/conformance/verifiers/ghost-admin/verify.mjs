// Ghost's Admin API middleware. Its table of keys and its plan limits are stubs.
import Module, { createRequire } from "node:module";
import { answerWith, job } from "../job.mjs";

const require = createRequire(import.meta.url);
const services = "./node_modules/package/core/server/services";
const apiKey = { get: (name) => ({ type: "admin", secret: job.key })[name], relations: {} };
const stubs = {
  "../../../models": { ApiKey: { findOne: ({ id }) => (id === job.account["header.kid"] ? apiKey : null) } },
  "../../../services/limits": { isLimited: () => false },
  "../../../services/api-version-compatibility": {
    legacyApiPathMatch: require(`${services}/api-version-compatibility/legacy-api-path-match.js`),
  },
};
const load = Module._load;
Module._load = (name, ...rest) => stubs[name] ?? load(name, ...rest);
const { authenticate } = require(`${services}/auth/api-key/admin.js`);

await answerWith(async (token) => {
  const request = { headers: { authorization: `Ghost ${token}` }, originalUrl: "/ghost/api/admin/posts/" };
  const error = await new Promise((next) => authenticate(request, {}, next));
  return error && (error.code ? `${error.statusCode} ${error.code}: ${error.message}` : `crash: ${error.name}`);
});
