// The whole of oidc-provider on loopback, asked for a client-credentials token.
import { once } from "node:events";
import Provider from "oidc-provider";
import { answerWith, job } from "../job.mjs";

const client = {
  client_id: job.account.iss,
  token_endpoint_auth_method: "private_key_jwt",
  jwks: { keys: [job.key] },
  grant_types: ["client_credentials"],
  response_types: [],
  redirect_uris: [],
};
const provider = new Provider(job.account.aud, { clients: [client], features: { clientCredentials: { enabled: true } } });
let cause;
provider.on("grant.error", (_, error) => (cause = error.error_detail ?? error.cause?.message ?? error.error_description));
const server = provider.listen(0, "127.0.0.1");
await once(server, "listening");

await answerWith(async (token) => {
  const body = new URLSearchParams({
    grant_type: "client_credentials",
    client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
    client_assertion: token,
  });
  const response = await fetch(`http://127.0.0.1:${server.address().port}/token`, { method: "POST", body });
  const { error } = await response.json();
  return error && (response.status === 500 ? `crash: ${error}` : `${response.status} ${error} (${cause})`);
});
server.close();
