"""Logs the token in the first argument as Python's logging and Flask do."""
import logging
import sys
import threading
import urllib.error
import urllib.request

import flask
from werkzeug.serving import make_server

token = sys.argv[1]


def refuse():
    raise ValueError(f"bad token {token}")


logger = logging.getLogger("app")
logger.addHandler(logging.FileHandler("python.log"))
logger.handlers[0].setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
try:
    refuse()
except ValueError:
    logger.exception("sign-in failed")

app = flask.Flask("site")
app.add_url_rule("/w", view_func=refuse)
with open("flask.log", "w") as sys.stderr:
    server = make_server("127.0.0.1", 0, app)
    handling = threading.Thread(target=server.handle_request)
    handling.start()
    try:
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"http://127.0.0.1:{server.port}/w?jwt={token}")
    except urllib.error.HTTPError:
        handling.join()
sys.stderr = sys.__stderr__
