"""The whole Synapse server on loopback, with federation off. Only Authlib's clock is stopped."""

import http.client
import json
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from job import answer_with, job

START = f"""
import types, authlib.jose.rfc7519.claims as claims
claims.time = types.SimpleNamespace(time=lambda: {job["now"]})
from synapse.app.homeserver import main
main()
"""

with socket.create_server(("127.0.0.1", 0)) as free:
    port = free.getsockname()[1]
unlimited = {"per_second": 10_000, "burst_count": 10_000}
config = {
    "server_name": "example.test",
    "report_stats": False,
    "trusted_key_servers": [],
    "federation_domain_whitelist": [],
    "listeners": [{"port": port, "bind_addresses": ["127.0.0.1"], "type": "http", "resources": [{"names": ["client"]}]}],
    "database": {"name": "sqlite3", "args": {"database": ":memory:"}},
    "rc_login": dict.fromkeys(["address", "account", "failed_attempts"], unlimited),
    "rc_registration": unlimited,
    "jwt_config": {"enabled": True, "secret": job["key"], "algorithm": "HS256"},
}


def judge(token):
    connection = http.client.HTTPConnection("127.0.0.1", port)
    connection.request("POST", "/_matrix/client/v3/login", json.dumps({"type": "org.matrix.login.jwt", "token": token}))
    response = connection.getresponse()
    body = json.load(response)
    if response.status == 500:
        return f"crash: {body['errcode']}"
    return None if response.status == 200 else f"{response.status} {body['errcode']}: {body['error']}"


def wait_for(server):
    while server.poll() is None:
        try:
            return socket.create_connection(("127.0.0.1", port)).close()
        except ConnectionRefusedError:
            time.sleep(0.2)
    sys.exit("Synapse did not start")


with tempfile.TemporaryDirectory() as folder:
    Path(folder, "homeserver.yaml").write_text(json.dumps(config))
    with subprocess.Popen([sys.executable, "-c", START, "-c", "homeserver.yaml"], cwd=folder, stderr=subprocess.DEVNULL) as synapse:
        try:
            wait_for(synapse)
            answer_with(judge)
        finally:
            synapse.terminate()
