#!/usr/bin/env python3
"""Measures jwtsmith against its peers in one run, and prints the tables of docs/performance.md.

Usage: benches/compare.py BINARY [one_token|bulk|scans|server|scaling]...

Needs jwt-cli 6.2 as `jwt`, hyperfine, wrk, GNU time and grep, openssl, Node, and `npm ci` in
tests/interop. With no part named it runs them all; `scaling` writes 2.5 GB.
"""
import contextlib
import json
import os
import re
import secrets
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JWTSMITH = Path(sys.argv[1]).resolve()
SECRET = secrets.token_hex(32)
AT = 1_800_000_000
ROWS, LOG_BYTES, REQUESTS = 500_000, 200_000_000, 1_000_000
HELPCENTER = f"{JWTSMITH} mint -p helpcenter --iss app.example.com --at {AT}"
SCAN = f"{JWTSMITH} scan -p helpcenter --iss app.example.com"

NODE_LOOP = """
const { sign } = require("jsonwebtoken");
const { createSecretKey, randomUUID } = require("node:crypto");
const key = createSecretKey(Buffer.from(process.argv[1]));
const start = performance.now();
for (let n = 0; n < Number(process.argv[2]); n++) {
  const user = { email: `user${n}@example.com`, name: `User Number ${n}`, external_id: String(n) };
  sign({ ...user, iss: "app.example.com", jti: randomUUID() }, key, { algorithm: "HS256", expiresIn: 300 });
}
console.log((performance.now() - start) / 1000);
"""

EXPRESS = """
const { sign, verify } = require("jsonwebtoken");
const { createSecretKey, randomUUID } = require("node:crypto");
const [key, app] = [createSecretKey(Buffer.from(process.argv[1])), require("express")().set("etag", false)];
const user = { iss: "app.example.com", email: "a@example.com", name: "A" };
app.get("/token", (_, reply) => reply.set("Cache-Control", "no-store").send(sign({ ...user, jti: randomUUID() }, key, { expiresIn: 300 })));
app.get("/verify", ({ headers }, reply) => reply.json(verify(headers.authorization.slice(7), key, { algorithms: ["HS256"], issuer: user.iss })));
const server = app.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
"""


def output(command):
    return subprocess.run(command, shell=True, check=True, capture_output=True, text=True).stdout.strip()


def measure(command, status=0, runs=5):
    """The median seconds and the peak MiB of a command. Its output goes to a file, since grep stops
    at its first match when it writes to /dev/null."""
    seconds, peak = [], 0
    for _ in range(runs):
        Path("out").unlink(missing_ok=True)
        with open("out", "wb") as out:
            start = time.perf_counter()
            done = subprocess.run(["/usr/bin/time", "-f", "%M", *command.split()], stdout=out, stderr=subprocess.PIPE)
            seconds.append(time.perf_counter() - start)
        assert done.returncode == status, done.stderr.decode()
        peak = max(peak, int(done.stderr.split()[-1]) / 1024)
    return statistics.median(seconds), peak


def race(*commands, runs=25):
    """The same for several (command, status) pairs, taking turns so that drift hits all alike."""
    rounds = [[measure(command, status, runs=1) for command, status in commands] for _ in range(runs)]
    return [(statistics.median(s for s, _ in own), max(peak for _, peak in own)) for own in zip(*rounds, strict=True)]


def startup(*commands):
    """The median milliseconds of each whole process, in rounds so that drift hits all alike."""
    times = [[] for _ in commands]
    for _ in range(10):
        hyperfine = ["hyperfine", "-N", "--warmup", "10", "--runs", "100", "--export-json", "times.json"]
        subprocess.run([*hyperfine, *commands], check=True, capture_output=True)
        for kept, result in zip(times, json.loads(Path("times.json").read_text())["results"], strict=True):
            kept += result["times"]
    return [statistics.median(kept) * 1000 for kept in times]


def openssl_speed(algorithm):
    """Signatures and verifications a second, on every core."""
    speed = output(f"openssl speed -multi {len(os.sched_getaffinity(0))} -seconds 3 -mr {algorithm}")
    rates = re.findall(r"^Got: \+F\d:\d+:\d+:([\d.]+):([\d.]+)", speed, re.MULTILINE)
    return [sum(map(float, column)) for column in zip(*rates, strict=True)]


