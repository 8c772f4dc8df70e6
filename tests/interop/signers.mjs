// Each vendor's own signer, with the flags that give jwtsmith the same credential.
import { randomBytes } from "node:crypto";
import { signUserToken } from "@knocklabs/node";
import ghostToken from "@tryghost/admin-api/lib/token.js";
import { AccessToken } from "livekit-server-sdk";
import { StreamChat } from "stream-chat";
import githubAppJwt from "universal-github-app-jwt";
import { jwtsmith, read, secret } from "./support.mjs";

jwtsmith("key generate -o key.pem");
jwtsmith("key convert key.pem --to pkcs1 -o pkcs1.pem");
const rsa = read("key.pem");
const [ghostId, ghostSecret] = [12, 32].map((size) => randomBytes(size).toString("hex"));

export const signers = [
  {
    profile: "ghost-admin",
    flags: `-S ${ghostId}:${ghostSecret}`,
    key: Buffer.from(ghostSecret, "hex"),
    sign: () => ghostToken(`${ghostId}:${ghostSecret}`, "/admin/"),
  },
  {
    profile: "github-app",
    flags: "--key pkcs1.pem",
    key: rsa,
    sign: async () => (await githubAppJwt({ id: 42, privateKey: read("pkcs1.pem") })).token,
  },
  {
    profile: "knock",
    flags: "--key key.pem",
    key: rsa,
    sign: () => signUserToken("u-7", { signingKey: rsa }),
  },
  {
    profile: "livekit",
    flags: "--secret-env S",
    key: secret,
    sign() {
      const token = new AccessToken("api-key", secret, { identity: "u-7" });
      token.addGrant({ roomJoin: true, room: "lobby" });
      return token.toJwt();
    },
  },
  {
    profile: "stream-chat",
    flags: "--secret-env S",
    key: secret,
    sign: () => new StreamChat("api-key", secret).createToken("u-7"),
  },
];
