// The vendors' own packages: their tokens pass, and ours have the same members.
import assert from "node:assert/strict";
import { test } from "node:test";
import jsonwebtoken from "jsonwebtoken";
import { TokenVerifier } from "livekit-server-sdk";
import { signers } from "./signers.mjs";
import { jwtsmith, lint, secret } from "./support.mjs";

const members = ({ header, payload }) => [header, payload].map((part) => Object.keys(part).sort());

for (const { profile, flags, key, sign } of signers) {
  test(profile, async () => {
    const [theirs, ours] = [await sign(), jwtsmith(`mint -p ${profile} ${flags} --sample`)];
    assert.equal(lint(theirs, `-p ${profile} ${flags}`), "accepted");
    assert.deepEqual(members(jsonwebtoken.verify(ours, key, { complete: true })), members(jsonwebtoken.decode(theirs, { complete: true })));
  });
}

test("LiveKit's verifier takes our token, and not our broken ones", async () => {
  const verify = (flags) =>
    new TokenVerifier("api-key", secret).verify(jwtsmith(`mint -p livekit --secret-env S --iss api-key --sample ${flags}`));
  assert.equal((await verify("-P video.room=lobby")).video.room, "lobby");
  for (const fault of ["expired", "not-yet-valid", "issuer-mismatch", "signature-invalid"]) {
    await assert.rejects(verify(`--break ${fault}`), fault);
  }
});