def write_table(rows):
    with open("users.csv", "w") as table:
        table.write("email,name,external_id\n")
        table.writelines(f"user{n}@example.com,User Number {n},{n:07}\n" for n in range(rows))


def write_log(size):
    """An access log with a token of its own on every 100th line. Returns how many it holds."""
    line = ('2027-01-15T08:00:{:02}.{:03}Z INFO 10.0.{}.{} "GET /api/v2/articles/{}?lang=en HTTP/1.1" 200 {}ms '
            'request_id={} agent="Mozilla/5.0 (X11; Linux x86_64)"')
    quiet = [line.format(n % 60, n % 1000, n % 9, n % 251, n * 7919, n % 300, secrets.token_hex(8)) + "\n" for n in range(9900)]
    blocks = ["".join(quiet[n:n + 99]) + quiet[n].rstrip() for n in range(0, len(quiet), 99)]
    count = size // (len(blocks[0]) + 380)
    write_table(count)
    with open("app.log", "w") as log:
        for n, token in enumerate(output(f"{HELPCENTER} -S {SECRET} --batch users.csv").split()):
            log.write(f'{blocks[n % len(blocks)]} authorization="Bearer {token}"\n')
    return count


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def one_token():
    heading("One token, whole process", "jwtsmith", "jwt-cli", "Times as fast")
    hs, rs = (output(f"{JWTSMITH} mint {key} --sub u-7 --ttl 1h") for key in (f"-S {SECRET}", "--key key.pem"))
    exp = int(time.time()) + 900
    for work, ours, theirs in [
        ("HS256 `mint --ttl 15m`", f"mint -S {SECRET} --sub u-7 --ttl 15m", f"encode -S {SECRET} --sub u-7 --exp=+15m"),
        ("RS256 `mint --ttl 15m`", "mint --key key.pem --sub u-7 --ttl 15m", "encode -A RS256 -S @key.pem --sub u-7 --exp=+15m"),
        ("HS256 `mint --exp SECONDS`", f"mint -S {SECRET} --sub u-7 --exp {exp}", f"encode -S {SECRET} --sub u-7 --exp={exp}"),
        ("HS256 `verify`", f"verify -S {SECRET} {hs}", f"decode -S {SECRET} {hs}"),
        ("RS256 `verify`", f"verify --key key.pub.pem {rs}", f"decode -A RS256 -S @key.pub.pem {rs}"),
    ]:
        ours, theirs = startup(f"{JWTSMITH} {ours}", f"jwt {theirs}")
        row(work, f"{ours:.2f} ms", f"{theirs:.2f} ms", f"{theirs / ours:.2f}")
    row("`/bin/true`, for scale", f"{startup('/bin/true')[0]:.2f} ms", "", "")


def bulk():
    heading("Work", "jwtsmith", "Peer", "Ratio", "Peak memory")
    write_table(ROWS)
    seconds, peak = measure(f"{HELPCENTER} -S {SECRET} --batch users.csv")
    loop = ["node", "--input-type=commonjs", "-e", NODE_LOOP, SECRET, str(ROWS)]
    node = min(float(subprocess.check_output(loop, cwd=ROOT / "tests/interop")) for _ in range(2))
    peer = f"npm `jsonwebtoken`: {ROWS / node:,.0f}/s"
    row(f"HS256 batch, {ROWS:,} rows", f"{ROWS / seconds:,.0f}/s", peer, f"{node / seconds:.1f}", f"{peak:.0f} MiB")

    mint = f"{JWTSMITH} mint --at {AT} --batch users.csv --key"
    for work, count, command, algorithm, column in [
        ("RS256 batch", 20_000, f"{mint} key.pem", "rsa2048", 0),
        ("ES256 batch", 200_000, f"{mint} ec.pem", "ecdsap256", 0),
        ("ES256 `scan`", 100_000, f"{JWTSMITH} scan --at {AT} --key ec.pem tokens.txt", "ecdsap256", 1),
    ]:
        write_table(count)
        output(f"{mint} ec.pem -o tokens.txt")
        rounds = [(*measure(command, runs=1), openssl_speed(algorithm)[column]) for _ in range(3)]
        seconds, peak, theirs = map(statistics.median, zip(*rounds, strict=True))
        ours = count / seconds
        row(f"{work}, {count:,} tokens", f"{ours:,.0f}/s", f"`openssl speed`: {theirs:,.0f}/s", f"{ours / theirs:.2f}", f"{peak:.0f} MiB")


