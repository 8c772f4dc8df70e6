"""Airflow's own resolving of a token to a user. Its table of revoked tokens is a stub."""

import asyncio
import os
import tempfile
from unittest import mock

import time_machine
from job import answer_with, job


def main(home):
    os.environ.update(AIRFLOW_HOME=home, AIRFLOW__API_AUTH__JWT_SECRET=job["key"], AIRFLOW__LOGGING__LOGGING_LEVEL="CRITICAL")
    # Airflow reads its settings as it is imported.
    from airflow.api_fastapi.app import init_auth_manager
    from airflow.api_fastapi.core_api.security import resolve_user_from_token
    from airflow.models.revoked_token import RevokedToken
    from fastapi import HTTPException

    def judge(token):
        try:
            asyncio.run(resolve_user_from_token(token))
        except HTTPException as refusal:
            return f"{refusal.status_code} {refusal.detail}"
        return None

    init_auth_manager()
    with mock.patch.object(RevokedToken, "is_revoked", return_value=False), time_machine.travel(job["now"], tick=False):
        answer_with(judge)


with tempfile.TemporaryDirectory() as folder:
    main(folder)
