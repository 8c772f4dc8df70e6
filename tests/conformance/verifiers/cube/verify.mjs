// Cube's own check of a request, with checks enforced as in production. Its SQL server is a stub.
import gatewayPackage from "@cubejs-backend/api-gateway";
import { answerWith, job } from "../job.mjs";

class Gateway extends gatewayPackage.ApiGateway {
  createSQLServerInstance() {
    return {};
  }
}
let logged;
const gateway = new Gateway(job.key, null, null, (_, { error }) => (logged = error), { enforceSecurityChecks: true });

await answerWith(async (token) => {
  let refusal;
  const response = { status: (status) => ({ json: ({ error }) => (refusal = `${status} ${error} (${logged})`) }) };
  await gateway.checkAuthWrapper(gateway.checkAuthFn, { headers: { authorization: token } }, response);
  return refusal?.startsWith("500") ? `crash: ${refusal}` : refusal;
});
