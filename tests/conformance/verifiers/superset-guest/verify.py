"""Superset's own reading of a guest token from a request."""

import os
import sys
import tempfile
from pathlib import Path
from unittest import mock

import time_machine
from job import answer_with, job


def main(home):
    config = Path(home, "superset_config.py")
    settings = {"SECRET_KEY": os.urandom(32).hex(), "GUEST_TOKEN_JWT_SECRET": job["key"], "FEATURE_FLAGS": {"EMBEDDED_SUPERSET": True}}
    config.write_text("".join(f"{name} = {value!r}\n" for name, value in settings.items()))
    os.environ.update(SUPERSET_HOME=home, SUPERSET_CONFIG_PATH=str(config))
    # Superset reads its settings as it is imported.
    from flask import request
    from superset.app import create_app

    app = create_app()

    def judge(token):
        logged = []
        with (
            app.test_request_context(headers={"X-GuestToken": token}),
            mock.patch("superset.security.manager.logger.warning", lambda message, **_: logged.append(f"{message}: {sys.exception()}")),
        ):
            user = app.appbuilder.sm.get_guest_user_from_request(request)
        return None if user else logged[-1]

    with time_machine.travel(job["now"], tick=False):
        answer_with(judge)


with tempfile.TemporaryDirectory() as folder:
    main(folder)