def scans():
    heading("Work", "jwtsmith", "Peer", "Ratio", "Peak memory")
    tokens = write_log(LOG_BYTES)
    grep = r"grep -oE eyJ[A-Za-z0-9_-]+\.[A-Za-z0-9_-]+\.[A-Za-z0-9_-]+ app.log"
    for work, flags, status, locale in [
        (f"`scan`, 200 MB, {tokens:,} tokens", f"-S {SECRET}", 0, "C.UTF-8"),
        ("the same", f"-S {SECRET}", 0, "C"),
        ("every signature wrong, by one cause", f'-S "{SECRET}"', 1, "C"),
        ("every signature wrong, cause unknown", f"-S {SECRET[::-1]}", 1, "C"),
    ]:
        theirs, ours = f"env LC_ALL={locale} {grep}", f"env LC_ALL={locale} {SCAN} {flags} app.log"
        assert subprocess.check_output(theirs.split()).count(b"\n") == tokens
        (peer, _), (seconds, peak) = race((theirs, 0), (ours, status))
        assert f"{tokens} {'rejected' if status else 'accepted'}" in Path("out").read_text()
        row(work, f"{seconds:.3f} s", f"`grep -oE`, locale {locale}: {peer:.3f} s", f"{peer / seconds:.2f}", f"{peak:.0f} MiB")


def load(url, seconds, script):
    """The requests a second that wrk gets, all of which must succeed."""
    Path("load.lua").write_text(script)
    said = output(f"wrk -t1 -c32 -d{seconds}s -s load.lua {url}")
    assert "Non-2xx" not in said and "Socket errors" not in said, said
    return int(re.search(r"(\d+) requests in", said)[1]), float(re.search(r"Requests/sec: +([\d.]+)", said)[1])


@contextlib.contextmanager
def started(*command):
    with subprocess.Popen(command, cwd=ROOT / "tests/interop", stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process, process.stdout.readline().strip().rstrip("/")
        finally:
            process.terminate()


def server():
    heading("Route", "jwtsmith", "Express and `jsonwebtoken`", "Ratio", "Peak memory")
    account = f"-p helpcenter --iss app.example.com -S {SECRET}"
    # HelpCenter.io's jti works once, so each request needs a token of its own, and each is remembered.
    each_token = """local file = io.open("tokens.txt")
    request = function() return wrk.format("GET", nil, {Authorization = "Bearer " .. file:read()}) end"""
    write_table(3 * REQUESTS)
    for route, script in [("/token", ""), ("/verify", each_token)]:
        ours = [JWTSMITH, *f"serve --port 0 {account} --email a@example.com --name A".split()]
        with started(*ours) as (process, url):
            served, rates = 0, []
            while served < REQUESTS:
                output(f"{JWTSMITH} mint {account} --batch users.csv -o tokens.txt --force")
                count, rate = load(url + route, 10, script)
                served, rates = served + count, [*rates, rate]
            peak = int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) / 1024
        with started("node", "--input-type=commonjs", "-e", EXPRESS, SECRET) as (_, url):
            theirs = max(load(url + route, 5, script)[1] for _ in range(2))
        rate = statistics.median(rates)
        row(f"`{route}`, {served:,} requests", f"{rate:,.0f}/s", f"{theirs:,.0f}/s", f"{rate / theirs:.1f}", f"{peak:.0f} MiB")


def scaling():
    heading("Work", "At 1×", "At 10×", "Time grows")
    for work, write, size, command in [
        ("HS256 batch", write_table, ROWS, f"{HELPCENTER} -S {SECRET} --batch users.csv -o /dev/null"),
        ("`scan`, no single-use `jti`", write_log, LOG_BYTES, f"{JWTSMITH} scan -S {SECRET} app.log"),
        ("`scan`, each `jti` kept", write_log, LOG_BYTES, f"{SCAN} -S {SECRET} app.log"),
    ]:
        results = []
        for factor in (1, 10):
            write(size * factor)
            results.append(measure(command, runs=3))
        row(work, *(f"{seconds:.2f} s, {peak:.0f} MiB" for seconds, peak in results), f"{results[1][0] / results[0][0]:.1f}×")


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    output(f"{JWTSMITH} key generate -o key.pem --public-out key.pub.pem")
    output(f"{JWTSMITH} key generate --alg ES256 -o ec.pem")
    for part in one_token, bulk, scans, server, scaling:
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            part()
